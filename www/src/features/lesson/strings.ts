// The lesson's text, in English and Russian, with a group of strings for each of its seven scenes.
// Asterisks mark a *term* where it is introduced, and `Terms` in scenes/parts.tsx shows it in bold.
// The figures are passed in, from the solver. In the lesson's story, guests are the items, nights
// are the limits, a "pick" is a selection, and the "ceiling" is the bound.
import { strings } from "../../i18n";

/** One of the two guests who stay both nights, and which night takes them. */
interface Dispute {
  isCleo: boolean;
  sundayTakes: boolean;
}

export const t = strings(
  {
    lesson: "Lesson",
    scenes: ["One night", "Two nights", "A ceiling", "A proof", "Pairs", "No gaps", "Prices"],
    back: "Back",
    next: "Next",
    leave: "Leave the lesson",
    toWorkbench: "Run the method",
    showMe: "Show me",
    again: "Start again",
    shortNights: ["Thu", "Fri", "Sat", "Sun"],
    twoBeds: "2 beds",
    oneBed: "1 bed",
    bedsTaken: (taken: number, beds: number) => `${taken} of ${beds} beds taken`,
    full: (night: number) =>
      `${["Saturday", "Sunday"][night]} is full. Let one of its guests go first.`,
    yourPick: "your pick",
    bestPick: "best pick",
    bestSoFar: "best so far",
    ceiling: "ceiling",
    proved: "proved",
    total: "Total",
    nightsOwnBest: "its own best",
    legendTaken: "a share that the night takes",
    legendPicked: "your pick",
    legendDisputed: "disputed",
    oneNight: {
      title: "Who gets a bed?",
      text: [
        "You keep a mountain hut with two beds. Four hikers ask for Saturday night, and each offers a different sum.",
        "Whom do you take, to earn the most?",
      ],
      task: "Pick two guests.",
      bedFree: "One bed is still free.",
      belowBest: (total: number) =>
        `That earns ${total}. You can do better: let a guest go, and pick another.`,
      done: (total: number) =>
        `${total}, and nothing beats it. With a single night the rule is simple: take those who pay most.`,
    },
    twoNights: {
      title: "Now add Sunday",
      text: (greedy: number) => [
        "Cleo and Dan want the whole weekend or nothing. Two more hikers ask for Sunday alone.",
        `The *greedy* rule, best payers first, still takes Cleo and Dan. They fill both nights, and you earn ${greedy}.`,
      ],
      task: "Can you earn more? Let a guest go, and pick others.",
      greedy: "greedy",
      notAboveGreedy: (total: number, greedy: number) =>
        total < greedy
          ? `${total} so far, against the greedy ${greedy}.`
          : `${total}, just what the greedy rule earns.`,
      aboveGreedy: (total: number) =>
        `${total} beats the greedy rule already, and there is more to be had.`,
      done: (total: number) =>
        `${total}, so the greedy rule fails. But how could you be sure that nothing is better? With six guests you can try every pick. With sixty you cannot.`,
    },
    halves: {
      title: "Cut the weekend in two",
      text: (saturday: number, sunday: number, ceiling: number) => [
        "One night alone was easy. So split what Cleo and Dan pay into *shares*, half for each night, and let each night take its two largest as if the other did not exist.",
        `Whomever you pick, Saturday earns at most ${saturday} and Sunday at most ${sunday}. So no pick earns more than ${ceiling}. That is a *ceiling*.`,
      ],
      task: "Try to break through the ceiling. Pick any guests you like.",
      reply: (saturday: number, sunday: number, total: number, ceiling: number) =>
        `Your pick earns ${saturday} on Saturday and ${sunday} on Sunday. Neither night can beat its own best, so the best pick of all lies between your ${total} and ${ceiling}.`,
    },
    proof: {
      title: "Push the ceiling down",
      text: [
        "With halves the nights disagree: Sunday counts on Cleo and Dan, while Saturday turns them away. These two are *disputed*, and that holds the ceiling up.",
        "But why halves? Any split gives a true ceiling, so look for the lowest.",
      ],
      task: "Drag Cleo’s and Dan’s bars up or down, until the ceiling meets your pick.",
      hint: ({ isCleo, sundayTakes }: Dispute) => {
        const guest = isCleo ? "Cleo" : "Dan";
        return sundayTakes
          ? `Sunday takes ${guest}, and Saturday does not. Move some of the value up to Saturday, where it is not counted.`
          : `Saturday takes ${guest}, and Sunday does not. Move some of the value down to Sunday, where it is not counted.`;
      },
      agreed: (guests: string) =>
        `The nights now agree, so the ceiling can go no lower. They take ${guests}: make that your pick.`,
      done: (total: number) =>
        `No pick can earn more than ${total}, and yours earns ${total}. That is a *proof* that it is the best, and you never had to try the others.`,
      backToHalves: "Back to halves",
    },
    pairs: {
      title: "Let pairs do the work",
      text: [
        "A longer holiday, with new offers. Each night overlaps the next, like the steps of a *ladder*, and there are too many splits to drag.",
        "So take two nights that dispute a guest, and let them re-split their common guests, just as you did. Then take another pair. Settling one dispute can start another, but the ceiling never rises.",
      ],
      task: "Step through the pairs, and watch the ceiling fall.",
      step: "Next pair",
      undo: "Previous pair",
      start: (ceiling: number) => `Equal shares give a ceiling of ${ceiling}.`,
      disputed: (guests: string) => `Disputed now: ${guests}.`,
      moved: (first: string, second: string, guests: string, from: number, to: number) =>
        `${first} and ${second} disagreed about ${guests}. They re-split, and the ceiling falls from ${from} to ${to}.`,
      done: "All the nights agree, and the ceiling meets the pick: proved.",
      credit:
        "This is the method of Gurchenkov, Esenkov, Tizik and Tsurkov (2016). Where ties bring pairs to a halt, we add a step that moves several nights at once.",
    },
    gaps: {
      title: "Does it always meet?",
      text: [
        "Here is a hut with one bed. A 1 marks each night that a guest wants, and Cleo skips the night in the middle.",
        "If every stay is unbroken, its ones *consecutive*, some split always brings the ceiling down to the best pick. Such a table is called *convex*. One gap can spoil it.",
      ],
      task: "Close the gap in Cleo’s stay. Then change any cell you like.",
      table: "Who wants which night",
      lowest: "lowest ceiling",
      stuck: (best: number, ceiling: number) =>
        `Any two guests clash, so the best pick earns ${best}. But half of each guest would fit, and pay ${ceiling}. No split can tell halves from people, so the ceiling stops there.`,
      unbroken: (best: number) =>
        `Every stay is unbroken, and the ceiling comes down to the best pick, ${best}.`,
      harmless: (best: number) =>
        `This gap is harmless: in another order the ones are consecutive, so the ceiling still meets the pick at ${best}.`,
    },
    prices: {
      title: "What is a bed worth?",
      text: [
        "Back to the weekend. Put a *price* on a bed for each night. What a guest offers above the price of their stay is their *surplus*.",
        "No pick earns more than all four beds at those prices, plus every surplus. So prices give a ceiling too. In a split, a night’s price is the line between the shares that it takes and those that it leaves.",
      ],
      task: (target: number) => `Set the two prices so that the ceiling comes under ${target}.`,
      perBed: "price",
      slider: (night: string) => `Price of a bed on ${night}`,
      surpluses: "Surpluses",
      open: (ceiling: string, target: number) =>
        `A ceiling of ${ceiling} leaves room for a pick worth ${target}. Raise a night’s price while more than two of its guests have a surplus, and lower it while fewer do.`,
      withinOne: (ceiling: string, best: number, target: number) =>
        `Every offer is whole, so a better pick would earn at least ${target}. The ceiling of ${ceiling} rules that out, and ${best} is proved. That is why the method stops once the gap is under 1.`,
      met: (best: number) =>
        `The ceiling meets the pick at ${best}. Coming close would have done: every total is whole, so any gap under 1 is a proof, and there the method stops.`,
      glossary:
        "From here on, guests are *items*, nights are *limits*, and the ceiling is the *bound*.",
    },
  },
  {
    lesson: "Урок",
    scenes: ["Одна ночь", "Две ночи", "Потолок", "Доказательство", "Пары", "Выпуклость", "Цены"],
    back: "Назад",
    next: "Дальше",
    leave: "Выйти из урока",
    toWorkbench: "Запустить метод",
    showMe: "Показать",
    again: "Сначала",
    shortNights: ["Чт", "Пт", "Сб", "Вс"],
    twoBeds: "2 места",
    oneBed: "1 место",
    bedsTaken: (taken, beds) => `занято ${taken} из ${beds}`,
    full: (night) =>
      `На ${["субботу", "воскресенье"][night]} мест нет. Сначала откажите кому-нибудь из гостей.`,
    yourPick: "ваша выручка",
    bestPick: "оптимум",
    bestSoFar: "рекорд",
    ceiling: "потолок",
    proved: "доказано",
    total: "Всего",
    nightsOwnBest: "максимум",
    legendTaken: "выбранная доля",
    legendPicked: "принятый гость",
    legendDisputed: "спорный гость",
    oneNight: {
      title: "Кому достанется место?",
      text: [
        "Представьте, что у вас горный приют на два места. Четверо туристов просятся переночевать в субботу, и каждый предлагает свою сумму.",
        "Кого принять, чтобы выручка была наибольшей?",
      ],
      task: "Выберите двух гостей.",
      bedFree: "Одно место ещё свободно.",
      belowBest: (total) =>
        `Выходит ${total}. Можно и больше: откажите одному гостю и примите другого.`,
      done: (total) =>
        `${total}, и больше не получить. Когда ночь одна, правило простое: берём тех, кто больше платит.`,
    },
    twoNights: {
      title: "Добавим воскресенье",
      text: (greedy) => [
        "Теперь Вера и Гоша согласны приехать только на обе ночи. Ещё двоим нужно одно воскресенье.",
        `*Жадный алгоритм* по-прежнему начинает с тех, кто больше платит, то есть с Веры и Гоши. Они займут все места, и выручка составит ${greedy}.`,
      ],
      task: "Можно ли получить больше? Откажите одному гостю и примите других.",
      greedy: "жадный алгоритм",
      notAboveGreedy: (total, greedy) =>
        total < greedy
          ? `Пока ${total}, а жадный алгоритм даёт ${greedy}.`
          : `${total}: столько же даёт жадный алгоритм.`,
      aboveGreedy: (total) => `${total} — уже больше, чем у жадного алгоритма, но и это не предел.`,
      done: (total) =>
        `${total}: жадный алгоритм ошибся. Но как убедиться, что больше получить нельзя? Для шести гостей можно перебрать все варианты, для шестидесяти — уже нет.`,
    },
    halves: {
      title: "Разобьём задачу на две",
      text: (saturday, sunday, ceiling) => [
        "Задачу для одной ночи мы решать умеем. Разделим плату Веры и Гоши на *доли*, по половине на ночь, и для каждой ночи отдельно выберем две наибольшие.",
        `Кого бы мы ни приняли, суббота даст не больше ${saturday}, а воскресенье — не больше ${sunday}. Значит, выручка не превысит ${ceiling}. Назовём это число *потолком*.`,
      ],
      task: "Попробуйте пробить потолок: выбирайте любых гостей.",
      reply: (saturday, sunday, total, ceiling) =>
        `Ваши гости приносят ${saturday} в субботу и ${sunday} в воскресенье. Ни одно слагаемое не может превысить свой максимум, поэтому оптимум лежит между ${total} и ${ceiling}.`,
    },
    proof: {
      title: "Опустим потолок",
      text: [
        "При делении пополам два решения не согласуются: на воскресенье Вера и Гоша выбраны, а на субботу нет. Таких гостей назовём *спорными*. Из-за них потолок и завышен.",
        "Но делить пополам не обязательно. Потолок получается при любом разбиении, так что поищем самый низкий.",
      ],
      task: "Тяните столбики Веры и Гоши вверх или вниз, пока потолок не сравняется с вашей выручкой.",
      hint: ({ isCleo, sundayTakes }) => {
        const guest = isCleo ? "Вера выбрана" : "Гоша выбран";
        return sundayTakes
          ? `${guest} на воскресенье, но не на субботу. Перенесите часть платы вверх, на субботу: там она в сумму не входит.`
          : `${guest} на субботу, но не на воскресенье. Перенесите часть платы вниз, на воскресенье: там она в сумму не входит.`;
      },
      agreed: (guests) =>
        `Решения согласованы, и ниже потолок не опустится. В них вошли ${guests}. Примите этих гостей.`,
      done: (total) =>
        `Больше ${total} получить нельзя, а у вас ровно ${total}. Это и есть *доказательство* оптимальности, причём без всякого перебора.`,
      backToHalves: "Снова пополам",
    },
    pairs: {
      title: "Пара за парой",
      text: [
        "Теперь ночей четыре, и заявки другие. Каждая строка сдвинута относительно предыдущей, как ступень *лестницы*. Подбирать столько долей вручную уже трудно.",
        "Возьмём две ночи со спорным гостем и заново разделим между ними плату общих гостей, как это делали вы. Затем возьмём другую пару. Могут появиться новые спорные гости, но потолок никогда не растёт.",
      ],
      task: "Пройдите по парам и проследите, как опускается потолок.",
      step: "Следующая пара",
      undo: "Предыдущая пара",
      start: (ceiling) => `При равных долях потолок равен ${ceiling}.`,
      disputed: (guests) => `Спорные гости сейчас: ${guests}.`,
      moved: (first, second, guests, from, to) =>
        `Берём пару «${first.toLowerCase()} и ${second.toLowerCase()}» (предмет спора — ${guests}). После нового разбиения потолок опускается с ${from} до ${to}.`,
      done: "Все решения согласованы, потолок равен рекорду: оптимум найден.",
      credit:
        "Этот метод предложили Гурченков, Есенков, Тизик и Цурков (2016). При равных долях он может остановиться раньше времени; на такой случай мы добавили шаг сразу для нескольких ночей.",
    },
    gaps: {
      title: "Всегда ли потолок достижим?",
      text: [
        "Пусть в приюте одно место. Отметим единицами ночи, которые нужны каждому гостю. Вера в субботу уезжает, а в воскресенье возвращается.",
        "Если у каждого гостя единицы идут *подряд*, матрицу называют *выпуклой*. Тогда при некотором разбиении потолок равен оптимуму. Но даже один пропуск может этому помешать.",
      ],
      task: "Заполните пропуск у Веры. Потом меняйте любые клетки.",
      table: "Кому какая ночь нужна",
      lowest: "потолок не ниже",
      stuck: (best, ceiling) =>
        `Никаких двух гостей вместе принять нельзя, поэтому оптимум равен ${best}. Но «по половине каждого гостя» поместилось бы и дало ${ceiling}. Потолок верен и для дробных решений, так что ниже его не опустить.`,
      unbroken: (best) => `Пропусков нет, и потолок опускается до оптимума: ${best}.`,
      harmless: (best) =>
        `Этот пропуск не мешает: если переставить строки или столбцы, единицы пойдут подряд. Потолок по-прежнему опускается до ${best}.`,
    },
    prices: {
      title: "Сколько стоит место?",
      text: [
        "Вернёмся к выходным и назначим *цену* места на каждую ночь. То, что гость предлагает сверх цены своих ночей, назовём *излишком*.",
        "Выручка не больше, чем цена всех четырёх мест плюс все излишки. Значит, цены тоже дают потолок. В разбиении цена — это порог между выбранными долями и остальными.",
      ],
      task: (target) => `Подберите две цены так, чтобы потолок стал меньше ${target}.`,
      perBed: "цена",
      slider: (night) => `Цена места: ${night.toLowerCase()}`,
      surpluses: "Излишки",
      open: (ceiling, target) =>
        `Потолок ${ceiling} ещё не исключает выручки ${target}. Если излишек есть больше чем у двух гостей этой ночи, повышайте её цену, а если меньше чем у двух — понижайте.`,
      withinOne: (ceiling, best, target) =>
        `Все суммы целые, поэтому лучшее решение дало бы хотя бы ${target}. Но потолок равен ${ceiling}, значит, ${best} — оптимум. Вот почему метод останавливается, как только разрыв становится меньше 1.`,
      met: (best) =>
        `Потолок совпал с выручкой ${best}. Точного совпадения и не требовалось: выручка всегда целая, поэтому метод останавливается при любом разрыве меньше 1.`,
      glossary:
        "Дальше гости — это *предметы*, ночи — *ограничения*, потолок — *верхняя оценка*. Цены в учебниках называют двойственными оценками.",
    },
  },
);
