import { z } from "zod";
import { line } from "../parse.ts";
import { labelOf } from "../work/labels.ts";
import { describeWaits, inLayers } from "../work/layers.ts";
import { Conditions, describeConditions } from "./conditions.ts";
import { fault, Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import { FormSchema } from "./form-schema.ts";
import { type Glossary, type Outline, sentences } from "./outline.ts";
import { Staffing } from "./routing.ts";

const key = z.string().regex(Key, KEY_ADVICE);
const HOURS = "Enter from 1 to 10,000 hours.";

export const StepOutcome = z.object({
  key,
  name: line(60),
  barsApproval: z.boolean().default(false).describe("A claim with this outcome cannot be approved."),
});
export type StepOutcome = z.infer<typeof StepOutcome>;

const Step = z.object({
  key,
  title: line(120),
  instructions: line(500).nullable().default(null),
  stage: z.enum(["review", "settlement"]).default("review").describe("A settlement step opens only after approval."),
  after: z.array(z.object({
    step: z.string(),
    outcomes: z.array(z.string()).default([]).describe("Empty for any, and also if that step was skipped."),
  })).max(20).default([]),
  when: Conditions.default([]).describe("Unless all hold, the step is skipped."),
  form: FormSchema.default({ type: "object", properties: {}, required: [] }),
  outcomes: z.array(StepOutcome).max(12).default([]),
  required: z.boolean().default(true).describe("Approval, or for a settlement step closing, waits for it."),
  pays: z.boolean().default(false).describe("Completing it records the payment, and checks the guard on payment."),
  assignTo: Staffing.default(null).describe("The least busy person with this role. Null for the claim's assignee."),
  dueHours: z.number(HOURS).min(1, HOURS).max(10_000, HOURS).nullable().default(null),
}).superRefine(({ outcomes, pays, stage }, context) => {
  noRepeats(context, outcomes, ["key", "name"], "outcomes");
  if (pays && stage !== "settlement") fault(context, "Only a step after approval can pay.", "pays");
});
export type Step = z.infer<typeof Step>;

function checkSteps(steps: Step[], context: z.RefinementCtx): void {
  noRepeats(context, steps, ["key", "title"]);
  const placed = inLayers(steps).flat();
  steps.forEach((step, at) => {
    const refuse = (message: string): void => fault(context, message, at, "after");
    for (const wait of step.after) {
      const found = steps.find(({ key }) => key === wait.step);
      if (!found) refuse("It waits for a step that does not exist.");
      else if (found.stage === "settlement" && step.stage === "review") refuse("It waits for a step after approval.");
      else if (wait.outcomes.some((one) => !found.outcomes.some(({ key }) => key === one))) {
        refuse(`It waits for an outcome that “${found.title}” does not have.`);
      }
    }
    if (!placed.includes(step)) refuse("It can never start: steps before it wait for each other.");
  });
}

export const ClaimType = z.object({
  key,
  name: line(60),
  when: Conditions.default([]).describe("The first type whose conditions all hold is a claim's."),
  byHand: z.boolean().default(false).describe("Only a person gives a claim this type."),
  fields: FormSchema.prefault({ type: "object", properties: {} }),
  steps: z.array(Step).max(50).superRefine(checkSteps),
}).meta({ id: "ClaimType" });
export type ClaimType = z.infer<typeof ClaimType>;

export const Workflows = z.object({ types: z.array(ClaimType).min(1).max(50) }).superRefine(({ types }, context) => {
  noRepeats(context, types, ["key", "name"], "types");
  if (!types.some(({ when, byHand }) => when.length === 0 && !byHand)) {
    fault(context, "One type must have no conditions, for the claims that fit no other.", "types");
  }
}).meta({ id: "WorkflowRules" });
export type Workflows = z.infer<typeof Workflows>;

function describeForm(form: FormSchema): string {
  return Object.entries(form.properties).map(([key, { title: _, type, ...limits }]) => {
    const kind = { string: "text", number: "number", integer: "whole number", boolean: "yes or no" }[type];
    const bounds = Object.entries(limits).map(([name, value]) =>
      /^m(in|ax)/.test(name) ? `at ${name.startsWith("min") ? "least" : "most"} ${value}` : [value].flat().join(" or ")
    );
    return `${labelOf(form, key)} (${
      [kind, ...bounds, ...form.required.includes(key) ? ["required"] : []].join(", ")
    })`;
  }).join("; ");
}

function describeStep(step: Step, steps: Step[], glossary: Glossary): string {
  const outcomes = step.outcomes.map(({ name, barsApproval }) => (barsApproval ? `${name} (bars approval)` : name));
  return sentences(
    `${step.required ? "Required" : "Optional"}, ${step.stage === "review" ? "before" : "after"} approval.`,
    step.after.length > 0 && `After ${describeWaits(step, steps)}.`,
    step.when.length > 0 && `If ${describeConditions(step.when, glossary)}.`,
    step.assignTo && `For the least busy ${step.assignTo}.`,
    step.dueHours !== null && `Due in ${step.dueHours} hours.`,
    step.pays && "Records the payment.",
    outcomes.length > 0 && `Outcomes: ${outcomes.join(", ")}.`,
    describeForm(step.form) && `Asks: ${describeForm(step.form)}.`,
    step.instructions,
  );
}

export function outlineWorkflows({ types }: Workflows, glossary: Glossary): Outline {
  return [
    ...types.flatMap(({ name, when, byHand, fields, steps }): Outline => [
      [
        name,
        byHand ? "Chosen by hand." : when.length ? `If ${describeConditions(when, glossary)}.` : "Any other claim.",
      ],
      [`${name}: fields`, describeForm(fields) || "None"],
      ...steps.map((step): Outline[number] => [`${name}: ${step.title}`, describeStep(step, steps, glossary)]),
    ]),
    ["Order of types", types.map(({ name }) => name).join(", ")],
  ];
}
