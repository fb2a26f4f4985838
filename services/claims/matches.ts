import { and, inArray, sql } from "drizzle-orm";
import { searchEntries as entries } from "../../db/schema/claims.ts";
import { plainWords } from "../../domain/facts/agreement.ts";
import { FIELDS, isField } from "../../domain/facts/fields.ts";
import type { Context } from "../context.ts";
import { visibleTo } from "./search.ts";

export interface Match {
  /** A field's name, or a kind of thing such as a note. */
  where: string;
  /** The words around the first one sought, as the index holds them: in lower case, with no punctuation. */
  excerpt: string;
}

const AROUND = 50;
const PLACES: Record<string, string> = {
  evidence: "A file",
  note: "A note",
  party: "A party",
  task: "A task",
  estimate: "An estimate",
  excerpt: "A policy excerpt",
  details: "Details",
  policy: "The policy",
  merged: "A merged report",
};

/** For each of some claims that a search found, one place where it was found. */
export async function matchesIn(ctx: Context, claimIds: string[], query: string): Promise<Map<string, Match>> {
  const [word] = plainWords(query).toSorted((a, b) => b.length - a.length);
  if (!word) return new Map();
  const at = sql<number>`instr(${entries.text}, ${word})`;
  const around = sql<string>`substr(${entries.text}, max(1, ${at} - ${AROUND}), ${2 * AROUND + word.length})`;
  const rows = await ctx.db.sql.select({ claimId: entries.claimId, subject: entries.subject, at, around }).from(entries)
    .where(and(inArray(entries.claimId, claimIds), visibleTo(ctx), at)).orderBy(sql`length(${entries.text}) DESC`);
  return new Map(rows.map(({ claimId, subject, at, around }) => {
    const from = at > AROUND + 1 ? around.replace(/^\S* /, "…") : around;
    const excerpt = around.length === 2 * AROUND + word.length ? from.replace(/ \S*$/, "…") : from;
    return [claimId, {
      where: isField(subject) ? FIELDS[subject].label : PLACES[subject.replace(/:.*/, "")] ?? "",
      excerpt,
    }];
  }));
}
