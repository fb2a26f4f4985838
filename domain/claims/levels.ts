import { keysOf } from "../keys.ts";

/** How complete a claim is, lowest first. Each level needs all that those below it need. */
export const LEVELS = {
  loadsave: "Load and save",
  newloss: "New loss completion",
  iso: "Valid for ISO",
  external: "Send to external systems",
  payment: "Ability to pay",
} as const;
export type Level = keyof typeof LEVELS;

export const LEVEL_ORDER: Level[] = keysOf(LEVELS);

/** A level's place in the order; -1 for a claim that has reached none. */
export function rank(level: Level | null): number {
  return level ? LEVEL_ORDER.indexOf(level) : -1;
}

export function namedLevel(code: Level): { code: Level; name: string } {
  return { code, name: LEVELS[code] };
}
