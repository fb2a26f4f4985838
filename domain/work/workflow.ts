import type { Level } from "../claims/levels.ts";
import type { Situation } from "../claims/situation.ts";
import type { ClaimStatus } from "../claims/terms.ts";
import type { ClaimType, Step, Workflows } from "../rulesets/workflows.ts";
import { allHold } from "./conditions.ts";
import { inLayers } from "./layers.ts";
import { type PlannedTask, taskKey } from "./plan.ts";

export type StepState = "waiting" | "active" | "done" | "skipped";

export interface StepProgress {
  step: Step;
  taskKey: string;
  state: StepState;
  outcome: string | null;
}

interface Worked {
  key: string;
  status: string;
  outcome: string | null;
}

/** The type that a person chose if this version has it, or else the first whose conditions hold. */
export function typeOf(
  { types }: Workflows,
  situation: Situation,
  level: Level | null,
  chosen?: string | null,
): ClaimType {
  const type = types.find(({ key }) => key === chosen) ??
    types.find(({ when, byHand }) => !byHand && allHold(when, situation, level));
  if (!type) throw new Error("The workflows have no type for every claim.");
  return type;
}

/**
 * Where each step of a claim's workflow stands. A step that was done stays done, whatever its conditions now say, and
 * for any other type that has a step with the same key.
 */
export function progressOf(
  type: ClaimType,
  claim: { situation: Situation; level: Level | null; status: ClaimStatus; tasks: Worked[] },
): StepProgress[] {
  const found = new Map<string, StepProgress>();
  const stage = claim.status === "approved" ? "settlement" : claim.status === "under_review" ? "review" : undefined;

  function stateOf(step: Step): StepState {
    const waits = step.after.map(({ step, outcomes }) => {
      const { state, outcome } = found.get(step) ?? {};
      if (state !== "done" && state !== "skipped") return "pending";
      return outcomes.length === 0 || outcomes.includes(outcome ?? "") ? "met" : "ruled out";
    });
    if (waits.includes("ruled out") || !allHold(step.when, claim.situation, claim.level)) return "skipped";
    // An optional step that approval overtook holds nothing up.
    if (stage === "settlement" && step.stage === "review") return "skipped";
    return waits.includes("pending") || step.stage !== stage ? "waiting" : "active";
  }

  for (const step of inLayers(type.steps).flat()) {
    const key = taskKey("workflow", step.key);
    const done = claim.tasks.find((task) =>
      task.key === key && task.status === "done" &&
      (step.outcomes.length === 0 || step.outcomes.some((outcome) => outcome.key === task.outcome))
    );
    found.set(step.key, { step, taskKey: key, state: done ? "done" : stateOf(step), outcome: done?.outcome ?? null });
  }
  return type.steps.flatMap(({ key }) => found.get(key) ?? []);
}

export function planSteps(progress: StepProgress[]): PlannedTask[] {
  return progress.filter(({ state }) => state === "active").map(({ taskKey: key, step }) => {
    const { title, instructions: detail, form, outcomes, dueHours, assignTo } = step;
    return { key, kind: "workflow", title, detail, form, outcomes, dueHours, assignTo };
  });
}

/** Why the claim cannot leave a stage yet, in words. */
export function holdUps(progress: StepProgress[], stage: Step["stage"]): string[] {
  const ofStage = progress.filter(({ step }) => step.stage === stage);
  // A step that waits may yet be ruled out, so it is named only when nothing else is in the way.
  const named = ofStage.some(({ step, state }) => step.required && state === "active") ? "active" : "waiting";
  return ofStage.flatMap(({ step, state, outcome }) => {
    const barred = stage === "review" && step.outcomes.find(({ key, barsApproval }) => barsApproval && key === outcome);
    if (barred) return [`“${step.title}” ended as “${barred.name}”.`];
    return step.required && state === named ? [`“${step.title}” is not done.`] : [];
  });
}
