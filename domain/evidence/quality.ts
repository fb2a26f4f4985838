import type { Measures } from "../../wasm/quality.ts";

export type QualityProblem = "blur" | "motion" | "glare" | "shadow" | "dark" | "bright";

/** The most of each fault that still passes. `dark` and `bright` are the least and the most exposure. */
export type QualityThresholds = Record<QualityProblem, number>;

export interface QualityVerdict {
  /** From 0 to 1. A picture passes at `PASS_SCORE` or more, whatever the thresholds. */
  score: number;
  pass: boolean;
  /** The one fault to mend first, if the picture does not pass. */
  problem?: QualityProblem;
}

/** What a photo's reading says of the picture itself. */
export type Quality = QualityVerdict & Measures;

export const DEFAULT_QUALITY: QualityThresholds = {
  blur: 0.5,
  motion: 0.4,
  glare: 0.4,
  shadow: 0.6,
  dark: 0.18,
  bright: 0.85,
};

export const PASS_SCORE = 0.6;

/** 1 with none of a fault, `PASS_SCORE` at its limit, and 0 with all of it. A little of a fault costs very little. */
function scoreOf(fault: number, limit: number): number {
  if (fault <= 0) return 1;
  if (fault <= limit) return 1 - (1 - PASS_SCORE) * (fault / limit) * (fault / limit);
  return PASS_SCORE * Math.max(0, 1 - fault) / (1 - limit);
}

/** Scores a picture by its worst fault. */
export function judgeQuality(measures: Measures, thresholds: QualityThresholds = DEFAULT_QUALITY): QualityVerdict {
  const { blur, motion, glare, shadow, exposure } = measures;
  const scores: Record<QualityProblem, number> = {
    dark: scoreOf(1 - 2 * exposure, 1 - 2 * thresholds.dark),
    bright: scoreOf(2 * exposure - 1, 2 * thresholds.bright - 1),
    motion: scoreOf(motion, thresholds.motion),
    glare: scoreOf(glare, thresholds.glare),
    shadow: scoreOf(shadow, thresholds.shadow),
    blur: scoreOf(blur, thresholds.blur),
  };
  const lowest = Math.min(...Object.values(scores));
  const score = Math.floor(lowest * 1000) / 1000;
  if (lowest >= PASS_SCORE) return { score, pass: true };
  // Bad light and movement also blur a picture, and asking for focus would not mend them.
  const causes = (["dark", "bright", "motion"] as const).filter((cause) => scores[cause] < PASS_SCORE);
  const suspects: QualityProblem[] = [...causes, "glare", "shadow"];
  if (causes.length === 0) suspects.push("blur");
  return { score, pass: false, problem: suspects.reduce((worst, next) => scores[next] < scores[worst] ? next : worst) };
}

/** A picture's measures with the verdict on them. */
export function qualityOf(measures: Measures, thresholds: QualityThresholds = DEFAULT_QUALITY): Quality {
  return { ...judgeQuality(measures, thresholds), ...measures };
}
