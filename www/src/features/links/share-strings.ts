// The words of the Share panel, in English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    link: "Link to this problem",
    copy: "Copy",
    copied: "Link copied",
    notCopied: "Copy this link",
    what: "What to copy",
    kinds: { link: "This page", quiz: "Quiz", embed: "Embed" },
    snippet: { label: "Code for your page", copied: "Code copied", notCopied: "Copy this code" },
    holds: {
      link: "It holds the problem, the step, the method’s options and the language. Nothing is uploaded.",
      plan: "It holds the plan and its pins, but no other columns of your file. Nothing is uploaded.",
      quiz: "It opens this problem as an exercise, with the answer hidden.",
      embed: "It puts the picture, its words and its controls in your own page, at this step.",
    },
    withoutDrafts: "Some fields still need mending, so the link holds their last valid numbers.",
    tooBig: "This problem is too big for a link",
    sendFile: "Send it as a file, which this page opens.",
  },
  {
    link: "Ссылка на эту задачу",
    copy: "Копировать",
    copied: "Ссылка скопирована",
    notCopied: "Скопируйте эту ссылку",
    what: "Что скопировать",
    kinds: { link: "Страница", quiz: "Упражнение", embed: "Встроить" },
    snippet: {
      label: "Код для вашей страницы",
      copied: "Код скопирован",
      notCopied: "Скопируйте этот код",
    },
    holds: {
      link: "В ней задача, шаг, настройки метода и язык. На сервер ничего не отправляется.",
      plan: "В ней план и пометки, но нет прочих столбцов вашего файла. На сервер ничего не отправляется.",
      quiz: "Она открывает эту задачу как упражнение, со скрытым ответом.",
      embed: "Он вставляет рисунок, пояснения и кнопки в вашу страницу, на этом шаге.",
    },
    withoutDrafts:
      "В некоторых полях остались ошибки, поэтому в ссылке их последние верные значения.",
    tooBig: "Эта задача слишком велика для ссылки",
    sendFile: "Отправьте её файлом: эта страница его откроет.",
  },
);
