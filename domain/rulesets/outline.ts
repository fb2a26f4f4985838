import { z } from "zod";

/** What is needed to put rules into words. */
export interface Glossary {
  locale: string;
  currency: string;
  /** Members' names, by id. */
  people: Record<string, string>;
}

/** A document in words: each of its parts, and what that part says. */
export type Outline = [subject: string, text: string][];

export const Difference = z.object({ subject: z.string(), before: z.string().nullable(), after: z.string().nullable() })
  .meta({ id: "Difference" });
export type Difference = z.infer<typeof Difference>;

/** The parts that were added, changed or removed. */
export function differences(before: Outline, after: Outline): Difference[] {
  const [was, is] = [new Map(before), new Map(after)];
  return [...new Set([...is.keys(), ...was.keys()])]
    .map((subject) => ({ subject, before: was.get(subject) ?? null, after: is.get(subject) ?? null }))
    .filter(({ before, after }) => before !== after);
}

export const onOrOff = (on: boolean): string => (on ? "On" : "Off");
export const asPercent = (share: number): string => `${Number((share * 100).toFixed(2))}%`;
export const sentences = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(" ");
