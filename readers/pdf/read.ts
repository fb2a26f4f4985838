import { LIMITS } from "../../domain/evidence/limits.ts";
import { type PageSize, ReadError, type TextRun } from "../../domain/evidence/reading.ts";
import type { Box, Candidate } from "../../domain/facts/fact.ts";
import type { Findings, ReadContext } from "../engines.ts";
import { factsFromRuns } from "../page-facts.ts";
import { TEXT_WAS_CUT } from "../text/findings.ts";
import { withPage, withPdf } from "./document.ts";
import { type Turn, unturnBox } from "./orientation.ts";
import { lengthOf, readPageText } from "./page-text.ts";

/** A scan that lies sideways is read upright, but its boxes must lie on the page as it is shown. */
function asShown<C extends Pick<Candidate, "anchor">>(candidate: C, pages: PageSize[], turns: Map<number, Turn>): C {
  const { anchor } = candidate;
  if (!anchor || !("box" in anchor)) return candidate;
  const [turn, size] = [turns.get(anchor.page), pages[anchor.page - 1]];
  if (!turn || !size) return candidate;
  const restore = (box: Box): Box => unturnBox(box, turn, size);
  const lines = anchor.lines && { lines: anchor.lines.map(restore) };
  return { ...candidate, anchor: { ...anchor, box: restore(anchor.box), ...lines } };
}

/** Reads a PDF page by page: its text layer and form fields, and by OCR where a page is a scan. */
export function readPdf(bytes: Uint8Array, context: ReadContext): Promise<Findings> {
  return withPdf(bytes, async (pdf) => {
    const { pageCount } = pdf;
    if (pageCount > LIMITS.pages) {
      throw new ReadError(
        "too_many_pages",
        `This PDF has ${pageCount} pages, and the limit is ${LIMITS.pages}. Split it and send the parts.`,
      );
    }
    const pages: PageSize[] = [];
    const runs: TextRun[][] = [];
    const turns = new Map<number, Turn>();
    const warnings: string[] = [];
    let length = 0;
    for (let number = 1; number <= pageCount; number++) {
      try {
        await withPage(pdf, number, async (page) => {
          pages[number - 1] = { width: page.width, height: page.height };
          if (length >= LIMITS.textLength) return;
          const { runs: found, turn } = await readPageText(page, context);
          turns.set(number, turn);
          runs.push(found);
          length += lengthOf(found) + found.length;
        });
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        pages[number - 1] ??= pages.at(-1) ?? { width: 612, height: 792 };
        warnings.push(error.message);
      }
      context.onProgress(number, pageCount);
    }
    if (runs.length === 0) {
      throw new ReadError("damaged_file", "This PDF has no page that can be read. Ask the sender for a new copy.");
    }
    if (length >= LIMITS.textLength) warnings.push(TEXT_WAS_CUT);
    const { text, candidates, places } = factsFromRuns(runs.flat(), context.options);
    return {
      text,
      candidates: candidates.map((found) => asShown(found, pages, turns)),
      places: places?.map((place) => asShown(place, pages, turns)),
      pages,
      ...(warnings.length > 0 && { warnings }),
    };
  });
}
