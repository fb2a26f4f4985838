import { core } from "./core.ts";
import { crossing, dot, type Edge, findEdges, snapEdge } from "./outline/lines.ts";
import type { Pixels, Point } from "./pixels.ts";
import { lumaOf, type Plane, shrunk, smoothed } from "./planes.ts";
import { withScratch } from "./scratch.ts";

type Four<T> = [T, T, T, T];

export interface Outline {
  /** In the frame's pixels, clockwise from the top left. */
  corners: Four<Point>;
  /** From 0 to 1: how much of the four sides is seen as an edge. */
  confidence: number;
}

const SEARCH_SIDE = 400;
/** Opposite sides may converge by 30 degrees, and a corner may be 35 degrees off square. */
const OPPOSITE = -0.866;
const ADJACENT = 0.574;
const THINNEST = 8;
const LEAST_AREA = 0.02;
const LEAST_SUPPORT = 0.5;
const LEAST_CONFIDENCE = 0.7;

function mapFour<T, U>([a, b, c, d]: Four<T>, change: (item: T, next: T, previous: T) => U): Four<U> {
  return [change(a, b, d), change(b, c, a), change(c, d, b), change(d, a, c)];
}

/** Positive where the corners run clockwise on the screen. */
function areaOf(corners: Four<Point>): number {
  return mapFour(corners, ([x, y], [nextX, nextY]) => x * nextY - y * nextX).reduce((sum, part) => sum + part) / 2;
}

function segmentsOf(sides: Four<Edge>): Four<{ from: Point; to: Point; normal: Point }> {
  return mapFour(sides, (side, next, previous) => ({
    from: crossing(previous, side),
    to: crossing(side, next),
    normal: side.normal,
  }));
}

/** Sets of four edges, in order round a shape. */
function* enclosures(edges: Edge[]): Generator<Four<Edge>> {
  const pairs = edges.flatMap((edge, index) =>
    edges.slice(index + 1).filter(({ normal }) => dot(normal, edge.normal) < OPPOSITE)
      .map((other): [Edge, Edge] => [edge, other])
  );
  for (const [index, [a, c]] of pairs.entries()) {
    for (const [b, d] of pairs.slice(index + 1)) {
      const sides: Four<Edge> = [a, b, c, d];
      if (mapFour(sides, (side, next) => Math.abs(dot(side.normal, next.normal))).every((cos) => cos < ADJACENT)) {
        yield sides;
      }
    }
  }
}

/** How sure it is that the edges bound one thing, and its claim to be the subject; nothing if they do not. */
function appraise({ at, width, height }: Plane, sides: Four<Edge>): { confidence: number; merit: number } | undefined {
  const corners = mapFour(sides, (side, next) => crossing(side, next));
  const share = Math.abs(areaOf(corners)) / (width * height);
  if (share < LEAST_AREA || corners.some(([x, y]) => x < -2 || y < -2 || x > width + 2 || y > height + 2)) return;
  const centre = corners.reduce(([x, y], corner): Point => [x + corner[0] / 4, y + corner[1] / 4], [0, 0]);
  // A plate is lighter than its surroundings on every side, or darker on every side.
  const depths = sides.map(({ normal, offset }) => dot(normal, centre) - offset);
  if (!depths.every((depth) => depth > THINNEST / 2) && !depths.every((depth) => depth < -THINNEST / 2)) return;
  let [sum, least] = [0, 1];
  for (const { from, to, normal } of segmentsOf(sides)) {
    const support = core().edgeSupport(at, width, height, ...from, ...to, ...normal);
    if (support < LEAST_SUPPORT) return;
    [sum, least] = [sum + support, Math.min(least, support)];
  }
  const confidence = (sum + least) / 5;
  const offCentre = Math.abs(centre[0] / width - 0.5) + Math.abs(centre[1] / height - 0.5);
  return { confidence, merit: confidence * confidence * Math.sqrt(Math.sqrt(share)) * (1 - offCentre / 2) };
}

function fromTopLeft(corners: Four<Point>): Four<Point> {
  const [a, b, c, d] = corners;
  const clockwise: Four<Point> = areaOf(corners) > 0 ? corners : [a, d, c, b];
  const [first] = clockwise;
  const isFirst = clockwise.every(([x, y]) => first[0] + first[1] <= x + y);
  return isFirst ? clockwise : fromTopLeft(mapFour(clockwise, (_, next) => next));
}

/** The four corners of the plate, label or page that a frame shows, if all four sides are in view. */
export function findOutline(frame: Pixels): Outline | undefined {
  return withScratch(() => {
    const luma = lumaOf(frame);
    const small = smoothed(shrunk(luma, SEARCH_SIDE));
    if (Math.min(small.width, small.height) < 2 * THINNEST) return undefined;
    let best: { sides: Four<Edge>; confidence: number; merit: number } | undefined;
    for (const sides of enclosures(findEdges(small))) {
      const found = appraise(small, sides);
      if (found && found.confidence >= LEAST_CONFIDENCE && found.merit > (best?.merit ?? 0)) best = { sides, ...found };
    }
    if (!best) return undefined;

    const scale = Math.round(luma.width / small.width);
    const enlarge = ([x, y]: Point): Point => [(x + 0.5) * scale - 0.5, (y + 0.5) * scale - 0.5];
    const fine = smoothed(luma);
    const sides = mapFour(
      segmentsOf(best.sides),
      ({ from, to, normal }) => snapEdge(fine, enlarge(from), enlarge(to), normal, 2 * scale + 1),
    );
    const corners = mapFour(segmentsOf(sides), ({ from: [x, y] }): Point => [x + 0.5, y + 0.5]);
    return { corners: fromTopLeft(corners), confidence: Math.round(best.confidence * 100) / 100 };
  });
}
