import { rotate, type Strip } from "./strip.ts";

/** The strip from the start of `left` to the end of `right`, if `right` carries on where `left` leaves off. */
function join(left: Strip, right: Strip, widestGap: number): Strip | undefined {
  const [x, y] = [right.centre[0] - left.centre[0], right.centre[1] - left.centre[1]];
  const [along, down] = rotate([x, y], -left.angle);
  const gap = along - (left.length + right.length) / 2;
  const alike = Math.abs(Math.log(left.height / right.height)) < 0.5;
  const inLine = along > left.height / 2 && Math.abs(down) < left.height / 2 + 0.08 * along;
  if (!alike || !inLine || gap > widestGap * left.height) return undefined;

  // The line through both centres gives a truer angle than either short strip has.
  const apart = Math.hypot(x, y);
  const length = apart + (left.length + right.length) / 2;
  const share = (length - left.length) / 2 / apart;
  return {
    centre: [left.centre[0] + share * x, left.centre[1] + share * y],
    length,
    height: (left.height + right.height) / 2,
    angle: Math.atan2(y, x),
  };
}

/** Each pair of strips that may be one line broken by glare or an emblem. `widestGap` is in line heights. */
export function joinNeighbours(strips: Strip[], widestGap: number): Strip[] {
  return strips.flatMap((left) => strips.flatMap((right) => join(left, right, widestGap) ?? []));
}
