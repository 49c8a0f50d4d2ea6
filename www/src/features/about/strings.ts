// The text of the "How it works" panel, in English and Russian.
import { strings } from "../../i18n";

export const t = strings(
  {
    lead: "With one limit, choosing is easy: take the most valuable items that fit. Limits that overlap make it hard, because a choice that suits one may break another. The method turns the hard problem back into easy ones.",
    parts: [
      {
        title: "Split the values",
        text: "Each item’s value is shared out among the limits that count it. However the shares move later, they always add up to the value.",
      },
      {
        title: "Let each limit choose",
        text: "A limit takes its best shares, as many as it allows. The limits’ sums add up to a bound that no real selection can beat.",
      },
      {
        title: "Settle disputes in pairs",
        text: "Where one limit takes an item and another leaves it, the two are solved together. They reach less together than they claimed alone, so the bound falls. Then they split the shared values again.",
      },
      {
        title: "Stop at the proof",
        text: "The bound never worsens. Once it is less than one unit of value away from a selection that keeps every limit, that selection is optimal.",
      },
    ],
    paperTitle: "The paper",
    paper:
      "The method is from A. Gurchenkov, A. Esenkov, A. Tizik and V. Tsurkov, “Convex Matrices and Multidimensional Knapsack Problem of Generalized Ladder Structure”, Herald of the Bauman MSTU, Natural Sciences, 2016, no. 6, pp. 32–41 (in Russian).",
    oursTitle: "What we added",
    ours: "The paper gives no rule for the split, so the rule is ours. So is the chain step, which moves several prices at once when tied values stall the pairs. So are “strongest pair first” with its pool step, in which the other limits lend a pair their margins, the settled shares of the last frame, the fast engine behind the result, and the search for problems that are not convex. It all runs in your browser: nothing is sent anywhere.",
  },
  {
    lead: "С одним ограничением выбирать легко: берём самые ценные предметы, пока есть место. Трудность создают пересекающиеся ограничения: выбор, удобный одному, нарушает другое. Метод сводит трудную задачу обратно к лёгким.",
    parts: [
      {
        title: "Разделить ценности",
        text: "Ценность предмета делится между ограничениями, в которые он входит. Как бы потом ни менялись доли, их сумма равна ценности.",
      },
      {
        title: "Выбрать порознь",
        text: "Каждое ограничение берёт свои лучшие доли. Сумма этих оптимумов — оценка, которую не превзойдёт ни один допустимый набор.",
      },
      {
        title: "Согласовать решения попарно",
        text: "Если одно ограничение берёт предмет, а другое нет, решаем их вместе. Общий оптимум меньше суммы двух отдельных, и оценка снижается. Затем общие коэффициенты разбиваем заново.",
      },
      {
        title: "Получить доказательство",
        text: "Оценка никогда не ухудшается. Как только она отличается от суммы допустимого набора меньше чем на единицу, этот набор оптимален.",
      },
    ],
    paperTitle: "Статья",
    paper:
      "Метод предложили А. Гурченков, А. Есенков, А. Тизик и В. Цурков в статье о выпуклых матрицах и многомерной задаче о ранце общей лестничной структуры: Вестник МГТУ им. Н. Э. Баумана, серия «Естественные науки», 2016, № 6, с. 32–41.",
    oursTitle: "Что добавили мы",
    ours: "Правила разбиения в статье нет, оно наше. Наши также цепной шаг, который сдвигает сразу несколько цен, когда пары застревают на равных ценностях, правило «сильнейшая пара» и его шаг с резервами, в котором пара привлекает резервы остальных ограничений, предельное разбиение в конце решения, быстрый решатель, дающий результат, и перебор для невыпуклых задач. Всё работает в вашем браузере и никуда не отправляется.",
  },
);
