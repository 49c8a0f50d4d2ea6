// The buttons round the picture on the main view: the choice of drawing, "Try it yourself", Edit,
// full screen, and the menus for options and saving.
import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { prefersMatrix, view, views } from "../../session/drawing";
import { linkTo, readAddress } from "../../session/address";
import { editing, hasFieldError } from "../../session/editing";
import { canTry, setTrying, trying } from "../../session/trying";
import { stepNumber } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { Menu } from "../../ui/Menu";
import { t } from "./strings";

const Options = lazy(async () => (await import("./menus")).Options);
const Saving = lazy(async () => (await import("./menus")).Saving);

/** The SVG paths of the icons. */
const ICONS = {
  enterFullScreen: "M2 6V2h4m4 0h4v4M2 10v4h4m4 0h4v-4",
  leaveFullScreen: "M6 2v4H2m8-4v4h4M6 14v-4H2m8 4v-4h4",
  newTab: "M9 2.5h4.5V7m0-4.5L7.5 8.5M12 10v3.5H2.5V4H6",
  edit: "m2.5 13.5.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8Zm7-9.5L12 6.5",
  options: "M2 4.5h6m3 0h3M2 11.5h3m3 0h6M9.5 2.5v4m-3 3v4",
  save: "M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11",
};

/** Switches between the drawing that suits the problem best and its matrix, if both fit. */
export function DrawingSwitch() {
  if (views.value.length < 2) return null;
  return (
    <div class="segments" role="group" aria-label={t.drawing}>
      {views.value.map((name, index) => (
        <button
          key={name}
          class="small"
          aria-pressed={view.value === name}
          onClick={() => (prefersMatrix.value = index > 0)}
        >
          {t.views[name]}
        </button>
      ))}
    </div>
  );
}

function FullScreenButton() {
  const isFullScreen = useSignal(false);
  useEffect(() => {
    const onChange = () => {
      isFullScreen.value = document.fullscreenElement !== null;
      // Move the focus off this button, or the next key could press it and leave full screen.
      if (document.fullscreenElement instanceof HTMLElement) document.fullscreenElement.focus();
    };
    document.addEventListener("fullscreenchange", onChange);
    return () => document.removeEventListener("fullscreenchange", onChange);
  }, []);
  if (!document.fullscreenEnabled) return null;
  const label = isFullScreen.value ? t.leaveFullScreen : t.fullScreen;
  const toggle = () =>
    void (isFullScreen.value
      ? document.exitFullscreen()
      : document.querySelector("#stage")?.requestFullscreen());
  return (
    <button class="quiet icon full-screen" aria-label={label} title={label} onClick={toggle}>
      <Icon path={isFullScreen.value ? ICONS.leaveFullScreen : ICONS.enterFullScreen} />
    </button>
  );
}

/**
 * The buttons of an embedded picture: full screen, and a link to the same step on the whole page.
 */
export function EmbeddedTools() {
  const fullPageLink = linkTo({
    ...readAddress(location.hash).address,
    view: undefined,
    step: stepNumber.value,
  });
  return (
    <div class="stage-tools">
      <FullScreenButton />
      <a
        class="button quiet icon"
        href={fullPageLink}
        target="_blank"
        aria-label={t.wholePage}
        title={t.wholePage}
      >
        <Icon path={ICONS.newTab} />
      </a>
    </div>
  );
}

export function Tools() {
  // The form cannot be closed while one of its fields has an error.
  const toggleForm = () => {
    editing.value = !editing.value || hasFieldError.value;
  };
  return (
    <div class="stage-tools">
      {(canTry.value || trying.value) && (
        <button class="try" aria-pressed={trying.value} onClick={() => setTrying(!trying.value)}>
          {t.tryIt}
        </button>
      )}
      <button class="edit" aria-expanded={editing.value} onClick={toggleForm}>
        <Icon path={ICONS.edit} />
        {t.edit}
      </button>
      <FullScreenButton />
      <Menu label={t.options} icon={ICONS.options}>
        <Options />
      </Menu>
      <Menu label={t.save} icon={ICONS.save}>
        <Saving />
      </Menu>
    </div>
  );
}
