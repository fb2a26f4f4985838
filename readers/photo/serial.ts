import type { Candidate } from "../../domain/facts/fact.ts";
import type { Line } from "../../models/ocr/lines.ts";
import { OCR_VERSION } from "../../models/ocr/networks.ts";
import { pointIn, rotate } from "../../models/ocr/strip.ts";
import type { Barcode } from "./barcodes.ts";
import { boxOfSpan, type Span, voteOnCode } from "./reread.ts";
import type { Scene } from "./scene.ts";

const MODEL = `serial/1 ${OCR_VERSION}`;
const LABEL = String.raw`(?:Ser[il1]a[l1I]|\bSer\b\.?|Serien|S[ée]rie|\bS/N|\bSN\b|\bS\.N\b\.?|Service Tag)` +
  String.raw`(?:[ -]?(?:Number|Nummer|N[or°º]\b\.?|#))?`;
const CODE = String.raw`((?=[A-Z-]*\d)[A-Z\d][A-Z\d-]{3,28}[A-Z\d])`;
const AFTER_LABEL = new RegExp(String.raw`${LABEL}[\s:.#]*${CODE}`, "di");
const LONE_LABEL = new RegExp(String.raw`${LABEL}[\s:.#]*$`, "i");
const AT_START = new RegExp(String.raw`^[\s:]*${CODE}`, "d");
/** A long mix of capitals and digits that no other label claims. */
const UNLABELLED =
  /(?<!(?:Model|MODEL|Type|TYPE|P\/N|ID|IC|MAC)\W{0,3}|[\w-])((?=\w*\d)(?=\w*[A-Z])[A-Z\d]{8,20})(?![\w-])/d;

interface Place {
  line: Line;
  pattern: RegExp;
}

function spanOf(pattern: RegExp, text: string): Span | undefined {
  const [start, end] = pattern.exec(text)?.indices?.[1] ?? [];
  return start === undefined || end === undefined ? undefined : { start, end };
}

/** The nearest code to the right of a label that stands alone, or else just under it. */
function codeBeside({ strip }: Line, lines: Line[]): Line | undefined {
  const distance = (other: Line): number => {
    const [x, y] = pointIn(other.strip, -other.strip.length / 2, 0);
    const [along, down] = rotate([x - strip.centre[0], y - strip.centre[1]], -strip.angle);
    const gap = (along - strip.length / 2) / strip.height;
    if (Math.abs(down) < 0.6 * strip.height && gap > -1 && gap < 10) return gap;
    const isUnder = down > 0 && down < 2.2 * strip.height && Math.abs(along) < strip.length / 2 + 2 * strip.height;
    return isUnder ? 10 + down / strip.height : Infinity;
  };
  return lines.filter((line) => AT_START.test(line.text) && distance(line) < Infinity)
    .sort((a, b) => distance(a) - distance(b))[0];
}

function placesOf(lines: Line[], expected: boolean): Place[] {
  const matching = (pattern: RegExp): Line[] => lines.filter(({ text }) => pattern.test(text));
  const labelled = [
    ...matching(AFTER_LABEL).map((line) => ({ line, pattern: AFTER_LABEL })),
    ...matching(LONE_LABEL).flatMap((label) => codeBeside(label, lines) ?? [])
      .map((line) => ({ line, pattern: AT_START })),
  ];
  if (labelled.length > 0 || !expected) return labelled;
  return matching(UNLABELLED).sort((a, b) => b.confidence - a.confidence)
    .map((line) => ({ line, pattern: UNLABELLED }));
}

/** Serial numbers by their labels. In a photo taken of one, a code without a label is offered for review. */
export async function findSerials(scene: Scene, lines: Line[], barcodes: Barcode[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const { line, pattern } of placesOf(lines, scene.expected).slice(0, 3)) {
    const span = spanOf(pattern, line.text);
    const votes = await voteOnCode(scene, line, (text) => spanOf(pattern, text), (code) => code.toUpperCase());
    const inBars = votes.find(({ value }) => barcodes.some(({ text }) => text.toUpperCase().endsWith(value)));
    const best = inBars ?? votes[0];
    if (!span || !best) continue;

    let [confidence, doubt]: [number, string?] = [inBars ? 0.99 : Math.min(0.97, best.support)];
    if (pattern === UNLABELLED) {
      [confidence, doubt] = [0.6 * confidence, "No label says that this is the serial number."];
    } else if (!inBars && /[OI]/.test(best.value)) {
      [confidence, doubt] = [0.85 * confidence, "The letters O and I are hard to tell from the digits 0 and 1."];
    } else if (confidence < 0.9) {
      doubt = "The serial number is not clear enough to be sure of every character.";
    }
    const anchor = { page: 1, box: boxOfSpan(line, span) };
    // Most makers leave the letter O out of serial numbers, so beside a digit a zero is offered first.
    const value = inBars ? best.value : best.value.replace(/O(?=\d)|(?<=\d)O/g, "0");
    const found = { field: "serialNumber", anchor, model: MODEL, doubt } as const;
    candidates.push({ ...found, value, confidence });
    if (value !== best.value) candidates.push({ ...found, value: best.value, confidence: confidence / 2 });
  }
  return candidates;
}
