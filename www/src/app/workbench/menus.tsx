// The contents of the Options and Save menus above the picture. A *run* is the decomposition's
// steps on the problem, and a *scene* is one of them as drawn. A problem that is not convex is
// *searched*, and has no run. A *beat* is one phase of a step's animation.
import { useSignal } from "@preact/signals";
import { enlarged } from "../../session/drawing";
import { say } from "../../i18n";
import { notation } from "../../i18n/exact";
import { solution } from "../../session/answer";
import { byBeats } from "../../session/playback";
import { comparing } from "../../session/rival";
import { isSearched, lastScene, scene } from "../../session/run";
import { runOptions, setRunOptions } from "../../session/work";
import { failureOf, type Failure } from "../../solver/client";
import { t } from "./menu-strings";

/** The most items, and the most limits, of a problem that is saved as LaTeX. */
const MAX_IN_LATEX = 200;

const loadImageExport = () => import("../../features/export/image");
const loadLatexExport = () => import("../../features/export/latex");

function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}) {
  return (
    <label>
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export const Options = () => (
  <>
    {!isSearched(lastScene.value) && <OrderOfPairs />}
    <Checkbox
      label={t.enlarged}
      checked={enlarged.value}
      onChange={(on) => (enlarged.value = on)}
    />
    {!isSearched(lastScene.value) && <RunSettings />}
  </>
);

/**
 * Chooses the order in which the method takes pairs of limits: in turn, as in the paper, or the
 * strongest first. Its checkbox shows the runs of both orders on the chart.
 */
function OrderOfPairs() {
  const strongest = runOptions.value.pairs === "best";
  const choice = (pairs: "all" | "best", label: string) => {
    const isChosen = strongest === (pairs === "best");
    const choose = () => setRunOptions({ pairs });
    return (
      <button class="small" aria-pressed={isChosen} onClick={isChosen ? undefined : choose}>
        {label}
      </button>
    );
  };
  return (
    <>
      <div class="segments stage-order" role="group" aria-label={t.order}>
        {choice("all", t.inTurn)}
        {choice("best", t.strongest)}
      </div>
      <p class="hint">{t.aboutOrder}</p>
      <Checkbox
        label={t.compare}
        checked={comparing.value}
        onChange={(on) => (comparing.value = on)}
      />
    </>
  );
}

function RunSettings() {
  const { pairs, stop } = runOptions.value;
  return (
    <>
      <Checkbox
        label={t.fractions}
        checked={notation.value === "fractions"}
        onChange={(on) => (notation.value = on ? "fractions" : "decimals")}
      />
      <Checkbox label={t.byBeats} checked={byBeats.value} onChange={(on) => (byBeats.value = on)} />
      {pairs !== "best" && (
        <Checkbox
          label={t.neighbours}
          checked={pairs === "neighbours"}
          onChange={(on) => setRunOptions({ pairs: on ? "neighbours" : "all" })}
        />
      )}
      <Checkbox
        label={t.toLimit}
        checked={stop === "limit"}
        onChange={(on) => setRunOptions({ stop: on ? "limit" : "proof" })}
      />
      <p class="hint">{t.keys}</p>
    </>
  );
}

export function Saving() {
  const failure = useSignal<Failure | null>(null);
  const shownScene = scene.value;
  const answer = solution.value;
  const searched = isSearched(shownScene);
  const fitsLatex =
    shownScene !== null &&
    Math.max(shownScene.problem.items.length, shownScene.problem.limits.length) <= MAX_IN_LATEX;
  // Makes a click handler that calls `save` with the file's name, and shows any failure.
  const saveHandler = (save: (name: string) => Promise<void>) => async () => {
    failure.value = null;
    try {
      await save(searched ? "ladder-answer" : `ladder-step-${shownScene?.number ?? 0}`);
    } catch (error) {
      failure.value = failureOf(error);
    }
  };
  return (
    <>
      <button
        disabled={!shownScene}
        onClick={saveHandler(async (name) => (await loadImageExport()).saveSvg(name))}
      >
        {t.saveSvg}
      </button>
      <button
        disabled={!shownScene}
        onClick={saveHandler(async (name) => (await loadImageExport()).savePng(name))}
      >
        {t.savePng}
      </button>
      {searched ? (
        <button
          disabled={!fitsLatex || !answer}
          onClick={saveHandler(async () =>
            (await loadLatexExport()).saveAnswer(shownScene!.problem, answer!),
          )}
        >
          {t.saveAnswerLatex}
        </button>
      ) : (
        <button
          disabled={!fitsLatex || shownScene.failure !== undefined}
          onClick={saveHandler(async () => (await loadLatexExport()).saveRun(shownScene!))}
        >
          {t.saveLatex}
        </button>
      )}
      {shownScene && !fitsLatex && <p class="hint">{t.latexLimit(MAX_IN_LATEX)}</p>}
      {failure.value && (
        <p class="notice bad" role="alert">
          {say(failure.value.text)}
        </p>
      )}
    </>
  );
}
