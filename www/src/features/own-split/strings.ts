// The text of "Try it yourself", in English and Russian. `isMax` is whether the goal is the
// greatest total. Names and numbers arrive already formatted.
import { strings } from "../../i18n";

export const t = strings(
  {
    task: (isMax: boolean) =>
      `Drag the shares, and ${isMax ? "push the bound down" : "push the bound up"}.`,
    rule: "What one limit gains of an item, the next one loses. Filled bars are what each limit takes on its own.",
    bound: "Bound",
    best: "Best so far",
    change: (falls: boolean, amount: string) =>
      `${amount} ${falls ? "below" : "above"} the equal split`,
    unchanged: "as with the equal split",
    disputed: (items: string) => `Disputed: ${items}.`,
    advice: (isMax: boolean): string =>
      isMax
        ? "Move some of a disputed item’s value to a limit that does not take it."
        : "Move some of a disputed item’s cost to a limit that takes more of it.",
    met: (best: string) =>
      `The bound meets a selection worth ${best}. Your split proves that it is the best.`,
    withinUnit: (best: string, unit: string) =>
      `The bound is less than ${unit} from a selection worth ${best}, and every total is a multiple of ${unit}. Your split proves that it is the best.`,
    step: "Step",
    stepHint: "The method goes on from your split.",
    reset: "Reset",
    compare: "Compare with the method",
    comparison: {
      split: "Split",
      steps: "Steps to the proof",
      equal: "Equal",
      yours: "Yours",
      method: "The method’s last",
      legend: "The dashed marks and the numbers in italics are the method’s last shares.",
      over: (steps: string) => `over ${steps}`,
    },
    tooManyDigits: "These values have too many digits to be split by hand. Try rounder ones.",
  },
  {
    task: (isMax) => `Двигайте доли и постарайтесь ${isMax ? "понизить" : "повысить"} оценку.`,
    rule: "На сколько растёт доля в одном ограничении, на столько же она убывает в следующем. Закрашены доли, которые ограничение выбирает само по себе.",
    bound: "Оценка",
    best: "Рекорд",
    change: (falls, amount) => `на ${amount} ${falls ? "ниже" : "выше"}, чем при равных долях`,
    unchanged: "как при равных долях",
    disputed: (items) => `Спорные предметы: ${items}.`,
    advice: (isMax) =>
      isMax
        ? "Передайте часть ценности спорного предмета ограничению, которое его не берёт."
        : "Передайте часть стоимости спорного предмета ограничению, которое берёт его больше.",
    met: (best) => `Оценка совпала с рекордом ${best}. Ваше разбиение доказывает, что это оптимум.`,
    withinUnit: (best, unit) =>
      `Оценка отличается от рекорда ${best} меньше чем на ${unit}, а все значения целевой функции кратны ${unit}. Ваше разбиение доказывает, что это оптимум.`,
    step: "Шаг",
    stepHint: "Метод продолжит с вашего разбиения.",
    reset: "Сбросить",
    compare: "Сравнить с методом",
    comparison: {
      split: "Разбиение",
      steps: "Шагов до конца",
      equal: "Равное",
      yours: "Ваше",
      method: "Итоговое у метода",
      legend: "Пунктиром и курсивом показаны доли, к которым приходит метод.",
      over: (steps) => `больше ${steps}`,
    },
    tooManyDigits: "В ценностях слишком много знаков, чтобы делить их вручную. Округлите их.",
  },
);
