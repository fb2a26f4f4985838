import type { Raster } from "../../domain/evidence/raster.ts";
import type { ReadOptions, Target } from "../../domain/evidence/reading.ts";
import type { Candidate } from "../../domain/facts/fact.ts";
import { aspectOf, type Line, readLines } from "../../models/ocr/lines.ts";
import { type Strip, stripOf, turned } from "../../models/ocr/strip.ts";
import type { Barcode } from "./barcodes.ts";
import { detectText, hasSidewaysText, type PictureFacts, readAsDocument } from "./page.ts";
import { findPlate } from "./plate.ts";
import { isDocument, reconcile } from "./reconcile.ts";
import type { PictureTools, Scene } from "./scene.ts";
import { findSerials } from "./serial.ts";
import { findBarcodeVins } from "./vin/barcode.ts";
import { findVins } from "./vin/find.ts";

/** The detector's first scale, as the side of a square. Most photos of a code need no other. */
const GLANCE = 512;
/** On its side for a label at right angles to other text, closer for small text, further back for broken text. */
const SECOND_LOOKS: { side: number; sideways?: boolean }[] = [{ side: GLANCE, sideways: true }, { side: 960 }, {
  side: 320,
}];
/** A code read this well was found whole, and another scale would only find it again. */
const FOUND = 0.3;
/** A picture with more lines than this is a page or a label, and was already looked at closely. */
const CROWDED = 20;
/** A picture this many times longer than it is high may be one line, cut too close for the detector. */
const ONE_LINE = { least: 4, most: 40 };

const strength = (codes: Candidate[]): number => Math.max(0, ...codes.map(({ confidence }) => confidence));

async function findCodes(scene: Scene, lines: Line[], barcodes: Barcode[], target?: Target): Promise<Candidate[]> {
  if (target === "vin") return findVins(scene, lines);
  if (target === "plate") return findPlate(scene, lines);
  if (target === "serial") return findSerials(scene, lines, barcodes);
  const codes = [...await findVins(scene, lines), ...await findSerials(scene, lines, barcodes)];
  // A label or a page is full of short codes that are not plates.
  return codes.length > 0 || lines.length > CROWDED / 2 ? codes : findPlate(scene, lines);
}

function worthReading(strips: Strip[], picture: Raster, target?: Target): Strip[] {
  const whole = stripOf([0, 0, picture.width, picture.height]);
  const asLine = [whole, turned(whole, 1)].filter((strip) =>
    aspectOf(strip) >= ONE_LINE.least && aspectOf(strip) <= ONE_LINE.most
  );
  if (strips.length === 0) return asLine;
  return target === "vin" ? strips.filter((strip) => aspectOf(strip) > 2) : strips;
}

/** All that a picture says, with boxes in its own pixels. It uses nothing of the runtime around it. */
export async function readPicture(picture: Raster, tools: PictureTools, options: ReadOptions): Promise<PictureFacts> {
  const { target } = options;
  const scene: Scene = { ...tools, picture, expected: target !== undefined };
  const barcodes = target === "plate" ? [] : await tools.scanBarcodes(picture);
  const scanned = target === "serial" ? [] : findBarcodeVins(barcodes, scene);

  async function look(strips: Strip[]): Promise<PictureFacts & { codes: Candidate[]; crowded: boolean }> {
    const found = await readLines(tools.ocr, picture, worthReading(strips, picture, target));
    const codes = await findCodes(scene, found.lines, barcodes, target);
    return { ...readAsDocument(found, picture, options), codes, crowded: found.lines.length > CROWDED };
  }

  const glimpsed = await detectText(tools.ocr, picture, GLANCE);
  let best = await look(glimpsed);
  for (const { side, sideways } of SECOND_LOOKS) {
    if (strength([...scanned, ...best.codes]) >= FOUND || (!target && isDocument(best.candidates))) break;
    const isWorthIt = sideways ? target || hasSidewaysText(glimpsed) : target || !best.crowded;
    if (!isWorthIt) continue;
    const next = await look(await detectText(tools.ocr, picture, side, sideways));
    const gain = strength(next.codes) - strength(best.codes);
    if (gain > 0 || (gain === 0 && next.text.length > 1.2 * best.text.length)) best = next;
  }
  return {
    text: best.text,
    places: best.places,
    candidates: reconcile([...scanned, ...best.codes], best.candidates, tools.knowsMaker),
  };
}
