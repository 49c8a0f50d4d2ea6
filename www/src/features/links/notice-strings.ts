// The words of the notices about links and saved work (NoticeBar.tsx), in English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    unreadable: "This link cannot be opened: ",
    unknownParts: (parts: string) =>
      `This page does not know part of the link, and opened the rest: ${parts}`,
    reminder: (title: string) => `Your own work, “${title}”, is still saved in this browser.`,
    reopen: "Open it",
    conflict:
      "Another tab changed this work at the same time. Both are kept: this tab goes on in a copy.",
    openOther: "Open the other one",
    notSaving:
      "Your work is not being saved, since a part of the page could not be loaded. Check the connection.",
    dismiss: "Dismiss",
    untitled: "Untitled problem",
  },
  {
    unreadable: "Ссылку не удалось открыть: ",
    unknownParts: (parts) => `Часть ссылки странице не знакома, остальное открыто: ${parts}`,
    reminder: (title) => `Ваша работа «${title}» сохранена в этом браузере.`,
    reopen: "Открыть её",
    conflict:
      "Эту работу одновременно изменили в другой вкладке. Сохранены оба варианта: здесь вы продолжаете в копии.",
    openOther: "Открыть другой вариант",
    notSaving: "Работа не сохраняется: не удалось загрузить часть страницы. Проверьте соединение.",
    dismiss: "Скрыть",
    untitled: "Задача без названия",
  },
);
