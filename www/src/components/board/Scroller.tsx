// The scrolling box round a table or chart of shares.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { strings } from "../../i18n";
import { useSize } from "../../ui/useSize";

const t = strings(
  { shares: "Shares", more: "Scroll sideways for the rest" },
  { shares: "Доли", more: "Прокрутите вбок: справа есть ещё" },
);

/** How far the rounded `scrollWidth` may exceed `clientWidth` with nothing hidden, in pixels. */
const ROUNDING_PX = 1;

/**
 * A box that scrolls sideways. It shows a hint when its contents overflow, so that the learner does
 * not answer from only the items in sight.
 */
export function Scroller({ children }: { children: ComponentChildren }) {
  const box = useRef<HTMLDivElement>(null);
  const [isOverflowing, setOverflowing] = useState(false);
  // Renders again whenever the box is resized.
  useSize(box);
  useLayoutEffect(() => {
    const { scrollWidth, clientWidth } = box.current!;
    setOverflowing(scrollWidth - clientWidth > ROUNDING_PX);
  });
  return (
    <div class="board">
      <div
        ref={box}
        class="board-scroll"
        role="group"
        aria-label={t.shares}
        tabIndex={isOverflowing ? 0 : undefined}
      >
        {children}
      </div>
      {isOverflowing && <p class="hint board-more">{t.more} →</p>}
    </div>
  );
}
