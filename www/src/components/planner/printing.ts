import { render, type ComponentChild } from "preact";
import { useEffect, useRef } from "preact/hooks";
import "./print.css";

/**
 * While the calling component is mounted, the browser prints what `renderSheet` returns in place of
 * the page. If it returns nothing, the page prints as usual.
 */
export function usePrinting(renderSheet: () => ComponentChild): void {
  const latestRender = useRef(renderSheet);
  latestRender.current = renderSheet;
  useEffect(() => {
    const container = document.createElement("div");
    container.className = "printed";
    const clear = () => {
      render(null, container);
      container.remove();
    };
    const fill = () => {
      const content = latestRender.current();
      if (!content) return;
      document.body.append(container);
      render(content, container);
    };
    const listeners = new AbortController();
    addEventListener("beforeprint", fill, listeners);
    addEventListener("afterprint", clear, listeners);
    return () => {
      listeners.abort();
      clear();
    };
  }, []);
}
