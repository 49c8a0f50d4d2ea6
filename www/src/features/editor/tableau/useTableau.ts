import { useMemo, useRef } from "preact/hooks";
import { analysis } from "../../../session/answer";
import { work } from "../../../session/work";
import { apparentSides, readTableau, type Tableau } from "../../../model/tableau";

/**
 * Reads the problem as a transportation tableau. `tableau` is `undefined` if it is not one, and
 * `isPreferred` says whether the form should show the tableau by default. A tableau's sides are its
 * two groups of limits: the suppliers and the consumers.
 */
export function useTableau(): { tableau: Tableau | undefined; isPreferred: boolean } {
  const { problem, sides, layout } = work.value;
  // The last analysis stands in while the next is on its way, so that the form does not flicker.
  const lastAnalysis = useRef(analysis.value);
  lastAnalysis.current = analysis.value ?? lastAnalysis.current;
  // The analysis gives any two groups that could be sides. `apparentSides` is stricter, and gives
  // them only if the problem looks like a real transportation table.
  const detectedSides = lastAnalysis.current?.transport;
  /** The tableau, if the form or the file reader has recorded its sides in the work. */
  const declaredTableau = useMemo(() => readTableau(problem, sides), [problem, sides]);
  const tableau = useMemo(
    () =>
      declaredTableau ??
      readTableau(
        problem,
        (lastAnalysis.current && apparentSides(problem, lastAnalysis.current)) ?? detectedSides,
      ),
    [declaredTableau, problem, detectedSides],
  );
  // An edit in the form sets `layout`, so a user who is editing the lists stays with them.
  const looksLikeTableau =
    layout === undefined &&
    lastAnalysis.current !== null &&
    apparentSides(problem, lastAnalysis.current) !== undefined;
  return {
    tableau,
    isPreferred: declaredTableau !== undefined || (tableau !== undefined && looksLikeTableau),
  };
}
