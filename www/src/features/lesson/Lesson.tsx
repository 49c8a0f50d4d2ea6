// The lesson: seven scenes on problems of its own. It neither reads nor changes the user's work.
import type { ComponentType, RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { LeaveButton, useHeadingFocus } from "../../components/board/Slide";
import { hut } from "../../model/examples/hut";
import { lessonScene, showLesson, showView } from "../../session/view";
import { compile } from "../../solver/modules";
import { Gaps } from "./scenes/Gaps";
import { Pairs } from "./scenes/Pairs";
import { Prices } from "./scenes/Prices";
import { Weekend } from "./scenes/Weekend";
import { t } from "./strings";
import "./lesson.css";
import "./scenes/scenes.css";

/**
 * The component of each scene, in order. `Weekend` draws the first four. Links name a scene by its
 * place here, from 1, so a new one goes at the end.
 */
const SCENES: ComponentType<{ scene: number }>[] = [
  Weekend,
  Weekend,
  Weekend,
  Weekend,
  Pairs,
  Gaps,
  Prices,
];

/**
 * The scene at which the solver's full module is fetched ahead of time. The last two scenes need
 * it, and they report the failure if it does not load.
 */
const PRELOAD_SCENE = 4;

/** The keys that a presentation remote (a clicker) sends, and how many scenes each moves by. */
const CLICKER_KEYS: Record<string, number> = { PageDown: 1, PageUp: -1 };

/**
 * Lets Page Up and Page Down change the scene. Where the lesson does not fit the window, they
 * scroll as usual.
 */
function useClicker(card: RefObject<HTMLElement | null>, scene: number): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => {
      const offset = CLICKER_KEYS[event.key];
      if (!offset || event.ctrlKey || event.metaKey || document.querySelector("dialog[open]"))
        return;
      const next = scene + offset;
      const box = card.current?.getBoundingClientRect();
      const fitsWindow = box && box.top >= 0 && box.bottom <= innerHeight;
      if (!fitsWindow || next < 1 || next > SCENES.length) return;
      event.preventDefault();
      showLesson(next);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [scene]);
}

export function Lesson() {
  const card = useRef<HTMLElement>(null);
  const scene = Math.min(lessonScene.value ?? 1, SCENES.length);
  const Scene = SCENES[scene - 1]!;
  const isLast = scene === SCENES.length;
  useHeadingFocus(card, scene);
  useClicker(card, scene);
  useEffect(() => {
    if (scene >= PRELOAD_SCENE) compile("full").catch(() => {});
  }, [scene]);

  return (
    <section
      ref={card}
      class="slide lesson"
      data-testid="lesson"
      data-scene={scene}
      aria-label={t.lesson}
    >
      <div class="slide-header">
        <ol class="lesson-scenes">
          {t.scenes.map((name, index) => (
            <li key={index}>
              <button
                type="button"
                class="quiet"
                aria-current={index + 1 === scene ? "step" : undefined}
                onClick={() => showLesson(index + 1)}
              >
                <span class="lesson-number">{index + 1}</span>{" "}
                <span class="lesson-name">{name}</span>
              </button>
            </li>
          ))}
        </ol>
        <LeaveButton label={t.leave} onClick={() => showView("workbench")} />
      </div>
      <Scene scene={scene} />
      <div class="slide-footer">
        {scene > 1 && (
          <button type="button" onClick={() => showLesson(scene - 1)}>
            {t.back}
          </button>
        )}
        <button
          type="button"
          class="primary"
          onClick={() => (isLast ? location.assign(`#example=${hut.id}`) : showLesson(scene + 1))}
        >
          {isLast ? t.toWorkbench : t.next}
        </button>
      </div>
    </section>
  );
}
