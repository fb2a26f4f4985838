import type { Box } from "../../domain/facts/fact.ts";

export type Point = [x: number, y: number];

/** A rotated rectangle round a line of text. `angle` is the direction of reading, in radians clockwise from east. */
export interface Strip {
  centre: Point;
  length: number;
  height: number;
  angle: number;
}

/** Turns a point clockwise about the origin. */
export function rotate([x, y]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [x * cos - y * sin, x * sin + y * cos];
}

/** The point that lies `along` the text and `down` from the strip's centre. */
export function pointIn(strip: Strip, along: number, down: number): Point {
  const [x, y] = rotate([along, down], strip.angle);
  return [strip.centre[0] + x, strip.centre[1] + y];
}

/** The smallest upright box that holds the points. */
export function boxAround(points: Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
}

/** The smallest upright box that holds the strip. */
export function boxOf(strip: Strip): Box {
  const [along, down] = [strip.length / 2, strip.height / 2];
  return boxAround([-along, along].flatMap((x) => [pointIn(strip, x, -down), pointIn(strip, x, down)]));
}

/** An upright box as a strip that reads from left to right. */
export function stripOf([x, y, width, height]: Box): Strip {
  return { centre: [x + width / 2, y + height / 2], length: width, height, angle: 0 };
}

/** The same rectangle, read in a direction so many quarter turns further clockwise. */
export function turned(strip: Strip, quarters: number): Strip {
  const [length, height] = quarters % 2 === 0 ? [strip.length, strip.height] : [strip.height, strip.length];
  return { centre: strip.centre, length, height, angle: strip.angle + quarters * Math.PI / 2 };
}

/** The part of a strip between two fractions of its length. */
export function stretchOf(strip: Strip, from: number, to: number): Strip {
  const centre = pointIn(strip, ((from + to) / 2 - 0.5) * strip.length, 0);
  return { ...strip, centre, length: (to - from) * strip.length };
}

/** Whether a point lies inside the strip. */
export function contains(strip: Strip, [x, y]: Point): boolean {
  const [along, down] = rotate([x - strip.centre[0], y - strip.centre[1]], -strip.angle);
  return Math.abs(along) <= strip.length / 2 && Math.abs(down) <= strip.height / 2;
}
