// The texts of the page's header, and of the tabs at the foot of the main view.
import { strings } from "../i18n";

export const t = strings(
  {
    name: "Ladder Knapsack",
    tagline: "Watch overlapping limits bargain their way to a proof.",
    otherLanguage: "Русский",
    theme: { light: "Switch to the dark theme", dark: "Switch to the light theme" },
    lesson: "The lesson",
    how: "How it works",
    more: "More about the method",
  },
  {
    name: "Лестничный ранец",
    tagline: "Смотрите, как ограничения договариваются об оптимуме.",
    otherLanguage: "English",
    theme: { light: "Включить тёмную тему", dark: "Включить светлую тему" },
    lesson: "Урок",
    how: "Как это работает",
    more: "Подробнее о методе",
  },
);
