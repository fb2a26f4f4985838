import { or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import { setImmediate } from "node:timers/promises";
import { accessRequests } from "../../db/schema/access.ts";
import { estimates, excerpts, notes, parties } from "../../db/schema/claim-records.ts";
import { importedClaims, imports } from "../../db/schema/imports.ts";
import { messages } from "../../db/schema/messaging.ts";
import { consents, erasures } from "../../db/schema/privacy.ts";
import { feedback } from "../../db/schema/quality.ts";
import { reports } from "../../db/schema/reports.ts";
import { jobs, tasks } from "../../db/schema/work.ts";
import { nameWords } from "../../domain/privacy/traces.ts";
import { ErasureSubject } from "../../domain/privacy/views.ts";
import { Change } from "../change.ts";
import type { Context } from "../context.ts";

/** A table in which someone's name can be written. A test fails if a table is neither here nor known to hold no such text. */
export interface Place {
  table: SQLiteTable;
  /** The claim that a row belongs to, if it can have one. */
  claim?: SQLiteColumn;
  texts: SQLiteColumn[];
  /** Its rows go when all of a claim's personal data does. */
  personal?: true;
}

/** Erasure rewrites these in place. Files, facts, the ledger, the index, links, people and policies each have their own way. */
export const PLACES: Place[] = [
  { table: notes, claim: notes.claimId, texts: [notes.text], personal: true },
  {
    table: parties,
    claim: parties.claimId,
    texts: [parties.name, parties.organisation, parties.email, parties.phone, parties.address],
    personal: true,
  },
  {
    table: messages,
    claim: messages.claimId,
    texts: [messages.name, messages.address, messages.fallback, messages.subject, messages.body, messages.attempts],
    personal: true,
  },
  { table: consents, claim: consents.claimId, texts: [consents.name], personal: true },
  { table: excerpts, claim: excerpts.claimId, texts: [excerpts.section, excerpts.text], personal: true },
  { table: estimates, claim: estimates.claimId, texts: [estimates.details] },
  {
    table: tasks,
    claim: tasks.claimId,
    texts: [tasks.key, tasks.title, tasks.detail, tasks.answers, tasks.escalation],
  },
  { table: importedClaims, claim: importedClaims.claimId, texts: [importedClaims.otherCells] },
  { table: accessRequests, claim: accessRequests.claimId, texts: [accessRequests.reason, accessRequests.note] },
  { table: imports, texts: [imports.name, imports.survey, imports.failure] },
  { table: reports, texts: [reports.name, reports.query] },
  { table: feedback, texts: [feedback.lesson], personal: true },
  { table: jobs, texts: [jobs.lastError] },
  { table: erasures, texts: [erasures.reason, erasures.waitsFor] },
];

/** A row's texts as one, for searching. */
export const joined = (texts: SQLWrapper[]): SQL => sql`concat_ws(' | ', ${sql.join(texts, sql`, `)})`;

/** A quick first sift for texts that may name someone. SQL cannot ignore accents, so letters that take them match anything. */
export function mayName({ name, email, phone }: Partial<ErasureSubject>, text: SQLWrapper): SQL {
  const loose = (word: string): string => `%${word.replace(/[^bfhjkmpqvwx\d]/g, "_")}%`;
  const [words, tail] = [nameWords(name), phone?.replace(/\D/g, "").slice(-4)];
  const patterns = [
    ...words.map(loose),
    ...email ? [`%${email}%`] : [],
    ...tail ? [`%${[...tail].join("%")}%`] : [],
  ];
  return or(...patterns.map((pattern) => sql`${text} LIKE ${pattern}`)) ?? sql`0`;
}

interface Sifted {
  rowid: number;
  key: string | null;
  text: string;
}

/** The rows of a query that a test picks out, fetched in batches so that a large workspace is never held whole. */
export async function sift(
  ctx: Context,
  table: SQLiteTable,
  key: SQLWrapper,
  text: SQLWrapper,
  where: SQL | undefined,
  test: (text: string) => unknown,
): Promise<Sifted[]> {
  const found: Sifted[] = [];
  for (let after: number | undefined = 0; after !== undefined; await setImmediate()) {
    const rows: [number, string | null, string][] = (await ctx.db.sql.values<[number, string | null, string]>(
      sql`SELECT rowid, ${key}, ${text} FROM ${table} WHERE rowid > ${after} AND +tenant_id = ${ctx.tenant.id} AND ${
        where ?? sql`1`
      } ORDER BY rowid LIMIT 500`,
    )).map((row) => [row[0], row[1], row[2]]);
    // A line break within JSON would otherwise join its `n` to the next word.
    found.push(
      ...rows.map(([rowid, key, text]) => ({ rowid, key, text: (text ?? "").replace(/\\[nrt]/g, " | ") })).filter((
        { text },
      ) => test(text)),
    );
    after = rows[499]?.[0];
  }
  return found;
}

/** Applies a function to every text of a place's rows that meet a condition. */
export async function rewrite(
  ctx: Context,
  change: Change,
  { table, texts }: Place,
  where: SQL,
  edit: (text: string) => string,
): Promise<void> {
  const rows = await ctx.db.sql.values<[number, ...(string | null)[]]>(
    sql`SELECT rowid, ${sql.join(texts, sql`, `)} FROM ${table} WHERE ${where}`,
  );
  for (const row of rows) {
    for (const [at, column] of texts.entries()) {
      const old = row[at + 1];
      if (typeof old !== "string") continue;
      const next = column.dataType === "json"
        ? JSON.stringify(JSON.parse(old), (_, part) => (typeof part === "string" ? edit(part) : part))
        : edit(old);
      const name = sql.identifier(toSnakeCase(column.name));
      if (next !== old) {
        change.write(ctx.db.sql.run(sql`UPDATE OR REPLACE ${table} SET ${name} = ${next} WHERE rowid = ${row[0]}`));
      }
    }
  }
}
