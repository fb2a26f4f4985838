import { z } from "zod";
import { jurisdictionName } from "../claims/jurisdictions.ts";
import { LEVELS } from "../claims/levels.ts";
import { CHANNELS, LINES, POLICY_STATUSES } from "../claims/terms.ts";
import { CAUSES } from "../facts/fields.ts";
import { formatMoney } from "../facts/money.ts";
import { inSentence, listed } from "../format.ts";
import { Jurisdiction, keyOf, line } from "../parse.ts";
import { inWords } from "../work/labels.ts";
import { FieldKey } from "./form-schema.ts";
import { FLAGS } from "./names.ts";
import type { Glossary } from "./outline.ts";

const some = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item).min(1, "Choose at least one.").max(100);

/** One test of a claim. Routing rules, claim types and workflow steps all use these. */
export const Condition = z.discriminatedUnion("on", [
  z.object({ on: z.literal("amount"), is: z.enum(["above", "at_most"]), value: z.number("Enter an amount.").min(0) }),
  z.object({ on: z.literal("level"), is: z.enum(["below", "at_least"]), level: keyOf(LEVELS) }),
  z.object({ on: z.literal("flag"), flag: keyOf(FLAGS), present: z.boolean() }),
  z.object({ on: z.literal("cause"), anyOf: some(keyOf(CAUSES)) }),
  z.object({ on: z.literal("line"), anyOf: some(keyOf(LINES)) }),
  z.object({ on: z.literal("policy"), anyOf: some(keyOf(POLICY_STATUSES)) }),
  z.object({ on: z.literal("words"), anyOf: some(line(60)) }),
  z.object({ on: z.literal("jurisdiction"), anyOf: some(Jurisdiction) }),
  z.object({ on: z.literal("channel"), anyOf: some(keyOf(CHANNELS)) }),
  z.object({
    on: z.literal("detail"),
    field: FieldKey.describe("One of a claim type's own fields."),
    is: z.enum(["equal", "above", "at_most"]),
    value: z.union([line(80), z.number(), z.boolean()], "Enter a value."),
  }),
]).meta({ id: "Condition" });
export type Condition = z.infer<typeof Condition>;

export const Conditions = z.array(Condition).max(20);

const COMPARISONS = {
  equal: "is",
  above: "is above",
  at_most: "is at most",
  below: "is below",
  at_least: "is at least",
};
const either = (names: string[]): string => listed(names, "disjunction");

function clause(condition: Condition, { currency, locale }: Glossary): string {
  switch (condition.on) {
    case "amount":
      return `the amount ${COMPARISONS[condition.is]} ${formatMoney(condition.value, currency, locale)}`;
    case "level":
      return `the level ${COMPARISONS[condition.is]} “${LEVELS[condition.level]}”`;
    case "flag":
      return FLAGS[condition.flag][condition.present ? 0 : 1];
    case "cause":
      return `the cause is ${either(condition.anyOf.map((one) => inSentence(CAUSES[one])))}`;
    case "line":
      return `the line is ${either(condition.anyOf.map((one) => inSentence(LINES[one])))}`;
    case "policy":
      return `the policy check says ${either(condition.anyOf.map((one) => `“${POLICY_STATUSES[one]}”`))}`;
    case "words":
      return `the account mentions ${either(condition.anyOf.map((one) => `“${one}”`))}`;
    case "jurisdiction":
      return `the jurisdiction is ${either(condition.anyOf.map(jurisdictionName))}`;
    case "channel":
      return `it came by ${either(condition.anyOf.map((one) => inSentence(CHANNELS[one])))}`;
    case "detail": {
      const { field, is, value } = condition;
      const shown = typeof value === "boolean" ? (value ? "yes" : "no") : value;
      return `${inSentence(inWords(field))} ${COMPARISONS[is]} ${shown}`;
    }
  }
}

/** Conditions as they would follow “if”. */
export function describeConditions(conditions: Condition[], glossary: Glossary): string {
  return listed(conditions.map((condition) => clause(condition, glossary)));
}
