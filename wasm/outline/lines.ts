import { core } from "../core.ts";
import type { Point } from "../pixels.ts";
import type { Plane } from "../planes.ts";
import { reserve, withScratch } from "../scratch.ts";

/** The points whose dot product with `normal` is `offset`. The normal is a unit vector towards the lighter side. */
export interface Edge {
  normal: Point;
  offset: number;
}

interface Peak {
  degrees: number;
  offset: number;
  votes: number;
}

const MOST_EDGES = 28;
/** Lines of print are many and parallel, and must not crowd out the short sides of the plate that they are on. */
const MOST_PARALLEL = 7;
const FEWEST_VOTES = 12;
const SNAP_POINTS = 12;

/** The dot product. */
export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

/** Where two edges that are not parallel meet. */
export function crossing({ normal: [a, b], offset: p }: Edge, { normal: [c, d], offset: q }: Edge): Point {
  const determinant = a * d - b * c;
  return [(p * d - q * b) / determinant, (q * a - p * c) / determinant];
}

function findPeaks({ at, width, height }: Plane): Peak[] {
  const reach = Math.ceil(Math.sqrt(width * width + height * height));
  const row = 2 * reach + 1;
  const address = reserve(2 * 360 * row);
  core().voteForLines(at, width, height, reach, address);
  const counts = new Uint16Array(core().memory.buffer, address, 360 * row);
  const peaks: Peak[] = [];
  for (let bin = 1; bin < counts.length - 1; bin++) {
    const own = counts[bin] ?? 0;
    if (2 * own < FEWEST_VOTES) continue;
    const [before, after] = [counts[bin - 1] ?? 0, counts[bin + 1] ?? 0];
    const votes = own + Math.max(before, after);
    if (own < before || own <= after || votes < FEWEST_VOTES) continue;
    peaks.push({ degrees: Math.floor(bin / row), offset: bin % row - reach + (after - before) / votes, votes });
  }
  return peaks.sort((a, b) => b.votes - a.votes).slice(0, 1500);
}

/** The longest straight edges in a plane. */
export function findEdges(plane: Plane): Edge[] {
  const centre: Point = [plane.width / 2, plane.height / 2];
  const fromCentre = ({ normal, offset }: Edge): number => offset - dot(normal, centre);
  const edges: Edge[] = [];
  for (const { degrees, offset } of withScratch(() => findPeaks(plane))) {
    const angle = degrees * Math.PI / 180;
    const edge: Edge = { normal: [core().cos(angle), core().sin(angle)], offset };
    const parallel = edges.filter(({ normal }) => dot(normal, edge.normal) > 0.98);
    const isKnown = parallel.some((other) => {
      const tilt = Math.abs(other.normal[0] * edge.normal[1] - other.normal[1] * edge.normal[0]);
      return Math.abs(fromCentre(other) - fromCentre(edge)) < 3 + tilt * Math.max(...centre);
    });
    if (!isKnown && parallel.length < MOST_PARALLEL) edges.push(edge);
    if (edges.length === MOST_EDGES) break;
  }
  return edges;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}

/** Fits a side to the edge that lies within `reach` of it. Medians keep a thumb or a rivet from bending the fit. */
export function snapEdge({ at, width, height }: Plane, from: Point, to: Point, normal: Point, reach: number): Edge {
  const pointAt = (share: number, aside = 0): Point => [
    from[0] + (to[0] - from[0]) * share + aside * normal[0],
    from[1] + (to[1] - from[1]) * share + aside * normal[1],
  ];
  const asideNear = (middle: number): number =>
    median(Array.from({ length: SNAP_POINTS }, (_, index) => {
      const share = middle + 0.3 * ((index + 0.5) / SNAP_POINTS - 0.5);
      return core().snapToEdge(at, width, height, ...pointAt(share), ...normal, reach);
    }));
  const [start, end] = [pointAt(0.22, asideNear(0.22)), pointAt(0.78, asideNear(0.78))];
  const across: Point = [end[1] - start[1], start[0] - end[0]];
  const length = Math.sqrt(dot(across, across)) * Math.sign(dot(across, normal));
  const fitted: Point = [across[0] / length, across[1] / length];
  return { normal: fitted, offset: dot(fitted, start) };
}
