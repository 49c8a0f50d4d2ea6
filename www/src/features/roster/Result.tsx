// A solved roster, on the screen and on paper: its totals, its notes, and its charts or its rota
// (the grid of who works when). An open shift is one that is needed but that nobody can work.
// "One more" is the extra cost if a period needed one more person.
import { useMemo, useState } from "preact/hooks";
import type { RosterPlan } from "#wasm";
import { formatNumber, lang, say } from "../../i18n";
import { useMedia } from "../../ui/useMedia";
import { money } from "../../components/planner/amounts";
import { Figure } from "../../components/planner/Figure";
import { proofStatusText } from "../../components/planner/Head";
import type { TypedRoster } from "../../model/roster";
import { Cover } from "./Cover";
import { daysOf } from "./days";
import { Drawing, peakOf } from "./Drawing";
import { Rota } from "./Rota";
import { RotaGrid } from "./RotaGrid";
import { t } from "./strings";
import { costOf, showsOneMoreCosts } from "./usePlan";

/** Times are shown to this many decimals. */
const DECIMALS = 2;

/** The headline figures: the cost, the shifts worked, and the time that is spare, short or open. */
export function Totals({ plan, isStale = false }: { plan: RosterPlan; isStale?: boolean }) {
  const cost = costOf(plan);
  const openTime = plan.rota?.open.worked ?? 0;
  return (
    <dl class="planning-figures">
      <Figure label={t.cost} id="objective" value={isStale ? undefined : cost} tone="lead">
        {cost === undefined ? "—" : money(cost)}
      </Figure>
      <Figure label={t.worked} id="people" value={plan.people}>
        {formatNumber(plan.people)}
      </Figure>
      <Figure label={t.spare[plan.unit]} id="spare" value={plan.spare}>
        {formatNumber(plan.spare, DECIMALS)}
      </Figure>
      {plan.short > 0 && (
        <Figure label={t.short[plan.unit]} id="short" value={plan.short} tone="bad">
          {formatNumber(plan.short, DECIMALS)}
        </Figure>
      )}
      {openTime > 0 && (
        <Figure label={t.open[plan.unit]} id="open" value={openTime} tone="bad">
          {formatNumber(openTime, DECIMALS)}
        </Figure>
      )}
    </dl>
  );
}

/**
 * Says why the demand cannot be met or, where it can, why shifts are open. Returns `null` if the
 * plan gives no reason.
 */
export function shortfallReasonOf({ why, rota, short }: RosterPlan): string | null {
  if (!why) return null;
  return rota && short === 0 ? say(why) : `${t.unmet} ${say(why)} ${t.nearest}`;
}

const Notes = ({ plan: { notes } }: { plan: RosterPlan }) =>
  notes.length > 0 ? (
    <ul class="notice warn roster-notes" aria-label={t.notes}>
      {notes.map((note) => (
        <li key={note.en}>{say(note)}</li>
      ))}
    </ul>
  ) : null;

interface Props {
  roster: TypedRoster;
  plan: RosterPlan;
  /** Whether the plan is from before the last edit. */
  isStale: boolean;
}

/**
 * The solved roster. If it has staff, the rota (who works when) comes first, and the charts of
 * people at work against people needed are folded away below it.
 */
export const Result = ({ roster, plan, isStale }: Props) => (
  <>
    <Notes plan={plan} />
    {plan.rota ? (
      <>
        <Rota roster={roster} plan={plan} rota={plan.rota} isStale={isStale} />
        <details class="roster-more">
          <summary>{t.chart}</summary>
          <div class="stack">
            <DayByDay plan={plan} />
          </div>
        </details>
      </>
    ) : (
      <DayByDay plan={plan} />
    )}
  </>
);

/** The chart of one day, under a strip of small charts from which the user picks the day. */
function DayByDay({ plan }: { plan: RosterPlan }) {
  const days = useMemo(() => daysOf(plan), [plan, lang.value]);
  const peak = useMemo(() => peakOf(plan), [plan]);
  const [dayIndex, setDayIndex] = useState(0);
  const isNarrow = useMedia("(width < 40em)");
  const day = days[dayIndex] ?? days[0];
  if (!day) return null;
  return (
    <>
      {days.length > 1 && (
        <div class="roster-days" role="group" aria-label={t.days}>
          {days.map((listedDay, index) => (
            <button
              key={index}
              type="button"
              aria-pressed={listedDay === day}
              onClick={() => setDayIndex(index)}
            >
              <strong>{listedDay.name}</strong>{" "}
              <span>
                {t.shiftCount(listedDay.starts.reduce((sum, { people }) => sum + people, 0))}
              </span>
              <Drawing day={listedDay} peak={peak} />
            </button>
          ))}
        </div>
      )}
      <Cover
        plan={plan}
        day={day}
        peak={peak}
        hasOneMore={showsOneMoreCosts(plan)}
        isNarrow={isNarrow}
      />
      {showsOneMoreCosts(plan) && <p class="hint">{t.oneMoreHint}</p>}
    </>
  );
}

/**
 * The roster on paper. A rota is meant for the wall, so it is printed without costs or charts. A
 * roster with no staff is printed with its totals and a chart for every day.
 */
export function Printed({ plan, title }: { plan: RosterPlan; title: string }) {
  if (plan.rota)
    return (
      <>
        <h2>{title || t.untitled}</h2>
        {plan.short > 0 && plan.why && <p class="hint">{shortfallReasonOf(plan)}</p>}
        <RotaGrid plan={plan} rota={plan.rota} />
      </>
    );
  const peak = peakOf(plan);
  return (
    <>
      <h2>{title || t.untitled}</h2>
      <Totals plan={plan} />
      <p class="hint">{shortfallReasonOf(plan) ?? `${proofStatusText(plan)}.`}</p>
      <Notes plan={plan} />
      {daysOf(plan).map((day) => (
        <Cover
          key={day.first}
          plan={plan}
          day={day}
          peak={peak}
          hasOneMore={day.periods[0]!.oneMore !== null}
        />
      ))}
    </>
  );
}
