import { jurisdictionName } from "../../domain/claims/jurisdictions.ts";
import { LEVELS } from "../../domain/claims/levels.ts";
import { CHANNELS, CLAIM_STATUSES, LINES } from "../../domain/claims/terms.ts";
import { CAUSES } from "../../domain/facts/fields.ts";
import { formatDay } from "../../domain/format.ts";
import { AGES, type Bands, ROUTING_TIMES, TYPING } from "../../domain/reports/bands.ts";
import type { Dimension } from "../../domain/reports/terms.ts";
import { inWords } from "../../domain/work/labels.ts";
import { staffOf } from "../access/members.ts";
import type { Context } from "../context.ts";
import { loadQueues, loadRuleset } from "../rulesets/rulesets.ts";

export type Names = Partial<Record<Dimension, Readonly<Record<string, string>>>>;

const ofBands = (bands: Bands): Record<string, string> =>
  Object.fromEntries(Object.entries(bands).map(([key, { name }]) => [key, name]));

/** The values that each dimension is known to have, with their names, in their natural order. */
export async function namesIn(ctx: Context): Promise<Names> {
  const [queues, { document: { types } }, staff] = await Promise.all([
    loadQueues(ctx, "ever"),
    loadRuleset(ctx, "workflows"),
    staffOf(ctx),
  ]);
  return {
    ...{
      status: CLAIM_STATUSES,
      verdict: CLAIM_STATUSES,
      line: LINES,
      cause: CAUSES,
      channel: CHANNELS,
      level: LEVELS,
    },
    ...{ age: ofBands(AGES), routedIn: ofBands(ROUTING_TIMES), typing: TYPING },
    queue: Object.fromEntries(queues.map(({ key, name }) => [key, name])),
    type: Object.fromEntries(types.map(({ key, name }) => [key, name])),
    assignee: { none: "Unassigned", ...Object.fromEntries(staff.map(({ id, name }) => [id, name])) },
  };
}

export function labelFor(names: Names, dimension: Dimension, key: string | null, locale: string): string {
  if (key === null) return "None";
  if (dimension === "jurisdiction") return jurisdictionName(key);
  if (dimension === "day" || dimension === "week") return formatDay(key, locale);
  if (dimension === "month") {
    return new Date(key).toLocaleDateString(locale, { year: "numeric", month: "short", timeZone: "UTC" });
  }
  const known = names[dimension] ?? {};
  return Object.hasOwn(known, key) ? known[key] ?? key : inWords(key);
}
