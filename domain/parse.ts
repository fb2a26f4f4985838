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
export const Currency = z.string().trim().toUpperCase()
  .refine((code) => Intl.supportedValuesOf("currency").includes(code), "Enter a currency code, such as USD.");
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
