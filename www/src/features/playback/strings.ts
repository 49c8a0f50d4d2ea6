// The text of the playback controls and of the score (the bound, the best total and their gap), in
// English and in Russian.
import { formatNumber, strings } from "../../i18n";

export const t = strings(
  {
    controls: "Controls",
    restart: "Reset",
    back: "Back",
    step: "Step",
    play: "Play",
    pause: "Pause",
    solve: "Solve",
    speed: "Speed",
    space: "Space",
    scrubber: "Position in the run",
    position: (step: number, last: number | null) =>
      last === null
        ? `Step ${formatNumber(step)}`
        : `Step ${formatNumber(step)} of ${formatNumber(last)}`,
    bound: "Bound",
    best: "Best so far",
    optimum: "Optimum",
    gap: "Gap",
    aboutBest: "The best selection yet: what the limits favour, adjusted to keep them all.",
  },
  {
    controls: "Управление",
    restart: "В начало",
    back: "Назад",
    step: "Шаг",
    play: "Пуск",
    pause: "Пауза",
    solve: "Решить",
    speed: "Скорость",
    space: "Пробел",
    scrubber: "Положение в ходе решения",
    position: (step, last) =>
      last === null
        ? `Шаг ${formatNumber(step)}`
        : `Шаг ${formatNumber(step)} из ${formatNumber(last)}`,
    bound: "Оценка",
    best: "Рекорд",
    optimum: "Оптимум",
    gap: "Разрыв",
    aboutBest: "Лучший из допустимых наборов, построенных по решениям ограничений.",
  },
);
