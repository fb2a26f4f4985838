import { z } from "zod";
import type { FieldError } from "../problems.ts";
import type { AnswerChanges, Answers, FormSchema } from "../rulesets/form-schema.ts";
import { labelOf } from "./labels.ts";

const WANTED = new Map([["string", "Enter text."], ["int", "Enter a whole number."], ["boolean", "Answer yes or no."]]);

function plainly(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = "origin" in issue && issue.origin === "string" ? " characters" : "";
  switch (issue.code) {
    case "too_big":
      return `Enter at most ${issue.maximum}${unit}.`;
    case "too_small":
      return `Enter at least ${issue.minimum}${unit}.`;
    case "invalid_value":
      return `Choose one of: ${issue.values.join(", ")}.`;
    case "invalid_format":
      return issue.format === "email" ? "Enter an email address." : "Enter a date as YYYY-MM-DD.";
    case "invalid_type":
      return WANTED.get(issue.expected) ??
        "Enter a number, with no thousands separator. If you mean three decimals, add a zero.";
  }
}

export function withChanges(answers: Answers, changes: AnswerChanges): Answers {
  const entries = Object.entries({ ...answers, ...changes });
  return Object.fromEntries(
    entries.flatMap(([key, value]) => (value === null || String(value).trim() === "" ? [] : [[key, value]])),
  );
}

/** What is wrong with the answers that were given. One that was not given is no fault here. */
export function faultsIn(form: FormSchema, answers: Answers): FieldError[] {
  return Object.entries(answers).flatMap(([field, value]) => {
    const property = Object.hasOwn(form.properties, field) ? form.properties[field] : undefined;
    if (!property) return [{ field, message: `There is no field “${field.slice(0, 40)}” here.` }];
    const [issue] = z.fromJSONSchema(property).safeParse(value, { error: plainly }).error?.issues ?? [];
    return issue ? [{ field, message: `${labelOf(form, field)}: ${issue.message}` }] : [];
  });
}
