/** The recipient's side of a share link: a one-time code, a short visit, and pages that are drawn for them alone. */
import { randomInt } from "node:crypto";
import type { ShareStep } from "../../domain/access/events.ts";
import { fixedRights } from "../../domain/access/rights.ts";
import { SharedClaim } from "../../domain/access/shares.ts";
import type { Veil } from "../../domain/access/veil.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { displayValue } from "../../domain/facts/display.ts";
import { outwardValue } from "../../domain/facts/fact.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../../domain/facts/fields.ts";
import { keysOf } from "../../domain/keys.ts";
import { asShares } from "../../domain/privacy/covers.ts";
import { SECRET } from "../../domain/privacy/kinds.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import type { MarkKind } from "../../domain/rulesets/regulations.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { findClaim } from "../claims/reach.ts";
import { veilOf } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { send } from "../messaging/door.ts";
import { drawCovered, findPersonal, planFor } from "../privacy/redaction.ts";
import { findTenant } from "./actors.ts";
import { followLink, type Link, linksEver, listLinks, mintLink, spendLink } from "./links.ts";

const CODE_MINUTES = 10;
export const VISIT_MINUTES = 60;
const SHARED_SIDE = 1600;

/** Nobody can tell whose a name or a number on a page is, so it stays only if the template shows everyone's. */
const SHOWN_WITH = {
  name: ["insuredName", "otherParties"],
  phone: ["phone", "otherParties"],
  email: ["email", "otherParties"],
  address: ["lossLocation"],
  plate: ["licensePlate"],
} satisfies Partial<Record<MarkKind, Field[]>>;

/** Someone at a share link that still works. */
export interface Caller {
  ctx: Context;
  link: Link<"share">;
  client: string;
}

export async function followShare(platform: Platform, token: string, client: string): Promise<Caller> {
  const link = await followLink(platform, "share", token);
  const tenant = link?.tenantId && await findTenant(platform, { id: link.tenantId });
  if (!link || !tenant) {
    throw new Problem("link_expired", "It has expired or was revoked. Ask the sender for a new one.");
  }
  return { ctx: asSystem(platform, tenant), link, client };
}

function note(
  { ctx, link: { id, scope }, client }: Caller,
  step: ShareStep,
  more?: { evidenceId: string; name: string; page: number },
): void {
  ctx.accessLog.note(ctx, "access.link", {
    linkId: id,
    claimId: scope.claimId,
    recipient: scope.recipient,
    purpose: scope.purpose,
    step,
    client,
    ...more,
  });
}

async function requireVisitsLeft({ ctx, link }: Caller): Promise<void> {
  const visits = await linksEver(ctx, "share_visit", ctx.tenant.id, { shareId: link.id });
  if (visits.length >= (link.scope.mostVisits ?? Infinity)) {
    throw new Problem("link_expired", "It has been opened as often as it may be. Ask the sender for a new one.");
  }
}

/** Sends a new code to the recipient's own address, so that a link which was passed on opens nothing. */
export async function sendCode(caller: Caller): Promise<void> {
  const { ctx, link: { id: shareId, scope: { email, recipient, claimId, sharedBy } } } = caller;
  ctx.codeAttempts.count(`send ${shareId}`);
  await requireVisitsLeft(caller);
  await commit(ctx, async (change) => {
    const code = String(randomInt(1e8)).padStart(8, "0");
    const older = await listLinks(ctx, "share_code", ctx.tenant.id, { shareId });
    const terms = { hours: CODE_MINUTES / 60, token: ctx.vault.derive(`${shareId} ${code}`) };
    change.write(
      ...older.map((one) => spendLink(ctx, one)),
      mintLink(ctx, "share_code", ctx.tenant.id, { shareId }, terms).statement,
    );
    // As the sharer's message, so that with no mail server they find it in their outbox and can pass it on.
    send({ ...ctx, actor: { ...ctx.actor, id: sharedBy } }, change, {
      ...{ purpose: "share", channel: "email", address: email, name: recipient, claimId },
      subject: "Your code for the shared claim",
      body: `Your code is ${code}. It works once, for ${CODE_MINUTES} minutes.`,
    });
  });
  note(caller, "code_sent");
}

/** Spends a code, and gives the token of a visit. */
export async function enterShare(caller: Caller, typed: string): Promise<string> {
  const { ctx, link: { id: shareId } } = caller;
  ctx.codeAttempts.count(`try ${shareId}`);
  const token = await commit(ctx, async (change) => {
    const code = await followLink(ctx, "share_code", ctx.vault.derive(`${shareId} ${typed.replace(/[\s-]/g, "")}`));
    if (!code) return undefined;
    await requireVisitsLeft(caller);
    const visit = mintLink(ctx, "share_visit", ctx.tenant.id, { shareId }, { hours: VISIT_MINUTES / 60 });
    change.write(spendLink(ctx, code), visit.statement);
    return visit.token;
  });
  note(caller, token ? "entered" : "code_refused");
  if (!token) throw invalidField("code", "That code is wrong, or too old. Use the latest one, or ask for another.");
  ctx.codeAttempts.forget(`try ${shareId}`);
  return token;
}

export async function isVisiting({ ctx, link }: Caller, visit = ""): Promise<boolean> {
  return (await followLink(ctx, "share_visit", visit))?.scope.shareId === link.id;
}

/** The recipient is an actor like any other, whose one field rule is the template. */
async function sharedFile(caller: Caller, visit?: string): Promise<[ClaimFile, Veil]> {
  const { ctx, link: { id, scope: { claimId, recipient, fields, template } } } = caller;
  if (!await isVisiting(caller, visit)) throw new Problem("unauthenticated", "Ask for a code, and enter it.");
  const claim = await findClaim(ctx, claimId);
  if (!claim || claim.mergedIntoId) {
    throw new Problem("link_expired", "This claim is now part of another. Ask the sender for a new link.");
  }
  const hidden = {
    access: "hide" as const,
    subjects: CLAIM_FIELDS.filter((field) => !fields.includes(field)),
    when: [],
    role: template,
  };
  const rights = { ...fixedRights("claimant"), may: {}, fields: [hidden], masks: SECRET };
  const file = await loadFile(ctx, claim);
  return [file, veilOf({ actor: { id, kind: "contact", name: recipient, role: "recipient", rights } }, file)];
}

export async function showShared(caller: Caller, visit?: string): Promise<SharedClaim> {
  const [{ ctx: { tenant }, link: { scope, expiresAt } }, [{ claim, facts, evidence }, veil]] = [
    caller,
    await sharedFile(caller, visit),
  ];
  note(caller, "viewed");
  return {
    ...{
      company: tenant.name,
      number: claimNumber(claim),
      recipient: scope.recipient,
      purpose: scope.purpose,
      expiresAt: expiresAt ?? "",
    },
    ...veil.scrub({
      facts: facts.filter(({ field }) => veil.shows(field)).map(({ field, chosen, doubt }) => ({
        field,
        label: FIELDS[field].label + (doubt ? " (not confirmed)" : ""),
        text: displayValue(field, outwardValue(chosen), tenant.locale),
      })),
      files: evidence.filter(({ id }) => scope.evidenceIds.includes(id)).map(({ id, name, details }) => ({
        id,
        name,
        pages: details.pages?.length ?? 0,
      })),
    }),
  };
}

/** One page as a JPEG, redacted and without what the template leaves out, under a watermark. No original leaves. */
export async function drawSharedPage(
  caller: Caller,
  visit: string | undefined,
  evidenceId: string,
  page: number,
): Promise<Uint8Array> {
  const [{ ctx, link: { id, scope } }, [file, veil]] = [caller, await sharedFile(caller, visit)];
  const row = file.evidence.find((one) => one.id === evidenceId && scope.evidenceIds.includes(one.id));
  const size = row?.details.pages?.[page - 1];
  if (!row || !size) throw notFound("page");
  const hidden = file.candidates.flatMap(({ evidenceId: source, field, anchor }) =>
    source === row.id && !veil.shows(field) && anchor && "page" in anchor && anchor.page === page
      ? { page, box: asShares(anchor.box, size) }
      : []
  );
  const outside = keysOf(SHOWN_WITH).filter((kind) => !SHOWN_WITH[kind].every(veil.shows));
  const { kinds, boxes } = await planFor(ctx, file, row, [...veil.masks, ...outside]);
  const { marks } = await findPersonal(ctx, file, row, kinds);
  const lines = [
    scope.email,
    `${claimNumber(file.claim)}  ${ctx.now().toISOString().slice(0, 16).replace("T", " ")} UTC`,
    id,
  ];

  const drawn = await drawCovered(ctx, row, page, [...hidden, ...marks, ...boxes], lines, SHARED_SIDE);
  note(caller, "page", { evidenceId, name: row.name, page });
  return drawn;
}
