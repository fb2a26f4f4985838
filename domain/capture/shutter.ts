import type { QualityProblem } from "../evidence/quality.ts";

/** One plain thing to do about each fault. */
export const PROMPTS: Record<QualityProblem, string> = {
  blur: "Move back a little, until it is sharp",
  motion: "Hold steady",
  glare: "Tilt the phone to lose the glare",
  shadow: "Move the shadow off it",
  dark: "It is too dark. Add light",
  bright: "It is too bright. Shade it",
};

/** How long the picture must stay good before it is taken by itself. */
export const STEADY_MS = 600;
/** After a shot, so that a tap is not followed by a second, automatic one. */
export const REST_MS = 3000;
/** A prompt stays at least this long, so that it can be read. */
const PROMPT_MS = 700;

export interface Shutter {
  /** Since when every frame has passed. */
  goodSince?: number;
  restUntil: number;
  prompt?: { problem: QualityProblem; since: number };
}

/** The shutter's state after one more frame. `problem` is what is wrong with that frame, if anything. */
export function watchFrame(before: Shutter, problem: QualityProblem | undefined, now: number): Shutter {
  const { prompt, restUntil } = before;
  if (!problem) return { restUntil, goodSince: Math.max(before.goodSince ?? now, restUntil) };
  const stays = prompt && (prompt.problem === problem || now - prompt.since < PROMPT_MS);
  return { restUntil, prompt: stays ? prompt : { problem, since: now } };
}

/** From 0 to 1, at which the shot is taken. */
export function readiness({ goodSince }: Shutter, now: number): number {
  return goodSince === undefined ? 0 : Math.max(0, Math.min(1, (now - goodSince) / STEADY_MS));
}

/**
 * How far a phone is from level, in degrees, from the pull of gravity on its axes. Held up, that is its roll away from
 * the nearest upright; held flat over something, it is its lean from the horizontal.
 */
export function tiltOf({ x, y, z }: { x: number; y: number; z: number }): number {
  const degrees = 180 / Math.PI;
  const lean = Math.atan2(Math.hypot(x, y), Math.abs(z)) * degrees;
  if (lean < 25) return lean;
  const roll = Math.atan2(x, y) * degrees;
  return roll - 90 * Math.round(roll / 90);
}
