import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { follow } from "../stream.ts";

const REGIONS = "[data-live]";
const BUSY_RETRY_MS = 1000;

/** A row must not move from under a finger or a control that has the focus. */
const isInUse = (region: Element): boolean =>
  region.querySelector(":focus-visible, :active, :is(button, select):hover") !== null;

async function redraw(): Promise<boolean> {
  const answer = await fetch(location.href);
  const fresh = new DOMParser().parseFromString(await answer.text(), "text/html");
  if (!answer.ok || fresh.body.dataset.member !== document.body.dataset.member) return true;
  const [shown, next] = [document, fresh].map((page) => [...page.querySelectorAll(REGIONS)]);
  if (shown?.some(isInUse)) return false;
  shown?.forEach((region, at) => {
    const replacement = next?.[at];
    if (replacement && replacement.innerHTML !== region.innerHTML) region.replaceChildren(...replacement.childNodes);
  });
  return true;
}

/** Keeps a server-drawn page's `data-live` regions up to date, by asking for the page again whenever a claim changes. */
export function Live({ position }: { position: number }): JSX.Element {
  useEffect(() => {
    let [drawn, latest, drawing] = [position, position, false];
    async function catchUp(): Promise<void> {
      if (drawing || drawn === latest) return;
      const [wanted, started] = [latest, performance.now()];
      drawing = true;
      if (await redraw().catch(() => false)) drawn = wanted;
      // A page that is slow to draw is asked for less often.
      setTimeout(() => {
        drawing = false;
        catchUp();
      }, Math.max(BUSY_RETRY_MS, 10 * (performance.now() - started)));
    }
    return follow<{ position: number }>("/activity/stream", "change", (change) => {
      latest = change.position;
      catchUp();
    });
  }, []);
  return <span hidden />;
}
