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
        text: "A limit takes its best shares; its price is the line between taken and left. The limits’ sums add up to a bound that no real selection can beat.",
      },
      {
        title: "Settle disputes in pairs",
        text: "Where one limit takes an item and another leaves it, the two are solved together. Value then passes to the side that undervalued the item.",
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
        text: "Ограничение берёт свои лучшие доли; его цена — граница между взятым и оставленным. Сумма итогов — оценка, которую не превзойдёт ни один допустимый выбор.",
      },
      {
        title: "Уладить споры в парах",
        text: "Если одно ограничение берёт предмет, а другое нет, они решаются вместе. Затем ценность переходит к тому, кто предмет недооценил.",
      },
      {
        title: "Получить доказательство",
        text: "Оценка никогда не ухудшается. Как только она отличается от допустимого выбора меньше чем на единицу ценности, этот выбор оптимален.",
      },
    ],
    paperTitle: "Статья",
    paper:
      "Метод предложили А. Гурченков, А. Есенков, А. Тизик и В. Цурков в статье о выпуклых матрицах и многомерной задаче о ранце общей лестничной структуры: Вестник МГТУ им. Н. Э. Баумана, серия «Естественные науки», 2016, № 6, с. 32–41.",
    oursTitle: "Что добавили мы",
    ours: "Правила разбиения в статье нет, оно наше. Наши также цепной шаг, который сдвигает сразу несколько цен, когда пары застревают на равных ценностях, правило «сильнейшая пара» с шагом складчины, в котором остальные ограничения одалживают паре свои излишки, устоявшиеся доли последнего кадра, быстрый решатель, дающий результат, и перебор для невыпуклых задач. Всё работает в вашем браузере и никуда не отправляется.",
  },
);
