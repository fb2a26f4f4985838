import type { Candidate } from "../../../domain/facts/fact.ts";
import type { Alphabet } from "../../../models/ocr/beam.ts";
import { calibrate } from "../../../models/ocr/calibration.ts";
import { type Line, readLine } from "../../../models/ocr/lines.ts";
import { OCR_VERSION } from "../../../models/ocr/networks.ts";
import type { Strip } from "../../../models/ocr/strip.ts";
import type { Barcode } from "../barcodes.ts";
import { boxOfSpan, type Rereading, stripOfSpan, voteOnCode } from "../reread.ts";
import type { Scene } from "../scene.ts";
import { type Place, placesOfSerials, relocate } from "./locate.ts";

const MODEL = `serial/2 ${OCR_VERSION}`;
const MOST_PLACES = 3;
/** In characters: room for a label. */
const CONTEXT = 18;
const ALPHABET: Alphabet = {
  symbols: "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-/",
  symbolOf: (character) => character.normalize("NFD").charAt(0).toUpperCase() || undefined,
  strayMark: 0.3,
};

/** Only the code is read again: the rest of its line can be several times as long. */
function waysToRead({ line, span }: Place): Rereading[] {
  const crop = (height: number): Strip => ({ ...stripOfSpan(line, span, 0.9), height: height * line.strip.height });
  return [
    { strip: crop(1), pitch: 0.5 },
    { strip: crop(0.8), pitch: 0.6, tone: "heightened" },
    { strip: crop(1.1), pitch: 0.55 },
  ];
}

/** The quick recogniser can see a gap where there is none, so the careful one says where the code ends. */
async function lookAround({ ocr, picture }: Scene, place: Place): Promise<Place> {
  const { line, span } = place;
  const around = { start: Math.max(0, span.start - CONTEXT), end: Math.min(line.text.length, span.end + CONTEXT / 2) };
  return relocate(place, await readLine(ocr.careful, picture, stripOfSpan(line, around, 1.2)));
}

function doubtAbout({ line, span, labelled }: Place, value: string, inBars: boolean): [share: number, doubt?: string] {
  if (!labelled) return [0.6, "No label says that this is the serial number."];
  if (inBars) return [1];
  if (/[OI]/.test(value)) return [0.85, "The letters O and I are hard to tell from the digits 0 and 1."];
  const isGrouped = line.text.slice(span.start, span.end).includes(" ");
  return isGrouped ? [0.85, "The number is printed in groups. Check that they all belong to it."] : [1];
}

/** Serial numbers by their labels. In a photo taken of one, a code without a label is offered for review. */
export async function findSerials(scene: Scene, lines: Line[], barcodes: Barcode[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const glimpse of placesOfSerials(lines, scene.expected).slice(0, MOST_PLACES)) {
    const place = await lookAround(scene, glimpse);
    const { line, span } = place;
    const votes = (await voteOnCode(scene, { alphabet: ALPHABET, length: span.end - span.start }, waysToRead(place)))
      .votes
      .filter(({ value }) => /^\w.{3,}\w$/.test(value));
    // Bars may carry a one-letter field code first. A shorter match would be a reading that lost a character.
    const inBars = votes.find(({ value }) =>
      barcodes.some(({ text }) => [value, `S${value}`].includes(text.toUpperCase()))
    );
    const best = inBars ?? votes[0];
    if (!best) continue;

    const [share, reason] = doubtAbout(place, best.value, inBars !== undefined);
    const confidence = share * (inBars ? 0.99 : Math.min(0.98, calibrate("serialNumber", best.support)));
    const unclear = "The serial number is not clear enough to be sure of every character.";
    const doubt = reason ?? (confidence < 0.9 ? unclear : undefined);
    // Most makers leave the letter O out of serial numbers, so beside a digit a zero is offered first.
    const value = inBars ? best.value : best.value.replace(/O(?=\d)|(?<=\d)O/g, "0");
    const anchor = { page: 1, box: boxOfSpan(line, span) };
    const found = { field: "serialNumber", anchor, model: MODEL, doubt } as const;
    candidates.push({ ...found, value, confidence });
    if (value !== best.value) candidates.push({ ...found, value: best.value, confidence: confidence / 2 });
  }
  return candidates;
}
