import { boxAround, type Point, rotate, type Strip, turned } from "./strip.ts";

const TEXT_PIXEL = 0.25;
const TEXT_REGION = 0.45;
const THINNEST = 2.5;
/** The detector marks only the core of a line; this grows it back (Liao et al., "Differentiable Binarization"). */
const UNCLIP_RATIO = 1.6;

interface Region {
  outline: Point[];
  meanChance: number;
}

/** Flood-fills the text pixels joined to `seed`, marking them in `seen`. */
function growRegion(chances: Float32Array, width: number, seed: number, seen: Uint8Array): Region {
  const rows = new Map<number, [left: number, right: number]>();
  const pending = [seed];
  let [sum, count] = [0, 0];
  seen[seed] = 1;
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const [left, right] = rows.get(y) ?? [x, x];
    rows.set(y, [Math.min(left, x), Math.max(right, x)]);
    sum += chances[at] ?? 0;
    count++;
    for (const next of [x > 0 ? at - 1 : at, x < width - 1 ? at + 1 : at, at - width, at + width]) {
      if (seen[next] !== 0 || (chances[next] ?? 0) <= TEXT_PIXEL) continue;
      seen[next] = 1;
      pending.push(next);
    }
  }
  const outline = [...rows].flatMap(([y, ends]) => ends.map((x): Point => [x + 0.5, y + 0.5]));
  return { outline, meanChance: sum / count };
}

/** One side of the convex hull of sorted points (Andrew's monotone chain). */
function hullSide(sorted: Point[]): Point[] {
  const side: Point[] = [];
  for (const point of sorted) {
    for (let a = side.at(-2), b = side.at(-1); a && b; a = side.at(-2), b = side.at(-1)) {
      if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
      side.pop();
    }
    side.push(point);
  }
  return side.slice(0, -1);
}

/** The rectangle of least area round the points, which always has a side along an edge of their hull. */
function tightestStrip(points: Point[]): Strip {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const hull = [...hullSide(sorted), ...hullSide(sorted.toReversed())];
  const strips = hull.map((from, index): Strip => {
    const to = hull[(index + 1) % hull.length] ?? from;
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const [x, y, length, height] = boxAround(hull.map((point) => rotate(point, -angle)));
    return { centre: rotate([x + length / 2, y + height / 2], angle), length: length + 1, height: height + 1, angle };
  });
  const best = strips.reduce((a, b) => b.length * b.height < a.length * a.height ? b : a);
  return best.length >= best.height ? best : turned(best, 1);
}

/** The lines of text in the detector's map of chances. Each runs along its longer side, in either direction. */
export function findStrips(chances: Float32Array, width: number): Strip[] {
  const seen = new Uint8Array(chances.length);
  const strips: Strip[] = [];
  for (let at = 0; at < chances.length; at++) {
    if (seen[at] || (chances[at] ?? 0) <= TEXT_PIXEL) continue;
    const { outline, meanChance } = growRegion(chances, width, at, seen);
    if (meanChance < TEXT_REGION) continue;
    const core = tightestStrip(outline);
    if (core.height < THINNEST) continue;
    const growth = UNCLIP_RATIO * core.length * core.height / (core.length + core.height);
    strips.push({ ...core, length: core.length + growth, height: core.height + growth });
  }
  return strips;
}
