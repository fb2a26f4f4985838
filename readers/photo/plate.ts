import type { Candidate } from "../../domain/facts/fact.ts";
import { joinNeighbours } from "../../models/ocr/join.ts";
import { type Line, readLine } from "../../models/ocr/lines.ts";
import { OCR_VERSION } from "../../models/ocr/networks.ts";
import { boxOfSpan, type Span, voteOnCode } from "./reread.ts";
import type { Scene } from "./scene.ts";

const MODEL = `plate/1 ${OCR_VERSION}`;
/** Badges, telephone numbers, web addresses, dates, weights and speeds. */
const NOT_A_PLATE = /4X4|4MATIC|[24A]WD|WWW|\.COM|\d{3}\D\d{4}\D*\d|\b\d\d?[:/]\d\d?\b|\d ?(KG|LBS?|MPH|PSI|KPA)\b/i;
/** Without a target, a plate is offered only if it is plainly legible and has the usual form. */
const UNASKED = { likeness: 0.9, support: 0.8, confidence: 0.6 };
const MOST_JOINS = 6;

function tidy(code: string): string {
  return code.normalize("NFD").toUpperCase().replace(/[^A-Z\d]/g, "");
}

function locate(text: string): Span | undefined {
  const match = /[\p{L}\d].*[\p{L}\d]/u.exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}

/** How like a registration mark a text is, from 0 to 1. Most have five to eight capitals and digits, mixed. */
function likeness(text: string): number {
  const mark = tidy(text);
  if (mark.length < 3 || mark.length > 10 || NOT_A_PLATE.test(text)) return 0;
  const byLength = [0.1, 0.3, 0.9, 1, 1, 0.95, 0.5, 0.5][mark.length - 3] ?? 0;
  const byMix = /\d/.test(mark) ? (/[A-Z]/.test(mark) ? 1 : 0.5) : 0.2;
  return byLength * byMix * 0.6 ** (text.match(/[a-z]/g)?.length ?? 0);
}

/** The most prominent licence plate among a picture's lines. */
export async function findPlate(scene: Scene, found: Line[]): Promise<Candidate[]> {
  const lines = [...found];
  // An emblem between a plate's groups often splits it in two lines.
  const halves = found.filter(({ text }) => tidy(text).length <= 5).map(({ strip }) => strip);
  for (const strip of joinNeighbours(halves, 1).slice(0, MOST_JOINS)) {
    lines.push(await readLine(scene.ocr, scene.picture, strip));
  }
  const prominence = ({ text, confidence, strip }: Line): number =>
    likeness(text) * confidence ** 2 * Math.sqrt(strip.height);
  const [line, ...others] = lines.filter((each) => prominence(each) > 0).sort((a, b) => prominence(b) - prominence(a));
  const span = line && locate(line.text);
  if (!line || !span || (!scene.expected && likeness(line.text) < UNASKED.likeness)) return [];

  const votes = await voteOnCode(scene, line, locate, tidy);
  const best = votes.find(({ value }) => likeness(value) > 0);
  if (!best || (!scene.expected && best.support < UNASKED.support)) return [];
  const rival = others.find((other) => !best.value.includes(tidy(other.text)));
  const isContested = rival !== undefined && prominence(rival) > 0.75 * prominence(line);
  const confidence = Math.min(scene.expected ? 0.97 : UNASKED.confidence, best.support * likeness(best.value) ** 0.5);

  let doubt: string | undefined;
  if (!scene.expected) doubt = "This looks like a licence plate. Check that it is one, and that it is the insured's.";
  else if (isContested) doubt = "The photo shows more than one thing that could be the plate.";
  else if (confidence < 0.9) doubt = "The plate is not clear enough to be sure of every character.";
  const anchor = { page: 1, box: boxOfSpan(line, span) };
  return [{ field: "licensePlate", value: best.value, confidence, anchor, model: MODEL, doubt }];
}
