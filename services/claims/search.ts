import { and, eq, exists, inArray, like, notInArray, notLike, or, type SQL, sql } from "drizzle-orm";
import { claims, searchEntries as entries } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { Part } from "../../domain/access/subjects.ts";
import { plainWords, valueKey } from "../../domain/facts/agreement.ts";
import type { ClaimFact } from "../../domain/facts/claim-fact.ts";
import { displayValue } from "../../domain/facts/display.ts";
import { outwardValue } from "../../domain/facts/fact.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../../domain/facts/fields.ts";
import { detect } from "../../domain/privacy/detect/detect.ts";
import { isProtected, PROTECTED, type Span } from "../../domain/privacy/kinds.ts";
import { replaced } from "../../domain/privacy/replace.ts";
import { can } from "../access/authorize.ts";
import { claimsShowing } from "../access/filters.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";

const INDEXED_CHARACTERS = 200_000;
const MOST_TERMS = 12;

export const evidenceSubject = (evidenceId: string): string => `evidence:${evidenceId}`;
/** The number of a report that was merged in, which its sender may still quote. */
export const mergedSubject = (claimId: string): string => `merged:${claimId}`;

/** What the index holds of a text: never a secret, and its medical terms apart. `spans` are sought if not given. */
export function indexed(written: string, spans?: Span[]): { text: string; medical: boolean }[] {
  const text = written.slice(0, INDEXED_CHARACTERS);
  const apart = spans?.filter(({ type, start }) => isProtected(type) && start < text.length) ??
    detect(text, { kinds: PROTECTED });
  const terms = apart.filter(({ type }) => type === "medical").map(({ start, end }) => text.slice(start, end));
  return [replaced(text, apart, () => " "), terms.join(" ")]
    .map((part, at) => ({ text: plainWords(part).join(" "), medical: at > 0 })).filter((entry) => entry.text);
}

/** Sets what one subject of a claim is found by. No text removes it. */
export function indexText(
  ctx: Context,
  change: Change,
  claimId: string,
  subject: string,
  text = "",
  spans?: Span[],
): void {
  change.write(
    ctx.db.sql.delete(entries).where(and(eq(entries.claimId, claimId), eq(entries.subject, subject))),
    ...indexed(text, spans).map((entry) =>
      ctx.db.sql.insert(entries).values({ tenantId: ctx.tenant.id, claimId, subject, ...entry })
    ),
  );
}

/** A value is found as written, as shown, and with its punctuation left out. */
export function spellingsOf({ field, chosen }: ClaimFact, locale: string): string {
  const value = outwardValue(chosen);
  const spellings = new Set([displayValue(field, value, locale), String(value.value)]);
  if (["code", "phone"].includes(FIELDS[field].type)) spellings.add(valueKey(field, value));
  return [...spellings].join(" ");
}

/** Only a field that is written in words can hold what is masked, so nothing is sought in any other. */
export const unsought = (
  field: Field,
): [] | undefined => (["prose", "text"].includes(FIELDS[field].type) ? undefined : []);

/** What only the policy says is not found. */
export function indexFact(ctx: Context, change: Change, claimId: string, field: Field, fact?: ClaimFact): void {
  indexText(
    ctx,
    change,
    claimId,
    field,
    fact && fact.chosen.origin !== "policy" ? spellingsOf(fact, ctx.tenant.locale) : undefined,
    unsought(field),
  );
}

/** The parts of a claim whose texts are in the index, by the start of their subjects. */
const INDEXED_PARTS: [string, Part][] = [["evidence", "files"], ["note", "notes"], ["party", "parties"], [
  "estimate",
  "settlement",
]];

/** A value of these kinds cannot hold another field's, so it can be searched while others are concealed. */
const SELF_CONTAINED = CLAIM_FIELDS.filter((field) => ["code", "vin", "phone", "name"].includes(FIELDS[field].type));

/** A condition on search entries: those that the actor may look in. */
export function visibleTo(ctx: Context): SQL | undefined {
  const numbers = like(entries.subject, mergedSubject("%"));
  if (!isStaff(ctx.actor)) {
    const own = ctx.db.sql.select({ subject: sql`${evidenceSubject("")} || ${evidence.id}` }).from(evidence)
      .where(and(eq(evidence.claimId, entries.claimId), eq(evidence.addedBy, ctx.actor.id)));
    return or(numbers, inArray(entries.subject, own));
  }
  const allowed = and(
    notInArray(entries.subject, can(ctx, "policy.read") ? [] : ["policy"]),
    ctx.actor.rights.masks.includes("medical") ? eq(entries.medical, false) : undefined,
  );
  if (ctx.actor.rights.fields.length === 0) return allowed;
  const shown = or(
    ...SELF_CONTAINED.map((field) => and(eq(entries.subject, field), claimsShowing(ctx, field))),
    and(
      claimsShowing(ctx, ...CLAIM_FIELDS),
      ...INDEXED_PARTS.map(([start, part]) => or(notLike(entries.subject, `${start}:%`), claimsShowing(ctx, part))),
    ),
  );
  return or(
    numbers,
    and(
      allowed,
      exists(ctx.db.sql.select({ id: claims.id }).from(claims).where(and(eq(claims.id, entries.claimId), shown))),
    ),
  );
}

function matchesTerm(ctx: Context, words: string[]): SQL | undefined {
  const [spaced, joined] = [words.join(" "), words.join("")];
  const inNumber = sql`instr(printf('cf%d%06d', ${claims.year}, ${claims.serial}), ${joined}) > 0`;
  const holding = (...where: SQL[]): SQL =>
    inArray(
      claims.id,
      ctx.db.sql.select({ id: entries.claimId }).from(entries)
        .where(and(eq(entries.tenantId, ctx.tenant.id), visibleTo(ctx), ...where)),
    );
  // The trigram index knows nothing shorter than three characters; those are sought as whole words among the facts.
  if ([...joined].length < 3) {
    const asWord = sql`instr(' ' || ${entries.text} || ' ', ${` ${spaced} `}) > 0`;
    const ofClaim = and(
      eq(entries.claimId, claims.id),
      visibleTo(ctx),
      notLike(entries.subject, evidenceSubject("%")),
      asWord,
    );
    return or(
      eq(claims.serial, Number(joined) || 0),
      exists(ctx.db.sql.select({ id: entries.id }).from(entries).where(ofClaim)),
    );
  }
  // Only letters, digits and spaces are left, so the quotes cannot be broken out of.
  const inIndex =
    sql`${entries.id} IN (SELECT rowid FROM search_index WHERE search_index MATCH ${`"${spaced}" OR "${joined}"`})`;
  return or(/\d{3}|^cf/.test(joined) ? inNumber : undefined, holding(inIndex));
}

/** A condition on `claims`: every word of the query is somewhere that the actor may look. */
export function matchesSearch(ctx: Context, query = ""): SQL | undefined {
  if (!query.trim()) return undefined;
  const terms = query.split(/\s+/).map(plainWords).filter((words) => words.length > 0).slice(0, MOST_TERMS);
  return terms.length > 0 ? and(...terms.map((words) => matchesTerm(ctx, words))) : sql`0`;
}
