import { strings } from "../i18n";

export const t = strings(
  {
    name: "Ladder Knapsack",
    tagline: "Pick the best items under overlapping limits, and watch the limits bargain their way to a proof.",
    otherLanguage: "Русский",
    theme: { light: "Switch to the dark theme", dark: "Switch to the light theme" },
    how: "How it works",
    more: "More about the method",
  },
  {
    name: "Лестничный ранец",
    tagline: "Лучший выбор при пересекающихся ограничениях: смотрите, как они договариваются.",
    otherLanguage: "English",
    theme: { light: "Включить тёмную тему", dark: "Включить светлую тему" },
    how: "Как это работает",
    more: "Подробнее о методе",
  },
);
