// The texts of the list of saved work, of the saving status, and of the dialog of earlier versions.
import { count, strings } from "../../i18n";

export const t = strings(
  {
    yourWork: "Your work, saved in this browser",
    untitled: "Untitled problem",
    size: (items: number, limits: number) =>
      `${count(items, "item", "items")}, ${count(limits, "limit", "limits")}`,
    bookings: (n: number) => count(n, "booking", "bookings"),
    roster: "A roster",
    remove: (title: string) => `Delete “${title}”`,
    confirm: "Delete for good",
    saved: "Saved in this browser",
    saving: "Saving…",
    failed: "This browser would not save your work.",
    versions: "Earlier versions",
    versionsOf: (title: string) => `Earlier versions of “${title}”`,
    versionsHint:
      "A version is kept before anything is removed, and every few minutes while you work. Restoring one keeps the present state as a version too.",
    noVersions: "There are none yet.",
    latest: "Latest",
    restore: "Restore",
    restoreOf: (description: string) => `Restore: ${description}`,
    notRestored: "This version could not be read. Your work is as it was.",
  },
  {
    yourWork: "Ваши работы в этом браузере",
    untitled: "Задача без названия",
    size: (items, limits) =>
      `${count(items, "предмет", "предмета", "предметов")}, ${count(limits, "ограничение", "ограничения", "ограничений")}`,
    bookings: (n) => count(n, "бронь", "брони", "броней"),
    roster: "График смен",
    remove: (title) => `Удалить «${title}»`,
    confirm: "Удалить навсегда",
    saved: "Сохранено в этом браузере",
    saving: "Сохранение…",
    failed: "Браузер не дал сохранить работу.",
    versions: "Прежние версии",
    versionsOf: (title) => `Прежние версии: «${title}»`,
    versionsHint:
      "Версия сохраняется перед каждым удалением и раз в несколько минут, пока вы работаете. Если вернуться к прежней, нынешняя тоже останется в списке.",
    noVersions: "Прежних версий пока нет.",
    latest: "Последняя",
    restore: "Вернуть",
    restoreOf: (description) => `Вернуть: ${description}`,
    notRestored: "Эту версию не удалось прочитать. Ваша работа не изменилась.",
  },
);
