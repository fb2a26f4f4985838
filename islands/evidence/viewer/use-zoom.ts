import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";

export const ZOOM = { least: 0.25, most: 8, step: 1.4 };

export interface Zoom {
  /** 1 is the page at the width that fits. */
  level: ReadonlySignal<number>;
  /** Zooms, keeping the point under `around` (the middle, if none) where it is. */
  to(level: number, around?: { x: number; y: number }): void;
}

function spread([a, b]: TouchList): { distance: number; x: number; y: number } | undefined {
  return a && b && {
    distance: Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY),
    x: (a.clientX + b.clientX) / 2,
    y: (a.clientY + b.clientY) / 2,
  };
}

/** Pinch, Ctrl and wheel, and dragging for a scrolling stage with one sheet in it. The browser does the panning. */
export function useZoom(stage: RefObject<HTMLElement>): Zoom {
  const level = useSignal(1);
  const held = useRef<{ x: number; y: number; across: number; down: number }>();
  const sheet = (): DOMRect | undefined => stage.current?.firstElementChild?.getBoundingClientRect();

  const to: Zoom["to"] = (wanted, around) => {
    const [frame, before] = [stage.current?.getBoundingClientRect(), sheet()];
    if (!frame || !before) return;
    const { x, y } = around ?? { x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 };
    held.current = { x, y, across: (x - before.x) / before.width, down: (y - before.y) / before.height };
    level.value = Math.min(ZOOM.most, Math.max(ZOOM.least, wanted));
  };

  useLayoutEffect(() => {
    const [point, after] = [held.current, sheet()];
    if (!point || !after) return;
    stage.current?.scrollBy(
      after.x + point.across * after.width - point.x,
      after.y + point.down * after.height - point.y,
    );
  }, [level.value]);

  useEffect(() => {
    const [element, listening] = [stage.current, new AbortController()];
    const options = { passive: false, signal: listening.signal };
    let pinch: ReturnType<typeof spread>;
    element?.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      to(level.value * Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100), {
        x: event.clientX,
        y: event.clientY,
      });
    }, options);
    element?.addEventListener("touchstart", ({ touches }) => (pinch = spread(touches)), options);
    element?.addEventListener("touchmove", (event) => {
      const now = spread(event.touches);
      if (now && event.cancelable) event.preventDefault();
      if (now && pinch) to(level.value * now.distance / pinch.distance, now);
      pinch = now;
    }, options);
    element?.addEventListener("mousemove", ({ buttons, movementX, movementY }) => {
      if (buttons === 1) element.scrollBy(-movementX, -movementY);
    }, options);
    return () => listening.abort();
  }, []);

  return { level, to };
}

/** Scrolls a stage, and only the stage, so that an element in it can be seen. */
export function revealIn(stage: HTMLElement | null, selector: string): void {
  const [frame, target] = [stage?.getBoundingClientRect(), stage?.querySelector(selector)?.getBoundingClientRect()];
  if (!frame || !target) return;
  const away = (from: number, size: number, start: number, span: number): number =>
    from >= start && from + size <= start + span ? 0 : from - start - Math.max(16, (span - size) / 2);
  stage?.scrollBy(
    away(target.x, target.width, frame.x, frame.width),
    away(target.y, target.height, frame.y, frame.height),
  );
}
