// The words beside and under the picture.
import { computed, useSignal } from "@preact/signals";
import { formatNumber, say } from "../../i18n";
import { Legend } from "../picture/Legend";
import { view } from "../picture/view";
import { Solving } from "../result/Solving";
import { solution } from "../../session/answer";
import { beat, hasBeats, heldBeat, holdBeat } from "../../session/playback";
import { example } from "../../session/work";
import { lastScene, scene, trace, type Scene } from "../../session/run";
import { optimal } from "../../session/selection";
import { jumpTo } from "../../ui/jump";
import { lazy } from "../../ui/lazy";
import { Prose } from "../../ui/Prose";
import { narrate } from "./narrate";
import { t } from "./strings";

const Algebra = lazy(async () => (await import("./Algebra")).Algebra);

const firstBound = computed(() => trace.value[0]?.bound);
const narration = computed(() => {
  const shown = lastScene.value;
  return shown && !shown.failure ? narrate(shown, firstBound.value, scene.value && solution.value) : null;
});

export function Commentary() {
  const shown = lastScene.value;
  const words = narration.value;
  const step = shown?.step;
  const note = scene.value && example.value?.notes?.[scene.value.number];
  const hopeless = solution.value !== null && !optimal.value;
  const disputes = shown?.after?.items.includes("disputed");
  return (
    <div class={scene.value ? "commentary" : "commentary stale"} tabIndex={0} role="group" aria-labelledby="step-title">
      <div class="narration" aria-live="polite" aria-atomic="true" data-testid="narration">
        {words && !hopeless && (
          <p class={`eyebrow ${step?.kind ?? ""}`}>
            {t.kinds[step?.kind ?? "start"]}
            {step?.kind === "pair" && ` · ${t.cycle(step.cycle)}`}
            {step?.kind === "chain" && ` · ${t.ours}`}
          </p>
        )}
        <h3 id="step-title">{words?.title ?? (shown ? t.notRunning : t.preparing)}</h3>
        {words && (
          <p class="story">
            <Prose text={words.text} />
          </p>
        )}
        {shown?.failure && <p>{say(shown.failure.text)}</p>}
        {note && <p class="aside-note">{say(note)}</p>}
        {!step && !note && disputes && optimal.value && view.value !== "overview" && <p class="invitation">{t.invitation}</p>}
        {step?.kind !== "done" && view.value === "overview" && optimal.value && (
          <p class="notice good">{t.known(formatNumber(optimal.value.objective))}</p>
        )}
        {(step?.kind === "done" || view.value === "overview") && optimal.value && (
          <button class="small" onClick={() => jumpTo("result")}>
            {t.toResult}
          </button>
        )}
      </div>
      {view.value === "overview" && shown && <Solving />}
      {shown && <InAlgebra scene={shown} />}
    </div>
  );
}

function InAlgebra(props: { scene: Scene }) {
  const open = useSignal(false);
  return (
    <details class="algebra" onToggle={(event) => (open.value = event.currentTarget.open)}>
      <summary>{t.algebra}</summary>
      {open.value && <Algebra {...props} />}
    </details>
  );
}

/** The three beats of a step, with the sentence of the one that is playing. At rest the legend stands in its place. */
export function Caption() {
  const shown = lastScene.value;
  const beats = shown && hasBeats(shown) && view.value !== "overview" ? narration.value?.beats : undefined;
  const now = beat.value === null ? undefined : beats?.[beat.value];
  return (
    <div class="caption">
      {beats && (
        <div class="segments" role="group" aria-label={t.beats}>
          {beats.map(({ name }, index) => (
            <button
              key={index}
              class={beat.value === index ? "small current" : "small"}
              title={t.holdBeat}
              aria-pressed={heldBeat.value === index}
              onClick={() => holdBeat(heldBeat.value === index ? null : index)}
            >
              <span class="beat-number" aria-hidden="true">
                {index + 1}
              </span>{" "}
              {name}
            </button>
          ))}
        </div>
      )}
      <div class="caption-text" aria-live={heldBeat.value === null ? "off" : "polite"}>
        {now ? (
          <p data-testid="beat">
            <Prose text={now.text} />
          </p>
        ) : (
          shown && <Legend scene={shown} />
        )}
      </div>
    </div>
  );
}
