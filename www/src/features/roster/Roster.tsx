// The planner's view of a roster: the answer, and beside it the demand, the shifts and the staff
// that it comes from.
import type { SheetFormat } from "#wasm";
import { Head, SolveStatus } from "../../components/planner/Head";
import { usePrinting } from "../../components/planner/printing";
import { t as plannerStrings } from "../../components/planner/strings";
import { lang, say } from "../../i18n";
import { exampleRoster, EXAMPLES, isStandIn } from "../../model/examples/rosters";
import { forSolver, type TypedRoster } from "../../model/roster";
import { backupOf } from "../../session/record";
import { editRoster, makeProblem, workOfRoster } from "../../session/roster";
import { showView } from "../../session/view";
import { commit, work } from "../../session/work";
import { fileWorker } from "../../solver/workers";
import { Demand } from "./Demand";
import { Printed, Result, Totals, shortfallReasonOf } from "./Result";
import "./roster.css";
import { Shifts } from "./Shifts";
import { Staff } from "./Staff";
import { t } from "./strings";
import { usePlan } from "./usePlan";

/** The paths of the errors that are shown beside their field in the form. */
const FORM_ERROR_PATHS = /^(demand|shifts|shortCost|staff|rest)/;

/**
 * Turns the roster into a problem of items and limits, and shows it in the workbench, which is the
 * page's main view.
 */
async function openInWorkbench(): Promise<void> {
  await makeProblem();
  showView("workbench");
}

export function Roster({ roster }: { roster: TypedRoster }) {
  const { search, answer, plan, isComplete, unit } = usePlan(roster);
  const { failure } = search;
  // `plan` may be from before the last edit. It is current once `answer` has come.
  const currentPlan = answer && plan;
  usePrinting(() => currentPlan && <Printed plan={currentPlan} title={roster.title} />);

  const write = (format: SheetFormat) => {
    const options = { format, language: lang.peek(), backup: backupOf(work.peek()) };
    return fileWorker.call("writeRoster", [forSolver(roster), currentPlan!, options]);
  };
  const isFailureInForm = FORM_ERROR_PATHS.test(failure?.path ?? "");
  const answerAlert = () => answer && (plan ? shortfallReasonOf(plan) : t.notFound);
  // A failure in the form is shown beside its field, and not above the result.
  const alertText = failure ? !isFailureInForm && say(failure.text) : answerAlert();
  return (
    <div class="planning roster" data-testid="plan">
      <section class="card stack">
        <Head
          title={roster.title}
          untitled={t.untitled}
          onTitle={(title) => editRoster({ title })}
          suffix="roster"
          write={isComplete ? write : undefined}
          onPrint={currentPlan && (() => window.print())}
          onMethod={answer && (() => void openInWorkbench())}
          methodHint={t.methodHint}
        >
          {!failure && <SolveStatus answer={answer} search={search} />}
        </Head>
        <div class="roster-body">
          <div class="stack roster-result">
            {alertText && (
              <p class="notice bad" role="alert">
                {alertText}{" "}
                {failure?.code === "crashed" && (
                  <button type="button" class="small" onClick={search.retry}>
                    {plannerStrings.retry}
                  </button>
                )}
              </p>
            )}
            {isStandIn(roster.shifts) && <p class="notice">{t.exampleShifts}</p>}
            {isFailureInForm && <p class="notice warn">{plan ? t.outdated : t.mendFirst}</p>}
            {plan && (
              <div class="stack" aria-busy={!answer && !failure}>
                <Totals plan={plan} isStale={!answer} />
                {plan.wholeCycle && <RepeatNotice isCyclic={roster.cyclic} />}
                <Result roster={roster} plan={plan} isStale={!answer} />
              </div>
            )}
          </div>
          <div class="roster-form">
            <Shifts roster={roster} unit={unit} failure={failure} />
            <Demand cells={roster.demand} failure={failure} />
            <Staff roster={roster} unit={unit} failure={failure} />
            <Examples />
          </div>
        </div>
      </section>
    </div>
  );
}

/** Says whether a whole week or day is taken to repeat, since its cost depends on that. */
const RepeatNotice = ({ isCyclic }: { isCyclic: boolean }) => (
  <p class="hint row" data-testid="repeating">
    {isCyclic ? t.repeats : t.runsOnce}
    <button type="button" class="small" onClick={() => editRoster({ cyclic: !isCyclic })}>
      {isCyclic ? t.runOnce : t.repeat}
    </button>
  </p>
);

const Examples = () => (
  <div class="row" role="group" aria-label={t.examples}>
    <span class="hint" aria-hidden="true">
      {t.examples}
    </span>
    {EXAMPLES.map((name) => (
      <button
        key={name}
        type="button"
        class="small"
        onClick={() => commit(workOfRoster(exampleRoster(name)))}
      >
        {t.exampleNames[name]}
      </button>
    ))}
  </div>
);
