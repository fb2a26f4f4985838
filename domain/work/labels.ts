import { formatDay } from "../format.ts";
import type { Answer, Answers, FormSchema, Property } from "../rulesets/form-schema.ts";

/** A key as words, for a schema that was imported with no titles: `roofAge` and `roof_age` are “Roof age”. */
export function inWords(key: string): string {
  if (!/^[a-z]\w*$/.test(key)) return key;
  return key.replace(/_|(?=[A-Z])/g, " ").toLowerCase().replace(/^./, (first) => first.toUpperCase());
}

export function labelOf({ properties }: FormSchema, key: string): string {
  return properties[key]?.title ?? inWords(key);
}

export function showAnswer(property: Property | undefined, value: Answer, locale: string): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value === "number" || property?.type !== "string") return String(value);
  return property.format === "date" ? formatDay(value, locale) : property.enum ? inWords(value) : value;
}

/** The required fields that have no answer. */
export function unanswered(form: FormSchema, answers: Answers): string[] {
  return form.required.filter((key) => answers[key] === undefined);
}

/** Whether completing a task takes more than a tick. */
export function needsForm({ form, outcomes }: { form: FormSchema | null; outcomes: unknown[] }): boolean {
  return outcomes.length > 0 || Object.keys(form?.properties ?? {}).length > 0;
}
