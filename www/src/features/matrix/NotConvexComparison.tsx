// The panel "Three methods" for a matrix that is neither convex nor a transportation matrix. The
// decomposition does not apply, simplex solves only the linear relaxation, and the search gives the
// answer.
import type { ComponentChildren } from "preact";
import type { Solution } from "#wasm";
import { ProofBadge } from "../../components/ProofBadge";
import { formatNumber } from "../../i18n";
import { solution } from "../../session/answer";
import { RelaxationText, useRelaxation, type RelaxationState } from "./Relaxation";
import { isFresh, type Analysed } from "./state";
import { t } from "./strings";

/** The decimals of the relaxation's total, which is found in floating point. */
const RELAXATION_DECIMALS = 4;

/** A method's total, if it has one, and a verdict on it, such as that it is only a bound. */
interface MethodResult {
  total?: number;
  verdict: ComponentChildren;
}

function simplexResult(subject: Analysed, relaxation: RelaxationState): MethodResult {
  if (relaxation.status !== "optimal")
    return { verdict: <RelaxationText subject={subject} relaxation={relaxation} /> };
  return {
    total: Number(relaxation.objective.toFixed(RELAXATION_DECIMALS)),
    verdict: t.notConvexResults.simplex(relaxation.fractional.length),
  };
}

function searchResult(answer: Solution | null): MethodResult {
  if (answer?.status === "infeasible" || answer?.status === "unbounded")
    return { verdict: t.statuses[answer.status] };
  if (answer?.objective === undefined) return { verdict: "—" };
  return { total: answer.objective, verdict: <ProofBadge answer={answer} /> };
}

export function NotConvexComparison({ subject }: { subject: Analysed }) {
  const relaxation = useRelaxation(subject);
  const rows: (MethodResult & { id: string; name: string; about: string })[] = [
    { id: "decomposition", ...t.methods.decomposition, verdict: t.notConvexResults.decomposition },
    { id: "simplex", ...t.methods.simplex, ...simplexResult(subject, relaxation) },
    {
      id: "search",
      ...t.notConvexResults.search,
      ...searchResult(isFresh.value ? solution.value : null),
    },
  ];
  return (
    <div class="compare stack">
      <p class="matrix-lead">{t.notConvexLead}</p>
      <table class="table">
        <thead>
          <tr>
            <th scope="col">{t.method}</th>
            <th scope="col" class="number">
              {t.total}
            </th>
            <th scope="col" class="compare-known">
              {t.whatIsKnown}
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ id, name, about, total, verdict }) => (
            <tr key={id} data-testid={`compare-${id}`}>
              <th scope="row">
                <strong>{name}</strong>
                <span class="hint">{about}</span>
              </th>
              <td class="number compare-total" data-value={total}>
                {total === undefined ? "—" : formatNumber(total)}
              </td>
              <td class="compare-known">{verdict}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
