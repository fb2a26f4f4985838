import { z } from "zod";
import { keysOf } from "./keys.ts";
import { Problem } from "./problems.ts";

export function problemFromIssues({ issues }: { issues: readonly z.core.$ZodIssue[] }): Problem {
  const errors = issues.map(({ path, message }) => ({ field: path.join("."), message }));
  const detail = errors.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join(" ");
  return new Problem("invalid", detail, errors);
}

/** Parses outside input into its type, or refuses it with a message for each field. */
export function parse<T>(schema: z.ZodType<T>, input: unknown): T {
  const result = schema.safeParse(input);
  if (!result.success) throw problemFromIssues(result.error);
  return result.data;
}

/** One line of text that a person types, such as a name. */
export function line(max = 200): z.ZodString {
  return z.string({ error: "Enter a value." }).trim()
    .min(1, "Enter a value.")
    .max(max, `Use at most ${max} characters.`)
    .regex(/^\P{Cc}*$/u, "Use one line of plain text.");
}

/** One of the keys of a table of names. */
export function keyOf<K extends string>(names: Readonly<Record<K, unknown>>): z.ZodEnum<{ [P in K]: P }> {
  return z.enum(keysOf(names));
}

export const Day = z.iso.date("Enter a date as YYYY-MM-DD.");
const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));
export const Currency = z.string().trim().toUpperCase()
  .refine((code) => CURRENCIES.has(code), "Enter a currency code, such as USD.");
export const Email = z.string().trim().toLowerCase().max(254).pipe(z.email("Enter an email address."));

/** The query parameters of every list. */
export const Paging = z.object({
  limit: z.coerce.number().int().min(1).max(200).default(50),
  cursor: z.string().max(500).optional().describe("The `nextCursor` of the page before."),
});
export type Paging = z.infer<typeof Paging>;

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

/** Text that may run over several lines. */
export function prose(max: number): z.ZodString {
  return z.string({ error: "Enter some text." }).overwrite((text) => text.replace(/\r\n?/g, "\n").toWellFormed()).trim()
    .min(1, "Enter some text.")
    .max(max, `Use at most ${max} characters.`)
    .regex(/^[\P{Cc}\n\t]*$/u, "Use plain text.");
}

/** In major units. */
export const Money = z.number("Enter an amount.").min(0, "Enter an amount of zero or more.")
  .max(1e12, "That amount is too large.");

/** Kept in UTC, so that two can be compared as text. */
export const Instant = z.iso.datetime({ offset: true, error: "Give a time such as 2027-01-01T00:00:00Z." })
  .overwrite((text) => (Number.isNaN(Date.parse(text)) ? text : new Date(text).toISOString()));

export const Jurisdiction = z.string().regex(/^[A-Z]{2}(-[A-Z0-9]{1,3})?$/, "Give an ISO 3166 code, such as US-OH.");

export const wholeNumber = (least: number, most: number): z.ZodNumber => {
  const advice = `Enter a whole number from ${least} to ${most}.`;
  return z.number(advice).int(advice).min(least, advice).max(most, advice);
};
