// Scenes 3 and 4 of the lesson. Splitting each two-night guest's value in halves gives a ceiling,
// and the learner then lowers it by moving the shares. In the lesson, guests are items, nights are
// limits, a pick is a selection, and the ceiling is the bound. Half of each two-night guest's value
// is a whole number, so the shares here are plain values: a split's `scale` is 1.
import { signal } from "@preact/signals";
import { stateOfSplit } from "../../../components/board/appraise";
import { tint } from "../../../components/board/marks";
import { PairBars } from "../../../components/board/PairBars";
import { Slide, type Reply } from "../../../components/board/Slide";
import type { SliderValue } from "../../../components/board/useSlider";
import { Waiting } from "../../../components/board/Waiting";
import { useRequest } from "../../../components/useRequest";
import { withHutNames } from "../../../model/examples/hut";
import {
  agreeingOn,
  appraisalOf,
  commonItems,
  moved,
  sumTaken,
  type Appraisal,
  type Counts,
  type Pair,
  type Split,
} from "../../../model/split";
import { WEEKEND } from "../story";
import { t } from "../strings";
import { HIGHEST_OFFER, NOBODY, pick, totalOf, type Facts } from "./facts";
import { chosenIn, Gauge, guestList, Legend, paragraphs, Terms } from "./parts";
import type { WeekendProps } from "./Picking";

/** The indices of the two nights' limits. */
const SATURDAY = 0;
const SUNDAY = 1;
const NIGHTS: Pair = [SATURDAY, SUNDAY];
/** The totals at the gauge's ends: from a poor pick to the ceiling of the worst split. */
const GAUGE_RANGE = [12, 52] as const;

/**
 * How much of each guest's value the learner has moved from Sunday to Saturday, starting from the
 * halves. `NOBODY` serves as a zero for each guest.
 */
const amounts = signal(NOBODY);

/** The sum of a night's shares of the guests in the learner's pick. */
const earnedFromPick = ({ shares }: Split, night: number) => sumTaken(shares[night]!, pick.value);
/** The most that a night can earn from its shares, when it chooses on its own. */
const maxEarnings = ({ shares, takes }: Appraisal, night: number) =>
  sumTaken(shares[night]!, takes[night]!);

/** Scene 3: the split is fixed at halves, and the learner finds that no pick beats its ceiling. */
export function Ceiling({ facts: { halves }, refusal, onPick }: WeekendProps) {
  const words = t.halves;
  const text = words.text(maxEarnings(halves, SATURDAY), maxEarnings(halves, SUNDAY), halves.bound);
  const total = totalOf(pick.value);
  const reply = words.reply(
    earnedFromPick(halves, SATURDAY),
    earnedFromPick(halves, SUNDAY),
    total,
    halves.bound,
  );
  return (
    <Slide
      title={words.title}
      text={paragraphs(text)}
      task={words.task}
      reply={refusal ?? { text: reply }}
      aside={<Ledger split={halves} showsDisputes={false} />}
    >
      <Nights split={halves} onPick={onPick} />
    </Slide>
  );
}

function replyToSplit(split: Appraisal, { best }: Facts): Reply {
  const total = totalOf(pick.value);
  if (split.bound === total) return { tone: "good", text: <Terms text={t.proof.done(total)} /> };
  const [guest] = split.disputed;
  if (guest === undefined) return { text: t.proof.agreed(guestList(chosenIn(best))) };
  // Two guests stay both nights: Cleo is the first, and Dan the second.
  const isCleo = guest === commonItems(split, NIGHTS)[0];
  return { text: t.proof.hint({ isCleo, sundayTakes: split.takes[SUNDAY]![guest]! > 0 }) };
}

/** The amounts that give the method's own split, rounded to the sliders' whole numbers. */
function methodAmounts({ halves, afterStep }: Facts): Counts {
  const onSaturday = ({ shares, scale }: Split, guest: number) =>
    (shares[SATURDAY]![guest] ?? 0) / scale;
  return NOBODY.map(
    (_, guest) => Math.round(onSaturday(afterStep, guest)) - onSaturday(halves, guest),
  );
}

/** Scene 4: the learner drags the shares until the ceiling meets the pick. */
export function Proof({ facts, refusal, onPick, setPick }: WeekendProps) {
  const { halves, best } = facts;
  const currentAmounts = amounts.value;
  const request = useRequest(async () => {
    const split = moved(halves, NIGHTS, currentAmounts);
    const appraisal = appraisalOf(await stateOfSplit(WEEKEND, split), split);
    // Once the ceiling meets the best total, both nights are shown taking the best pick, so that a
    // mere tie between shares is not drawn as a dispute.
    return appraisal.bound === totalOf(best) ? agreeingOn(appraisal, best) : appraisal;
  }, [currentAmounts]);
  if (request.failure) return <Waiting {...request} />;

  const split = request.last ?? halves;
  const isProved = split.bound === totalOf(pick.value);
  const sliderOf = (guest: number): SliderValue => ({
    value: currentAmounts[guest]!,
    range: [-halves.shares[SATURDAY]![guest]!, halves.shares[SUNDAY]![guest]!],
    stride: 1,
    onMove: (amount) => {
      amounts.value = amounts.peek().with(guest, amount);
    },
  });
  const backToHalves = () => {
    amounts.value = NOBODY;
  };
  const showProof = () => {
    amounts.value = methodAmounts(facts);
    setPick(best);
  };
  return (
    <Slide
      title={t.proof.title}
      text={paragraphs(t.proof.text)}
      task={t.proof.task}
      reply={refusal ?? replyToSplit(split, facts)}
      actions={
        <button type="button" onClick={isProved ? backToHalves : showProof}>
          {isProved ? t.proof.backToHalves : t.showMe}
        </button>
      }
      aside={<Ledger split={split} showsDisputes />}
    >
      <Nights split={split} onPick={onPick} sliderOf={sliderOf} disputed={split.disputed} />
    </Slide>
  );
}

/** A night's shares of some guests, added up: "12 + 10 = 22". */
function Sum({ split, night, guests }: { split: Split; night: number; guests: Counts }) {
  const shares = split.shares[night]!;
  const terms = chosenIn(guests).flatMap((guest) => shares[guest] ?? []);
  return (
    <span>
      {terms.length > 1 && <span class="muted">{terms.join(" + ")} = </span>}
      <b>{sumTaken(shares, guests)}</b>
    </span>
  );
}

interface NightsProps {
  split: Appraisal;
  onPick: (guest: number) => void;
  sliderOf?: (guest: number) => SliderValue;
  disputed?: readonly number[];
}

/** The picture of both scenes: the two nights' shares as bars, and the gauge. */
function Nights({ split, ...controls }: NightsProps) {
  return (
    <>
      <PairBars
        problem={withHutNames(WEEKEND)}
        split={split}
        takes={split.takes}
        pair={NIGHTS}
        fullBarUnits={HIGHEST_OFFER}
        format={String}
        heading={(night) => <Sum split={split} night={night} guests={split.takes[night]!} />}
        picked={pick.value}
        {...controls}
      />
      <Gauge
        pick={totalOf(pick.value)}
        pickLabel={t.yourPick}
        ceiling={split.bound}
        range={GAUGE_RANGE}
      />
    </>
  );
}

/**
 * The table that shows why the ceiling holds. Each night earns no more from the pick than its own
 * best, and the last row adds up those two inequalities.
 */
function Ledger({ split, showsDisputes }: { split: Appraisal; showsDisputes: boolean }) {
  const { limits } = withHutNames(WEEKEND);
  const comparisonCell = (picked: number, max: number) => (
    <td class="ledger-sign">{picked === max ? "=" : "<"}</td>
  );
  return (
    <>
      <table class="ledger">
        <thead>
          <tr>
            <td />
            <th scope="col">{t.yourPick}</th>
            <td />
            <th scope="col">{t.nightsOwnBest}</th>
          </tr>
        </thead>
        <tbody>
          {NIGHTS.map((night) => (
            <tr key={night} style={tint(night)}>
              <th scope="row" class="ledger-night">
                {limits[night]!.name}
              </th>
              <td>
                <Sum split={split} night={night} guests={pick.value} />
              </td>
              {comparisonCell(earnedFromPick(split, night), maxEarnings(split, night))}
              <td>
                <b>{maxEarnings(split, night)}</b>
              </td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">{t.total}</th>
            <td class="ledger-pick">{totalOf(pick.value)}</td>
            {comparisonCell(totalOf(pick.value), split.bound)}
            <td class="ledger-ceiling">{split.bound}</td>
          </tr>
        </tfoot>
      </table>
      <Legend pickLabel={t.legendPicked} showsDisputes={showsDisputes} />
    </>
  );
}
