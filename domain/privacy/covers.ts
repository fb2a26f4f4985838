import type { PageSize, TextPlace } from "../evidence/reading.ts";
import type { Box } from "../facts/fact.ts";
import type { Span } from "./kinds.ts";
import { Cover, type Mark } from "./views.ts";

const within = (share: number): number => Math.min(1, Math.max(0, share));

/** A box on a page as shares of that page. */
export function asShares([x, y, width, height]: Box, size: PageSize): Cover["box"] {
  const [left, top] = [within(x / size.width), within(y / size.height)];
  return [left, top, within((x + width) / size.width) - left, within((y + height) / size.height) - top];
}

/** Letters differ in width, so part of a line is covered with room to spare. A line that stands on end is covered whole. */
function partOf({ start, end, anchor: { box } }: TextPlace, span: Span): Box {
  const [x, y, width, height] = box;
  if (height > width) return box;
  const at = (offset: number): number => (offset - start) / (end - start);
  const spare = 0.1 + height / width / 2;
  const [from, to] = [within(at(span.start) - spare), within(at(span.end) + spare)];
  return [x + from * width, y, (to - from) * width, height];
}

/** Where some spans of a file's text lie on its pages. Both are in the text's order. */
export function marksOf(spans: Span[], places: TextPlace[], pages: PageSize[]): Mark[] {
  let first = 0;
  return spans.flatMap((span) => {
    while ((places[first]?.end ?? Infinity) <= span.start) first++;
    const marks: Mark[] = [];
    for (let at = first, place = places[at]; place && place.start < span.end; place = places[++at]) {
      const size = pages[place.anchor.page - 1];
      if (size) marks.push({ type: span.type, page: place.anchor.page, box: asShares(partOf(place, span), size) });
    }
    return marks;
  });
}
