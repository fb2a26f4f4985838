import { and, eq, gt, type SQL } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { accessRequests } from "../../db/schema/access.ts";
import { notes } from "../../db/schema/claim-records.ts";
import { messages } from "../../db/schema/messaging.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { counted } from "../../domain/format.ts";
import { detect } from "../../domain/privacy/detect/detect.ts";
import { DATA_OF, type Kind, kindsNamed, PROTECTED } from "../../domain/privacy/kinds.ts";
import { withoutSecrets } from "../../domain/privacy/mask.ts";
import { objectionTo } from "../../domain/privacy/purposes.ts";
import { ClaimPrivacy, NewReveal } from "../../domain/privacy/views.ts";
import { invalidField, Problem, type ProblemCode } from "../../domain/problems.ts";
import { keptUntil } from "../../domain/rulesets/regulations.ts";
import { Change } from "../change.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { reachParts } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { findPurpose, privacyRules } from "./rules.ts";

const HOUR_MS = 3_600_000;

/** The protected kinds in a claim's files, facts, notes and answers. */
async function kindsHeld(ctx: Context, { claim, evidence, facts, tasks }: ClaimFile): Promise<Set<Kind>> {
  const [written, sent] = await Promise.all([
    ctx.db.sql.select({ text: notes.text }).from(notes).where(eq(notes.claimId, claim.id)),
    ctx.db.sql.select({ text: messages.body }).from(messages).where(
      and(eq(messages.claimId, claim.id), eq(messages.purpose, "direct")),
    ),
  ]);
  const texts = [
    ...[...written, ...sent].map(({ text }) => text),
    ...facts.map(({ chosen }) => chosen.value),
    ...[claim.details, ...tasks.map(({ answers, title }) => ({ ...answers, title }))].flatMap(Object.values),
  ];
  const found = texts.flatMap((text) => detect(String(text), { kinds: PROTECTED }).map(({ type }) => type));
  return new Set([...found, ...evidence.flatMap(({ details }) => details.holds ?? [])]);
}

export async function showPrivacy(ctx: Context, claimId: string): Promise<ClaimPrivacy> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect");
  const [{ reveal, purposes, outbound }, held] = [
    await privacyRules(ctx),
    await kindsHeld(ctx, await loadFile(ctx, claim)),
  ];
  const until = claim.erasedAt ? undefined : keptUntil((await loadRuleset(ctx, "regulations")).document, claim);
  return {
    masked: veil.masks.filter((kind) => held.has(kind)),
    needCode: reveal.secondFactor,
    minutes: reveal.minutes,
    purposes,
    outbound,
    purpose: ctx.actor.rights.purpose?.key ?? "",
    keptUntil: until ?? null,
  };
}

const ownReveals = ({ actor }: Context): SQL | undefined =>
  and(eq(accessRequests.memberId, actor.id), eq(accessRequests.permission, "claim.reveal"));

/**
 * Unmasks some kinds on one claim for a few minutes. It is a pass that needs no approver. `proveCode` checks a code from
 * the caller's authenticator, and is missing if they have none.
 */
export async function reveal(
  ctx: Context,
  claimId: string,
  asked: NewReveal,
  proveCode?: (code: string) => Promise<unknown>,
): Promise<void> {
  const [{ kinds, reason, code }, { db, actor, tenant }] = [asked, ctx];
  const claim = await reachClaim(ctx, claimId, "claim.reveal");
  const [{ reveal: { minutes, perHour, secondFactor } }, purpose] = [
    await privacyRules(ctx),
    await findPurpose(ctx, asked.purpose ?? actor.rights.purpose?.key ?? ""),
  ];
  const refuse = (problem: ProblemCode, why: string): never => {
    ctx.accessLog.note(ctx, "access.denied", { action: "claim.reveal", reason: why, claimId: claim.id });
    throw new Problem(problem, why);
  };
  const objection = objectionTo(purpose, [...new Set(kinds.map((kind) => DATA_OF[kind]))], claim.consents);
  if (objection) refuse("no_consent", objection);

  const guarded = kinds.filter((kind) => secondFactor.includes(kind));
  // A workspace's own identity provider is trusted to have asked for one.
  if (guarded.length > 0 && !ctx.vouched) {
    if (!proveCode) {
      refuse(
        "second_factor_needed",
        `Revealing a ${kindsNamed(guarded)} needs a person with a second factor. Set one up under your account.`,
      );
    }
    if (!code) throw invalidField("code", "Enter a code from your authenticator.");
    ctx.codeAttempts.count(`reveal ${actor.id}`);
    await proveCode?.(code).catch(() =>
      Promise.reject(invalidField("code", "That code is wrong. Enter the one that your app shows now."))
    );
    ctx.codeAttempts.forget(`reveal ${actor.id}`);
  }

  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const lately = and(
      ownReveals(ctx),
      gt(accessRequests.createdAt, new Date(Date.parse(change.at) - HOUR_MS).toISOString()),
    );
    if ((await db.sql.select({ id: accessRequests.id }).from(accessRequests).where(lately)).length >= perHour) {
      refuse(
        "too_many_requests",
        `You have revealed data ${counted(perHour, "time")} within the hour, which is the most allowed.`,
      );
    }
    const [id, endsAt] = [newId("pas"), new Date(Date.parse(change.at) + minutes * 60_000).toISOString()];
    change.write(
      db.sql.insert(accessRequests).values({
        ...{
          id,
          tenantId: tenant.id,
          memberId: actor.id,
          claimId: claim.id,
          permission: "claim.reveal",
          unmask: false,
          kinds,
        },
        ...{
          purpose: purpose.name,
          reason: withoutSecrets(reason),
          minutes,
          state: "active",
          createdAt: change.at,
          endsAt,
        },
      }),
    );
    record("pass.approved", {
      requestId: id,
      memberId: actor.id,
      name: actor.name,
      what: `reveal ${kindsNamed(kinds)} on ${claimNumber(claim)}`,
      endsAt,
    });
    change.topics.add(claim.id);
  });
  ctx.accessLog.note(ctx, "access.revealed", {
    claimId: claim.id,
    number: claimNumber(claim),
    kinds,
    purpose: purpose.name,
    reason: withoutSecrets(reason),
    minutes,
  });
}

/** Ends the reveals on a claim that meet a condition, within a commit that is under way. */
export function endReveals(ctx: Context, change: Change, claimId: string, where?: SQL): void {
  const { permission, endsAt, claimId: ofClaim } = accessRequests;
  const live = and(
    eq(accessRequests.tenantId, ctx.tenant.id),
    eq(permission, "claim.reveal"),
    eq(ofClaim, claimId),
    gt(endsAt, change.at),
    where,
  );
  change.write(ctx.db.sql.update(accessRequests).set({ state: "expired", endsAt: change.at }).where(live));
  change.topics.add(claimId);
}

export function maskAgain(ctx: Context, claimId: string): Promise<void> {
  return commit(
    ctx,
    async (change) => endReveals(ctx, change, (await reachClaim(ctx, claimId, "claim.inspect")).id, ownReveals(ctx)),
  );
}
