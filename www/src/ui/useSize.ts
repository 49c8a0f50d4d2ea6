// Measures elements for the drawings, in units that scale with the page's font size.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/**
 * The size of an element. It is in sixteenths of a rem, so that a drawing grows with the text on a
 * projector.
 */
export interface Size {
  width: number;
  height: number;
}

export const remInPixels = (): number =>
  parseFloat(getComputedStyle(document.documentElement).fontSize);

/** A `Size` is in sixteenths of a rem, which are pixels at the default font size. */
export const UNITS_PER_REM = 16;

/** Pixels in one unit of a `Size`. */
export const unitInPixels = (): number => remInPixels() / UNITS_PER_REM;

/** The outer size of an element, kept up to date; null before its first layout. */
export function useSize(element: RefObject<Element | null>): Size | null {
  const [size, setSize] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => {
      const box = target.getBoundingClientRect();
      const width = Math.floor(box.width / unitInPixels());
      const height = Math.floor(box.height / unitInPixels());
      setSize((old) => (old?.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
