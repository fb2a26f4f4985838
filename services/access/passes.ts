import { and, count, desc, eq, inArray, isNull, lt, ne, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { type AccessRequestRow, accessRequests, members } from "../../db/schema/access.ts";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { goesWith, isClaimAction } from "../../domain/access/actions.ts";
import { accessTo, type Actor, allows, isStaff, withoutPasses } from "../../domain/access/decision.ts";
import {
  AccessRequest,
  describePass,
  type NewRequest,
  type PassState,
  type RequestQuery,
} from "../../domain/access/passes.ts";
import { atOddsWith } from "../../domain/access/rights.ts";
import type { ClaimTies } from "../../domain/access/scope.ts";
import { isShown, SUBJECTS } from "../../domain/access/subjects.ts";
import { plainVeil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { counted } from "../../domain/format.ts";
import type { Page } from "../../domain/parse.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { Change, type Recorder } from "../change.ts";
import { findClaim, loadTies, survivorOf } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { notify } from "../messaging/notifications.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { authorize, can } from "./authorize.ts";
import { peopleWhoMay } from "./members.ts";
import { namesOf } from "./names.ts";

const MOST_PENDING = 20;

type Row = AccessRequestRow;

async function present(ctx: Context, rows: Row[]): Promise<AccessRequest[]> {
  const [now, people] = [
    ctx.now().toISOString(),
    await namesOf(ctx, rows.flatMap((row) => [row.memberId, row.decidedBy])),
  ];
  const { id, year, serial } = claims;
  const numbers = await ctx.db.sql.select({ id, year, serial }).from(claims).where(
    inArray(id, rows.flatMap(({ claimId }) => claimId ?? [])),
  );
  return rows.map(({ position: _, tenantId: __, kinds: ___, memberId, decidedBy, ...row }) => {
    const claim = numbers.find((one) => one.id === row.claimId);
    return {
      ...plainVeil(ctx.actor).scrub(row),
      state: row.state === "active" && (row.endsAt ?? "") <= now ? "expired" : row.state,
      claimNumber: claim ? claimNumber(claim) : null,
      member: people.find((one) => one.id === memberId) ?? { id: memberId, name: "" },
      decidedBy: people.find((one) => one.id === decidedBy) ?? null,
    };
  });
}

const oversees = (ctx: Context): boolean => can(ctx, "access.approve") || can(ctx, "access.review");

function inReach(ctx: Context): SQL | undefined {
  return and(
    eq(accessRequests.tenantId, ctx.tenant.id),
    isNull(accessRequests.kinds),
    oversees(ctx) ? undefined : eq(accessRequests.memberId, ctx.actor.id),
  );
}

function inState({ now }: Context, wanted?: PassState): SQL | undefined {
  const state = sql`CASE WHEN ${accessRequests.state} = 'active' AND ${accessRequests.endsAt} <= ${now().toISOString()}
    THEN 'expired' ELSE ${accessRequests.state} END`;
  return wanted && eq(state, wanted);
}

/** One's own requests, or everyone's for those who approve or review them. Newest first. */
export async function listRequests(ctx: Context, query: RequestQuery): Promise<Page<AccessRequest>> {
  const [before, { position, purpose, reason }] = [readCursor(query, z.number()), accessRequests];
  const rows = await ctx.db.sql.select({ request: accessRequests }).from(accessRequests)
    .innerJoin(members, eq(members.id, accessRequests.memberId))
    .where(and(
      inReach(ctx),
      inState(ctx, query.state),
      before === undefined ? undefined : lt(position, before),
      query.q
        ? sql`instr(lower(${members.name} || ' ' || ${purpose} || ' ' || ${reason}), lower(${query.q}))`
        : undefined,
    )).orderBy(desc(position)).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows.map(({ request }) => request), query, (last) => last.position);
  return { data: await present(ctx, data), nextCursor };
}

export async function countPending(ctx: Context): Promise<number> {
  const others = and(inReach(ctx), eq(accessRequests.state, "pending"), ne(accessRequests.memberId, ctx.actor.id));
  return (await ctx.db.sql.select({ total: count() }).from(accessRequests).where(others).get())?.total ?? 0;
}

export async function showRequest(ctx: Context, id: string): Promise<AccessRequest> {
  const [request] = await present(
    ctx,
    await ctx.db.sql.select().from(accessRequests).where(and(inReach(ctx), eq(accessRequests.id, id))),
  );
  if (!request) throw notFound("request");
  return request;
}

/** Nobody can lend what their own role does not give them. */
function canLend(
  lender: Actor,
  { permission, unmask }: Pick<Row, "permission" | "unmask">,
  claim?: ClaimTies,
): boolean {
  const actor = withoutPasses(lender);
  return allows(actor, permission, claim) &&
    (!unmask || !claim || SUBJECTS.every((subject) => isShown(accessTo(actor, subject, claim))));
}

async function claimOf(ctx: Context, claimId?: string | null): Promise<ClaimRow | undefined> {
  const claim = claimId ? await findClaim(ctx, claimId) : undefined;
  if (claimId && !claim) throw notFound("claim");
  return claim && await survivorOf(ctx, claim);
}

export function requestAccess(ctx: Context, asked: NewRequest): Promise<AccessRequest> {
  const [{ db, tenant, actor }, { permission, unmask, purpose, reason, minutes }] = [ctx, asked];
  if (!isStaff(actor)) throw new Problem("forbidden", "Temporary access is for the insurer's own people.");
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const { passes: { longestHours, purposes } } = (await loadRuleset(ctx, "access")).document;
    if (!purposes.includes(purpose)) throw invalidField("purpose", `Choose one of: ${purposes.join(", ")}.`);
    if (minutes > longestHours * 60) throw invalidField("minutes", `Ask for at most ${counted(longestHours, "hour")}.`);
    if (goesWith(permission, atOddsWith(actor.rights.fields))) {
      throw invalidField("permission", "This would show what your role conceals. Ask to see one claim unmasked.");
    }
    const claim = await claimOf(ctx, asked.claimId);
    if (isClaimAction(permission) !== Boolean(claim) || (unmask && !claim)) {
      throw invalidField("claimId", "Name a claim for a permission on a claim, and only then.");
    }
    const ties = claim && await loadTies(ctx, claim);
    if (canLend(actor, asked, ties)) throw new Problem("wrong_state", "Your role allows this already.");
    const pending = await db.sql.select().from(accessRequests).where(
      and(eq(accessRequests.memberId, actor.id), eq(accessRequests.state, "pending")),
    );
    if (
      pending.some((row) =>
        row.permission === permission && row.claimId === (claim?.id ?? null) && row.unmask === unmask
      )
    ) {
      throw new Problem("already_exists", "You have asked for this already, and it waits for approval.");
    }
    if (pending.length >= MOST_PENDING) {
      throw new Problem("wrong_state", `${MOST_PENDING} of your requests wait already.`);
    }

    const row = {
      ...asked,
      id: newId("pas"),
      claimId: claim?.id ?? null,
      state: "pending",
      createdAt: change.at,
    } as const;
    change.write(db.sql.insert(accessRequests).values({ ...row, tenantId: tenant.id, memberId: actor.id }));
    const [member, number] = [{ id: actor.id, name: actor.name }, claim ? claimNumber(claim) : null];
    const request = { ...row, member, claimNumber: number, decidedBy: null, note: null, endsAt: null };
    record("pass.requested", { ...about(request), purpose, reason, minutes });
    const approvers = (await peopleWhoMay(ctx, "access.approve")).filter((one) =>
      one.id !== actor.id && canLend(one, asked, ties)
    );
    await notify(ctx, change, approvers.map(({ id }) => id), {
      text: `${actor.name} asks to ${describePass(request)}`,
      path: "/access",
    });
    return request;
  });
}

function about(request: AccessRequest): Record<"requestId" | "memberId" | "name" | "what", string> {
  return { requestId: request.id, memberId: request.member.id, name: request.member.name, what: describePass(request) };
}

/** Saves a request's new state, tells its asker, and wakes their open streams. */
async function move(
  ctx: Context,
  change: Change,
  request: AccessRequest,
  edit: Partial<Row>,
  news: string,
): Promise<void> {
  const { id, claimId, member } = request;
  change.write(ctx.db.sql.update(accessRequests).set(edit).where(eq(accessRequests.id, id)));
  change.topics.add(claimId ?? ctx.tenant.id);
  const path = edit.state === "active" && claimId ? `/claims/${claimId}` : "/access";
  if (member.id !== ctx.actor.id) {
    await notify(ctx, change, [member.id], { text: `Your access to ${describePass(request)} ${news}`, path });
  }
}

export async function approveRequest(ctx: Context, id: string): Promise<AccessRequest> {
  authorize(ctx, "access.approve");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const request = await showRequest(ctx, id);
    if (request.state !== "pending") throw new Problem("wrong_state", "This request no longer waits for approval.");
    if (request.member.id === ctx.actor.id) throw new Problem("forbidden", "Someone else must approve your request.");
    // Whoever can make a key could otherwise approve their own.
    if (ctx.actor.kind !== "person") throw new Problem("forbidden", "A person must approve this, not an API key.");
    const claim = await claimOf(ctx, request.claimId);
    if (!canLend(ctx.actor, request, claim && await loadTies(ctx, claim))) {
      throw new Problem("forbidden", "Your own role does not allow this, so you cannot allow it to someone else.");
    }
    const endsAt = new Date(Date.parse(change.at) + request.minutes * 60_000).toISOString();
    await move(ctx, change, request, { state: "active", decidedBy: ctx.actor.id, endsAt }, "is approved");
    record("pass.approved", { ...about(request), endsAt });
    change.enqueue("pass.expire", id, request.minutes * 60_000);
  });
  return await showRequest(ctx, id);
}

/** Declines a request or revokes a pass, within a commit that is under way. */
export async function endPass(
  ctx: Context,
  change: Change,
  record: Recorder,
  id: string,
  note: string | null,
): Promise<void> {
  const request = await showRequest(ctx, id);
  if (request.state !== "pending" && request.state !== "active") {
    throw new Problem("wrong_state", "This has ended already.");
  }
  const state = request.state === "pending" && request.member.id !== ctx.actor.id ? "declined" : "revoked";
  const endsAt = request.endsAt && change.at;
  await move(
    ctx,
    change,
    request,
    { state, note, endsAt, decidedBy: request.decidedBy?.id ?? ctx.actor.id },
    `was ${state}`,
  );
  record("pass.ended", { ...about(request), state, note });
}

/** Anyone may withdraw or give back their own. */
export async function endRequest(ctx: Context, id: string, note: string | null): Promise<AccessRequest> {
  if ((await showRequest(ctx, id)).member.id !== ctx.actor.id) authorize(ctx, "access.approve");
  await commit(ctx, async (change) => endPass(ctx, change, await change.workspace(), id, note));
  return await showRequest(ctx, id);
}

/** The job that records a pass's end. The pass stops working at that time whether or not this has run. */
export function expirePass(ctx: Context, id: string): Promise<void> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    if (
      !await ctx.db.sql.select().from(accessRequests).where(
        and(eq(accessRequests.id, id), eq(accessRequests.state, "active")),
      ).get()
    ) return;
    const request = await showRequest(ctx, id);
    await move(ctx, change, request, { state: "expired" }, "has ended");
    record("pass.ended", { ...about(request), state: "expired", note: null });
  });
}
