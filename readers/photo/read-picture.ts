import type { Raster } from "../../domain/evidence/raster.ts";
import type { ReadOptions, Target } from "../../domain/evidence/reading.ts";
import type { Candidate } from "../../domain/facts/fact.ts";
import { type Line, readLines } from "../../models/ocr/lines.ts";
import type { Detection, Grade } from "../../models/ocr/networks.ts";
import type { Strip } from "../../models/ocr/strip.ts";
import { YEARS_AHEAD } from "../vehicle/decode.ts";
import type { Barcode } from "./barcodes.ts";
import { detectText, hasSidewaysText, type PictureFacts, readAsDocument } from "./page.ts";
import { FOUND, type Pass, PASSES, worthReading } from "./passes.ts";
import { findPlate } from "./plate/find.ts";
import { forPlates } from "./plate/zoom.ts";
import { isDocument, reconcile, saysMoreThanLabel } from "./reconcile.ts";
import type { PictureTools, Scene } from "./scene.ts";
import { findSerials } from "./serial/find.ts";
import { findBarcodeVins } from "./vin/barcode.ts";
import { findVins, isPlainlyVin } from "./vin/find.ts";
import { readAlongTraces } from "./vin/traces.ts";

/** A picture with more lines than this is a page or a label, and was already looked at closely. */
const CROWDED = 20;
/** With this many lines and no target, a picture may be a document, whose every word counts. */
const WORDY = 8;

interface Outcome extends PictureFacts {
  codes: Candidate[];
  lineCount: number;
}

const strength = (codes: Candidate[]): number => Math.max(0, ...codes.map(({ confidence }) => confidence));

async function findCodes(scene: Scene, lines: Line[], barcodes: Barcode[], target?: Target): Promise<Candidate[]> {
  if (target === "vin") return findVins(scene, lines);
  if (target === "plate") return findPlate(scene, lines);
  if (target === "serial") return findSerials(scene, lines, barcodes);
  const codes = [...await findVins(scene, lines), ...await findSerials(scene, lines, barcodes)];
  // A label or a page is full of short codes that are not plates.
  return codes.length > 0 || lines.length > CROWDED / 2 ? codes : findPlate(scene, lines);
}

/** One picture's search, and what is known before any text is read. */
interface Search {
  scene: Scene;
  options: ReadOptions;
  barcodes: Barcode[];
  /** The VINs in those barcodes. */
  scanned: Candidate[];
}

async function read(search: Search, { strips, traces }: Detection, grade: Grade): Promise<Outcome> {
  const { scene, options, barcodes, scanned } = search;
  const [{ target }, { picture }] = [options, scene];
  const ocr = target === "plate" ? forPlates(scene.ocr[grade]) : scene.ocr[grade];
  const isWanted = target === "vin" ? (line: Line): boolean => isPlainlyVin(scene, line) : undefined;
  const found = await readLines(ocr, picture, worthReading(strips, picture, target), isWanted);
  const codes = await findCodes(scene, found.lines, barcodes, target);
  const mayHideVin = target ? target === "vin" : strips.length < WORDY && grade === "quick";
  if (mayHideVin && strength([...scanned, ...codes]) < FOUND) {
    codes.push(...await findVins(scene, await readAlongTraces(scene, traces())));
  }
  return { ...readAsDocument(found, picture, options), codes, lineCount: found.lines.length };
}

/** With no target, the quick networks do for a plate or a label that gives its code. All else is read carefully. */
async function readAnything(search: Search, detection: Detection, { side, sideways }: Pass): Promise<Outcome> {
  const { ocr, picture } = search.scene;
  const skimmed = detection.strips.length <= CROWDED ? await read(search, detection, "quick") : undefined;
  const hasCode = skimmed && strength([...search.scanned, ...skimmed.codes]) >= FOUND;
  if (skimmed && hasCode && !saysMoreThanLabel(skimmed.candidates) && !isDocument(skimmed.candidates)) return skimmed;
  const isWordy = detection.strips.length >= WORDY;
  const closer = isWordy ? await detectText(ocr.careful, picture, side, { sideways, asPage: true }) : detection;
  const outcome = await read(search, closer, "careful");
  return skimmed && outcome.codes.length === 0 && !isWordy ? { ...outcome, codes: skimmed.codes } : outcome;
}

/** All that a picture says, with boxes in its own pixels. It uses nothing of the runtime around it. */
export async function readPicture(picture: Raster, tools: PictureTools, options: ReadOptions): Promise<PictureFacts> {
  const { target, referenceDate } = options;
  const latestYear = Number(referenceDate.slice(0, 4)) + YEARS_AHEAD;
  const scene: Scene = { ...tools, picture, expected: target !== undefined, latestYear };
  const barcodes = target === "plate" ? [] : await tools.scanBarcodes(picture);
  const scanned = target === "serial" ? [] : findBarcodeVins(barcodes, scene);
  const search: Search = { scene, options, barcodes, scanned };

  let best: Outcome = { text: "", candidates: [], codes: [], lineCount: 0 };
  let glimpsed: Strip[] | undefined;
  for (const pass of PASSES[target ?? "any"]) {
    const { side, detector, recognizer, sideways, below } = pass;
    if (glimpsed && strength([...scanned, ...best.codes]) >= below) continue;
    if (glimpsed && !target && (sideways ? !hasSidewaysText(glimpsed) : best.lineCount > CROWDED)) continue;
    const detection = await detectText(tools.ocr[detector], picture, side, { sideways, asPage: target === "serial" });
    glimpsed ??= detection.strips;
    const next = await (target ? read(search, detection, recognizer) : readAnything(search, detection, pass));
    const gain = strength(next.codes) - strength(best.codes);
    if (gain > 0 || (gain === 0 && next.text.length > 1.2 * best.text.length)) best = next;
    if (!target && isDocument(best.candidates)) break;
  }
  return {
    text: best.text,
    places: best.places,
    candidates: reconcile([...scanned, ...best.codes], best.candidates, tools.knowsMaker),
  };
}
