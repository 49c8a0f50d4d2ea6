// The controls under the picture, which move through the steps of a run.
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { formatNumber } from "../../i18n";
import {
  atEnd,
  goTo,
  goToEnd,
  heldBeat,
  playing,
  speed,
  SPEEDS,
  stepBack,
  stepForward,
  togglePlay,
} from "../../session/playback";
import { lastStep, trace } from "../../session/run";
import { stepNumber } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { isBlocked, onKey, reset } from "./keys";
import { t } from "./strings";
import "./playback.css";

/** The SVG paths of the buttons' icons. */
const ICONS = {
  restart: "M2.5 8a5.5 5.5 0 1 0 1.8-4.1L2.5 5.5m0-3v3h3",
  back: "M10 3 5 8l5 5",
  step: "m6 3 5 5-5 5",
  pause: "M5.5 3v10m5-10v10",
  play: "M4.5 2.8v10.4L13 8Z",
  solve: "m3 3 5 5-5 5m9.5-10v10",
};

interface ControlProps {
  label: string;
  /** The SVG path of the button's icon. */
  icon: string;
  /** The name of the key that does the same, for the tooltip. */
  shortcut: string;
  action: () => void;
  /** Whether the button is disabled. */
  disabled?: boolean;
  /** The button's CSS classes. With the class `icon`, only screen readers get its label. */
  classes?: string;
}

/**
 * A playback button. It uses `aria-disabled`, since a disabled button would drop the focus of
 * someone who has just stepped to the end.
 */
function Control({ label, icon, shortcut, action, disabled = false, classes = "" }: ControlProps) {
  const isInactive = disabled || isBlocked();
  return (
    <button
      class={classes}
      title={`${label} (${shortcut})`}
      aria-disabled={isInactive}
      onClick={isInactive ? undefined : action}
    >
      <Icon path={icon} />
      <span class={classes.includes("icon") ? "visually-hidden" : ""}>{label}</span>
    </button>
  );
}

/** The playback buttons, the slider of steps and the speed. `children` stand beside the slider. */
export function Playback({ children }: { children?: ComponentChildren }) {
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  const position = t.position(stepNumber.value, lastStep.value);
  return (
    <div class="playback" role="group" aria-label={t.controls}>
      <div class="playback-buttons">
        <Control
          label={t.restart}
          icon={ICONS.restart}
          shortcut="Home"
          action={reset}
          classes="quiet icon"
        />
        <Control
          label={t.back}
          icon={ICONS.back}
          shortcut="←"
          action={stepBack}
          disabled={stepNumber.value === 0}
        />
        <Control
          label={t.step}
          icon={ICONS.step}
          shortcut="→"
          action={stepForward}
          // The last step is not over while it is paused at one of its phases (`heldBeat`).
          disabled={atEnd.value && heldBeat.value === null}
          classes="primary"
        />
        <Control
          label={playing.value ? t.pause : t.play}
          icon={playing.value ? ICONS.pause : ICONS.play}
          shortcut={t.space}
          action={togglePlay}
          classes="play"
        />
        <Control label={t.solve} icon={ICONS.solve} shortcut="End" action={goToEnd} />
      </div>
      <div class="playback-position">
        {children}
        <input
          type="range"
          aria-label={t.scrubber}
          aria-valuetext={position}
          min={0}
          max={Math.max(1, trace.value.length - 1)}
          value={stepNumber.value}
          disabled={isBlocked()}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
        />
        <span class="hint" data-testid="position">
          {position}
        </span>
        <select
          class="small"
          aria-label={t.speed}
          title={t.speed}
          value={speed.value}
          onChange={(event) => (speed.value = Number(event.currentTarget.value))}
        >
          {SPEEDS.map((factor) => (
            <option key={factor} value={factor}>
              {formatNumber(factor)}×
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}
