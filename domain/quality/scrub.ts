import type { PageSize } from "../evidence/reading.ts";
import { valueKey } from "../facts/agreement.ts";
import { type Anchor, type FactValue, outwardValue } from "../facts/fact.ts";
import { type Cause, CAUSES, type Field, FIELDS, type FieldType } from "../facts/fields.ts";
import { keysOf } from "../keys.ts";
import type { Lesson, Slip } from "./feedback.ts";

type Difference = Pick<
  Lesson,
  "outcome" | "readShape" | "rightShape" | "distance" | "slips" | "readCause" | "rightCause"
>;

/** The outline of a name, an address or a sentence could single someone out, so only formats have a shape. */
const SHAPED: FieldType[] = ["code", "vin", "phone", "date", "money"];
/** More edits than these, or than a quarter of the characters, would start to spell out the value. */
const MOST_SLIPS = 2;
const LONGEST_COMPARED = 300;

function shapeOf(value: FactValue): string {
  return [...String(outwardValue(value).value).slice(0, 40)]
    .map((char) => (/\p{N}/u.test(char) ? "9" : /\p{L}/u.test(char) ? "A" : /[-./ ()+]/.test(char) ? char : "?"))
    .join("");
}

/** The fewest single-character edits that turn one text into the other (Levenshtein), in order. */
function slipsBetween(read: string[], right: string[]): Slip[] {
  const width = right.length + 1;
  const costs = new Uint16Array((read.length + 1) * width);
  const cost = (i: number, j: number): number => (i < 0 || j < 0 ? Infinity : costs[i * width + j] ?? 0);
  const swap = (i: number, j: number): number => cost(i - 1, j - 1) + Number(read[i - 1] !== right[j - 1]);
  for (let i = 0; i <= read.length; i++) {
    for (let j = i === 0 ? 1 : 0; j < width; j++) {
      costs[i * width + j] = Math.min(swap(i, j), cost(i - 1, j) + 1, cost(i, j - 1) + 1);
    }
  }
  const slips: Slip[] = [];
  for (let [i, j] = [read.length, right.length]; i > 0 || j > 0;) {
    const swapped = cost(i, j) === swap(i, j);
    const madeUp = !swapped && cost(i, j) === cost(i - 1, j) + 1;
    const was = swapped || madeUp ? read[--i] ?? "" : "";
    const is = madeUp ? "" : right[--j] ?? "";
    if (was !== is) slips.unshift({ at: i, read: was, right: is });
  }
  return slips;
}

/** How a reading differs from what a person settled on (null if they removed it), without either value. */
export function scrubbedDifference(field: Field, read: FactValue, right: FactValue | null): Difference {
  const { type } = FIELDS[field];
  const spelt = (value: FactValue): string[] => [...valueKey(field, value).toUpperCase().slice(0, LONGEST_COMPARED)];
  // An edit count would tell which of two choices was meant, and whether someone was hurt is a matter of health.
  const slips = right && type !== "choice" ? slipsBetween(spelt(read), spelt(right)) : undefined;
  const few = slips && slips.length <= Math.min(MOST_SLIPS, spelt(read).length / 4);
  const cause = (value: FactValue | null): Cause | null =>
    (field === "causeOfLoss" && keysOf(CAUSES).find((key) => key === value?.value)) || null;
  return {
    outcome: !right ? "removed" : valueKey(field, read) === valueKey(field, right) ? "confirmed" : "corrected",
    readShape: SHAPED.includes(type) ? shapeOf(read) : null,
    rightShape: right && SHAPED.includes(type) ? shapeOf(right) : null,
    distance: slips?.length ?? null,
    slips: few && (type === "code" || type === "vin") ? slips : [],
    readCause: cause(read),
    rightCause: cause(right),
  };
}

/** Where a value lay, with a box as shares of its page so that files of any size compare. */
export function regionOf(anchor: Anchor | undefined, pages: PageSize[] = []): Lesson["region"] {
  if (anchor && "start" in anchor) return { start: anchor.start, end: anchor.end };
  if (!anchor || !("box" in anchor)) return null;
  const size = pages[anchor.page - 1];
  if (!size) return null;
  const share = (length: number, at: number): number =>
    Math.round(length / (at % 2 ? size.height : size.width) * 1000) / 1000;
  return { page: anchor.page, box: anchor.box.map(share) };
}
