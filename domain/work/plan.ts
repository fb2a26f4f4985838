import type { Gap } from "../claims/requirement.ts";
import type { Situation } from "../claims/situation.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../facts/fields.ts";
import { inSentence, listed } from "../format.ts";
import type { FormSchema } from "../rulesets/form-schema.ts";
import type { Step, StepOutcome } from "../rulesets/workflows.ts";

export const TASK_KINDS = {
  unreadable: "Unreadable file",
  review: "Values to review",
  missing: "Missing details",
  policy: "Policy check",
  duplicate: "Possible duplicate",
  step: "Asked for by a rule",
  workflow: "Workflow step",
  manual: "Added by hand",
  late: "Arrived after the decision",
} as const;
export type TaskKind = keyof typeof TASK_KINDS;

export interface PlannedTask {
  /** Unique within a claim, so that planning twice opens nothing twice. */
  key: string;
  kind: TaskKind;
  title: string;
  detail: string | null;
  form?: FormSchema;
  outcomes?: StepOutcome[];
  dueHours?: number | null;
  /** A role to give it to, in place of the claim's assignee. */
  assignTo?: Step["assignTo"];
  assigneeId?: string;
}

export interface TroubledFile {
  id: string;
  name: string;
  reason: string;
  partly: boolean;
}

export function taskKey(kind: TaskKind, subject: string): string {
  return `${kind}:${subject}`;
}

/** The task of reviewing one value, which it has once it is given to someone apart from the claim's others. */
export function reviewTaskFor(field: Field): PlannedTask {
  const title = `Review ${inSentence(FIELDS[field].label)}`;
  return { key: taskKey("review", field), kind: "review", title, detail: "Check it against the evidence." };
}

/** The work that a claim needs now. A task that drops out of this list closes by itself. */
export function planTasks(
  situation: Situation,
  gaps: Gap[],
  files: TroubledFile[],
  steps: string[],
  delegated: Field[] = [],
): PlannedTask[] {
  const tasks: PlannedTask[] = [];
  const add = (kind: TaskKind, subject: string, title: string, detail: string | null): void => {
    tasks.push({ key: taskKey(kind, subject), kind, title, detail });
  };
  for (const { id, name, reason, partly } of files) {
    add("unreadable", id, `Look at ${name}, which ${partly ? "was read only in part" : "could not be read"}`, reason);
  }
  for (const { claimId, number, reason } of situation.duplicates) {
    add("duplicate", claimId, `Decide whether this repeats ${number}`, reason);
  }
  tasks.push(...delegated.filter((field) => situation.facts[field]?.doubt).map(reviewTaskFor));
  const unsure = CLAIM_FIELDS.filter((field) => situation.facts[field]?.doubt && !delegated.includes(field));
  if (unsure.length > 0) {
    const labels = unsure.map((field) => inSentence(FIELDS[field].label));
    add("review", "", "Review unsure values", `Check ${listed(labels)} against the evidence.`);
  }
  const missing = gaps.filter(({ kind }) => kind === "missing").map(({ message }) => message);
  if (missing.length > 0) add("missing", "", "Ask for missing details", missing.join(" "));
  if (situation.policy.status !== "matched") add("policy", "", "Confirm the policy", situation.policy.reason);
  for (const title of new Set(steps)) add("step", title, title, null);
  return tasks;
}

/** A file that comes in after a claim was decided may change the decision, so someone looks at it. */
export function lateArrivalTask({ id, name }: { id: string; name: string }): PlannedTask {
  const title = `Look at ${name}, which came after the decision`;
  return { key: taskKey("late", id), kind: "late", title, detail: "Reopen the claim if it changes anything." };
}

export const PRIORITIES = { low: "Low", normal: "Normal", high: "High", urgent: "Urgent" } as const;
export type Priority = keyof typeof PRIORITIES;
