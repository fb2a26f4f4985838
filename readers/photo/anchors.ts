import type { PageSize } from "../../domain/evidence/reading.ts";
import type { Box, Candidate } from "../../domain/facts/fact.ts";

/** A candidate whose boxes have each been through `move`, and lie on `page`. */
export function moveAnchor<C extends Pick<Candidate, "anchor">>(
  candidate: C,
  page: number,
  move: (box: Box) => Box,
): C {
  const { anchor } = candidate;
  if (!anchor || !("box" in anchor)) return candidate;
  const lines = anchor.lines ? { lines: anchor.lines.map(move) } : {};
  return { ...candidate, anchor: { page, box: move(anchor.box), ...lines } };
}

/** A box on a picture of one size, in whole pixels of the same picture at another, and within its edges. */
export function rescaleBox([x, y, width, height]: Box, from: PageSize, to: PageSize): Box {
  const within = (share: number, size: number): number => Math.round(Math.min(1, Math.max(0, share)) * size);
  const [left, top] = [within(x / from.width, to.width), within(y / from.height, to.height)];
  const [right, bottom] = [within((x + width) / from.width, to.width), within((y + height) / from.height, to.height)];
  return [left, top, right - left, bottom - top];
}
