import type { PageSize, TextPlace } from "../evidence/reading.ts";
import { agree } from "../facts/agreement.ts";
import type { Anchor, Box, Candidate } from "../facts/fact.ts";
import { FIELDS } from "../facts/fields.ts";
import type { Span } from "../facts/find/lead.ts";
import type { Grounded } from "./ground.ts";
import { overlaps } from "./parsers.ts";

/** Not measured: a model's own figure means little, so each value gets one that is short of being accepted. */
const CONFIDENCE = 0.8;
const DOUBT = "A language model picked this out of the file. Check that it is the right one.";
const MOST_PER_FIELD = 3;

/** What is known of where a file's text lies. A file with no pages has neither. */
export interface Layout {
  pages?: PageSize[];
  places: TextPlace[];
}

/** The part of a run's box that a span covers, taking its characters to be of one width. Upright runs only. */
function partOf({ start, end, anchor: { box } }: TextPlace, span: Span): Box {
  const [x, y, width, height] = box;
  if (width < height) return box;
  const advance = width / (end - start);
  const [from, to] = [Math.max(span.start, start), Math.min(span.end, end)];
  return [x + (from - start) * advance, y, (to - from) * advance, height];
}

function anchorOf(span: Span, touched: TextPlace[], pages: PageSize[] = []): Anchor {
  const [firstPage] = pages;
  if (!firstPage) return { start: span.start, end: span.end };
  const page = touched[0]?.anchor.page;
  if (!page) return { page: 1, box: [0, 0, firstPage.width, firstPage.height] };
  const boxes = touched.filter(({ anchor }) => anchor.page === page).map((place) => partOf(place, span));
  const [left, top] = [Math.min(...boxes.map(([x]) => x)), Math.min(...boxes.map(([, y]) => y))].map(Math.floor);
  const right = Math.ceil(Math.max(...boxes.map(([x, , width]) => x + width)));
  const bottom = Math.ceil(Math.max(...boxes.map(([, y, , height]) => y + height)));
  return { page, box: [left ?? 0, top ?? 0, right - (left ?? 0), bottom - (top ?? 0)] };
}

/**
 * The grounded values that add something to what was `known` of this same file. One that repeats the file's best
 * value is dropped: a second reading of the same words is no second witness, and must not raise its confidence.
 */
export function newCandidates(grounded: Grounded[], known: Candidate[], layout: Layout, model: string): Candidate[] {
  const added: Candidate[] = [];
  for (const found of grounded) {
    const { field, value, currency, ceiling = 1, doubt } = found;
    const ofField = [...known, ...added].filter((one) => one.field === field);
    const [best] = ofField.filter((one) => one.model !== model).sort((a, b) => b.confidence - a.confidence);
    const own = ofField.filter((one) => one.model === model);
    const repeats = [...own, ...(best ? [best] : [])]
      .some((one) => FIELDS[field].type === "prose" || agree(field, one, found));
    if (repeats || own.length >= MOST_PER_FIELD) continue;

    const touched = layout.places.filter((place) => overlaps(place, found));
    // The model saw only what OCR made of the page, so it is no surer of the characters than OCR was.
    const legibility = Math.min(1, ...touched.map(({ confidence }) => confidence));
    added.push({
      field,
      value,
      ...(currency && { currency }),
      confidence: Math.round(Math.min(CONFIDENCE, ceiling) * legibility * 1000) / 1000,
      anchor: anchorOf(found, touched, layout.pages),
      model,
      doubt: doubt ? `${DOUBT} ${doubt}` : DOUBT,
    });
  }
  return added;
}
