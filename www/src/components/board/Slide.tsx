// One screen of the lesson or the quiz: the words beside the picture, or above it on a phone.
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { classes } from "../../ui/classes";
import "./slide.css";

/** The feedback on the learner's last action. `tone` sets its background colour. */
export interface Reply {
  tone?: "good" | "bad" | undefined;
  text: ComponentChildren;
}

interface SlideProps {
  title: ComponentChildren;
  text: ComponentChildren;
  /** The instruction above the picture, which tells the learner what to do. */
  task: string;
  /** The feedback under the picture, if there is any yet. */
  reply: Reply | null;
  /** The buttons beside the feedback. */
  actions?: ComponentChildren;
  /** Extra material, such as a legend. It goes under the text, or under the picture on a phone. */
  aside?: ComponentChildren;
  /** The picture. */
  children: ComponentChildren;
}

/** The SVG path of the pointer icon. */
const POINTER = "M4 2.5v10l2.8-2.6 1.8 4 1.8-.8-1.8-3.9H12.5Z";

export function Slide({ title, text, task, reply, actions, aside, children }: SlideProps) {
  return (
    <>
      <div class="slide-words">
        <h2 tabIndex={-1}>{title}</h2>
        {text}
      </div>
      <div class="slide-work">
        <p class="slide-task">
          <Icon path={POINTER} />
          {task}
        </p>
        <div class="slide-figure" data-testid="picture">
          {children}
        </div>
        <div class={classes("slide-reply", reply?.tone, reply && "has-text")}>
          <p role="status" data-testid="narration">
            {reply?.text}
          </p>
          <div class="row">{actions}</div>
        </div>
      </div>
      {aside && <div class="slide-aside">{aside}</div>}
    </>
  );
}

export function LeaveButton({ label, onClick }: { label: string; onClick: () => void }) {
  return (
    <button type="button" class="quiet icon" aria-label={label} title={label} onClick={onClick}>
      <Icon path={CROSS} />
    </button>
  );
}

/**
 * Moves the focus to the heading in `card` whenever `slide` changes, so that a screen reader goes
 * on from there, and scrolls up to the card if need be. It does nothing for the first slide. The
 * heading may come later, once the solver has answered.
 */
export function useHeadingFocus(card: RefObject<HTMLElement | null>, slide: unknown): void {
  const isFirstSlide = useRef(true);
  useLayoutEffect(() => {
    const element = card.current;
    if (isFirstSlide.current || !element) {
      isFirstSlide.current = false;
      return;
    }
    if (element.getBoundingClientRect().top < 0) element.scrollIntoView();
    const observer = new MutationObserver(focusHeading);
    function focusHeading() {
      const heading = element?.querySelector("h2");
      if (!heading) return;
      heading.focus({ preventScroll: true });
      observer.disconnect();
    }
    observer.observe(element, { childList: true });
    focusHeading();
    return () => observer.disconnect();
  }, [slide]);
}
