/** The decision as conditions on `claims`, so that what is hidden affects neither counts, paging, sums nor search. */
import { and, eq, exists, inArray, isNull, not, or, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { parties } from "../../db/schema/claim-records.ts";
import { claims } from "../../db/schema/claims.ts";
import { evidence } from "../../db/schema/evidence.ts";
import { tasks } from "../../db/schema/work.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { passesFor, scopesOf, unmaskedClaims } from "../../domain/access/decision.ts";
import { Scope } from "../../domain/access/scope.ts";
import { type Access, GIVES_AWAY, isPart, isShown, type Subject } from "../../domain/access/subjects.ts";
import type { Context } from "../context.ts";

const [ALWAYS, NEVER] = [sql`1`, sql`0`];
const all = (conditions: SQL[]): SQL => and(...conditions.filter((one) => one !== ALWAYS)) ?? ALWAYS;
const any = (conditions: SQL[]): SQL => conditions.includes(ALWAYS) ? ALWAYS : or(...conditions) ?? NEVER;

/** The actor has the claim, or one of its open tasks. */
export function assignedTo({ db, actor }: Context): SQL {
  const held = alias(tasks, "held");
  const holdsTask = db.sql.select({ id: held.id }).from(held)
    .where(and(eq(held.claimId, claims.id), eq(held.status, "open"), eq(held.assigneeId, actor.id)));
  return any([sql`${claims.assigneeId} IS ${actor.id}`, exists(holdsTask)]);
}

function filedBy({ db, actor }: Context): SQL {
  const sent = alias(evidence, "sent");
  const sentEvidence = db.sql.select({ id: sent.id }).from(sent)
    .where(and(eq(sent.claimId, claims.id), eq(sent.addedBy, actor.id), not(sent.underPass)));
  const isParty = db.sql.select({ id: parties.id }).from(parties).where(
    and(eq(parties.claimId, claims.id), eq(parties.memberId, actor.id)),
  );
  return any([eq(claims.filedBy, actor.id), exists(sentEvidence), exists(isParty)]);
}

function within(ctx: Context, scope: Scope, ifUnknown: boolean): SQL {
  const tied = (tie: string): SQL =>
    tie === "filed" ? filedBy(ctx) : tie === "assigned" ? assignedTo(ctx) : isNull(claims.assigneeId);
  return all(scope.map(({ on, is, values }) => {
    const among = on === "tie" ? any(values.map(tied)) : sql`${claims[on]} IN ${values}`;
    const test = is === "one_of" ? among : sql`NOT (${among})`;
    return on === "tie" ? test : sql`coalesce(${test}, ${Number(ifUnknown)})`;
  }));
}

const among = (ids: string[]): SQL[] => ids.length > 0 ? [inArray(claims.id, ids)] : [];

export function claimsInReach(ctx: Context, action: ClaimAction): SQL {
  const lent = passesFor(ctx.actor, action).flatMap(({ claimId }) => claimId ?? []);
  const reached = any([...scopesOf(ctx.actor, action).map((scope) => within(ctx, scope, false)), ...among(lent)]);
  return all([eq(claims.tenantId, ctx.tenant.id), reached]);
}

/** The claims on which each of some subjects gets, by the first of its rules that holds, an access that will do. */
function ruledAs(ctx: Context, subjects: Subject[], willDo: (access: Access) => boolean): SQL {
  const lists = subjects.map((subject) => ctx.actor.rights.fields.filter((rule) => rule.subjects.includes(subject)))
    .filter((rules) => rules.some(({ access }) => !willDo(access)));
  // Subjects that the same rules decide are asked about once.
  return all([...new Map(lists.map((rules) => [JSON.stringify(rules), rules])).values()].map((rules) => {
    const cases = rules.map(({ when, access, consent }) => {
      const tagged = consent
        ? sql`(instr(${claims.consents}, ${JSON.stringify(consent.tag)}) > 0) = ${Number(consent.present)}`
        : ALWAYS;
      return sql`WHEN ${all([within(ctx, when, !isShown(access)), tagged])} THEN ${Number(willDo(access))}`;
    });
    return sql`(CASE ${sql.join(cases, sql` `)} ELSE 1 END)`;
  }));
}

/** The claims on which the actor is shown every one of some fields and parts. */
export function claimsShowing(ctx: Context, ...subjects: Subject[]): SQL {
  const needed = subjects.flatMap((subject) => [subject, ...isPart(subject) && GIVES_AWAY[subject] || []]);
  return any([ruledAs(ctx, needed, isShown), ...among(unmaskedClaims(ctx.actor))]);
}

/** The claims on which no field rule stops the actor from editing a field or part. */
export function claimsEditing(ctx: Context, subject: Subject): SQL {
  return all([ruledAs(ctx, [subject], (access) => access === "edit"), claimsShowing(ctx, subject)]);
}

/** An expression, which is null on claims where the actor is not shown all that it tells of. */
export function ifShown(ctx: Context, subjects: Subject[], value: SQLWrapper): SQL {
  const shown = claimsShowing(ctx, ...subjects);
  return shown === ALWAYS ? sql`${value}` : sql`(CASE WHEN ${shown} THEN ${value} END)`;
}
