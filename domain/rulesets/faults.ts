import type { z } from "zod";

type Path = (string | number)[];

export const Key = /^[a-z0-9_]{1,40}$/;
export const KEY_ADVICE = "Use lower-case letters, digits and underscores.";

export function fault(context: z.RefinementCtx, message: string, ...path: Path): void {
  context.addIssue({ code: "custom", message, path });
}

/** Faults each item of a list that has the same key or name as one before it. */
export function noRepeats<T>(context: z.RefinementCtx, list: T[], parts: (keyof T & string)[], ...path: Path): void {
  for (const part of parts) {
    list.forEach((item, at) => {
      if (list.findIndex((other) => other[part] === item[part]) === at) return;
      fault(context, `Another has this ${part} already.`, ...path, at, part);
    });
  }
}
