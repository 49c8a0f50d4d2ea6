// Scenes 1 and 2 of the lesson: the learner chooses guests for a hut with two beds, first for one
// night and then for two. Guests are items, nights are limits, and a pick is a selection.
import { Slide, type Reply } from "../../../components/board/Slide";
import { hutNames, withHutNames } from "../../../model/examples/hut";
import type { Counts } from "../../../model/split";
import { SATURDAY, WEEKEND } from "../story";
import { t } from "../strings";
import { pick, totalOf, type Facts } from "./facts";
import { Guests } from "./Guests";
import { chosenIn, Gauge, guestList, paragraphs } from "./parts";

/** What Weekend.tsx passes to each of the first four scenes. */
export interface WeekendProps {
  /** The solver's results for the weekend's problem. */
  facts: Facts;
  /** The index of the night that had no bed for the guest whom the learner last tried to add. */
  fullNight: number | undefined;
  /** The message that says so. It replaces the scene's own feedback. */
  refusal: Reply | undefined;
  /** Takes or drops a guest, by index from 0. */
  onPick: (item: number) => void;
  setPick: (guests: Counts) => void;
}

function replyToOneNight(guests: Counts, best: number): Reply | null {
  const total = totalOf(guests);
  const count = chosenIn(guests).length;
  if (total === best) return { tone: "good", text: t.oneNight.done(total) };
  if (count === 0) return null;
  return { text: count === 1 ? t.oneNight.bedFree : t.oneNight.belowBest(total) };
}

export function OneNight({ facts, fullNight, refusal, onPick }: WeekendProps) {
  /** Saturday's place among the names of the nights, which end with the weekend. */
  const saturdayIndex = hutNames.nights.length - WEEKEND.limits.length;
  // The weekend's greedy pick is the best one for Saturday alone.
  const bestTotal = totalOf(facts.greedy);
  return (
    <Slide
      title={t.oneNight.title}
      text={paragraphs(t.oneNight.text)}
      task={t.oneNight.task}
      reply={refusal ?? replyToOneNight(pick.value, bestTotal)}
    >
      <Guests
        problem={withHutNames(SATURDAY, saturdayIndex)}
        pick={pick.value}
        fullNight={fullNight}
        onPick={onPick}
      />
      <Gauge pick={totalOf(pick.value)} pickLabel={t.yourPick} range={[0, facts.halves.bound]} />
    </Slide>
  );
}

export function TwoNights({ facts, fullNight, refusal, onPick, setPick }: WeekendProps) {
  const words = t.twoNights;
  const total = totalOf(pick.value);
  const greedyTotal = totalOf(facts.greedy);
  const isDone = total === totalOf(facts.best);
  const progressText =
    total > greedyTotal ? words.aboveGreedy(total) : words.notAboveGreedy(total, greedyTotal);
  const reply: Reply = isDone ? { tone: "good", text: words.done(total) } : { text: progressText };
  const ledgerRow = (label: string, guests: Counts) => (
    <tr>
      <th scope="row">{label}</th>
      <td class="ledger-guests">{guestList(chosenIn(guests))}</td>
      <td>
        <b>{totalOf(guests)}</b>
      </td>
    </tr>
  );
  return (
    <Slide
      title={words.title}
      text={paragraphs(words.text(greedyTotal))}
      task={words.task}
      reply={refusal ?? reply}
      actions={
        <button type="button" onClick={() => setPick(isDone ? facts.greedy : facts.best)}>
          {isDone ? t.again : t.showMe}
        </button>
      }
      aside={
        <table class="ledger">
          <tbody>
            {ledgerRow(words.greedy, facts.greedy)}
            {ledgerRow(t.yourPick, pick.value)}
          </tbody>
        </table>
      }
    >
      <Guests
        problem={withHutNames(WEEKEND)}
        pick={pick.value}
        fullNight={fullNight}
        onPick={onPick}
      />
      <Gauge pick={total} pickLabel={t.yourPick} range={[0, facts.halves.bound]} />
    </Slide>
  );
}
