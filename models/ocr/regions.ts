import { boxAround, contains, type Point, rotate, type Strip, turned } from "./strip.ts";

const TEXT_PIXEL = 0.25;
const TEXT_REGION = 0.45;
/** Beside a barcode or under glare a line's chances are this low, and still stand out from the ground's. */
const TRACE_PIXELS = [0.03, 0.005, 0.001];
const TRACE = { leastAspect: 9, leastLength: 64 };
const THINNEST = 2.5;
/** The detector marks only the core of a line; this grows it back (Liao et al., "Differentiable Binarization"). */
const UNCLIP_RATIO = 1.6;

interface Region {
  outline: Point[];
  meanChance: number;
}

/** Flood-fills the text pixels joined to `seed`, marking them in `seen`. */
function growRegion(chances: Float32Array, width: number, seed: number, seen: Uint8Array, least: number): Region {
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
      if (seen[next] !== 0 || (chances[next] ?? 0) <= least) continue;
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

function regionsOver(chances: Float32Array, width: number, least: number): Region[] {
  const seen = new Uint8Array(chances.length);
  const regions: Region[] = [];
  for (let at = 0; at < chances.length; at++) {
    if (!seen[at] && (chances[at] ?? 0) > least) regions.push(growRegion(chances, width, at, seen, least));
  }
  return regions;
}

/** The lines of text in the detector's map of chances. Each runs along its longer side, in either direction. */
export function findStrips(chances: Float32Array, width: number): Strip[] {
  return regionsOver(chances, width, TEXT_PIXEL).filter(({ meanChance }) => meanChance >= TEXT_REGION)
    .map(({ outline }) => tightestStrip(outline)).filter(({ height }) => height >= THINNEST)
    .map((core) => {
      const growth = UNCLIP_RATIO * core.length * core.height / (core.length + core.height);
      return { ...core, length: core.length + growth, height: core.height + growth };
    });
}

/** Long, thin ridges in the map, however faint, the longest first. They give a line's course, but not its height. */
export function findTraces(chances: Float32Array, width: number): Strip[] {
  const ridges = TRACE_PIXELS.flatMap((least) => regionsOver(chances, width, least))
    .filter(({ outline }) => outline.length > 2).map(({ outline }) => tightestStrip(outline))
    .filter(({ length, height }) => length > Math.max(TRACE.leastLength, TRACE.leastAspect * height))
    .sort((a, b) => b.length - a.length);
  const isWithin = ({ centre }: Strip, longer: Strip): boolean =>
    contains({ ...longer, height: longer.length / 12 }, centre);
  return ridges.filter((ridge, at) => !ridges.slice(0, at).some((longer) => isWithin(ridge, longer)));
}
