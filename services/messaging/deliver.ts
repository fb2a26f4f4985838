import { and, eq, gt, inArray, lt, sql } from "drizzle-orm";
import { type MessageRow, messages, optOuts } from "../../db/schema/messaging.ts";
import { jobs } from "../../db/schema/work.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { rootCause } from "../../domain/faults.ts";
import { isSubscriber, type MessageChannel, type MessageStatus, type Purpose } from "../../domain/messaging/terms.ts";
import { OutsideFailure } from "../../domain/work/jobs.ts";
import type { Change } from "../change.ts";
import { findClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context, Platform } from "../context.ts";
import { recordScan, scan } from "../privacy/scan.ts";
import { JOBS_TOPIC } from "../pulse.ts";
import type { Download } from "../seals/copies.ts";
import type { Carrier, Outcome } from "./carriers/carrier.ts";
import { carryEvent } from "./carriers/hook.ts";
import { carryMail } from "./carriers/mail.ts";
import { carryText } from "./carriers/text.ts";
import { send } from "./door.ts";
import { notify } from "./notifications.ts";
import { Forbidden } from "./outbound.ts";

const CARRIERS: Record<MessageChannel, Carrier> = {
  ...{
    email: carryMail,
    sms: carryText,
    whatsapp: carryText,
    slack: carryEvent,
    teams: carryEvent,
    webhook: carryEvent,
  },
  portal: () => Promise.resolve({ status: "failed", detail: "Messages only come in by the portal." }),
  in_app: () => Promise.resolve({ status: "delivered", detail: "It is shown in the app." }),
};
const LINK_LABELS: Partial<Record<Purpose, string>> = {
  notice: "Follow your claim",
  direct: "Follow your claim",
  invitation: "Join",
  share: "Open the claim",
};
const ATTEMPTS_KEPT = 20;
const EVENTS_KEPT_DAYS = 90;

export function findMessage({ db, tenant }: Context, id: string): Promise<MessageRow | undefined> {
  return db.sql.select().from(messages).where(and(eq(messages.tenantId, tenant.id), eq(messages.id, id))).get();
}

/** Scans a message, makes one attempt with what may leave, and says how it went. */
export async function carry(ctx: Context, written: MessageRow, stopping?: AbortSignal): Promise<Outcome> {
  const scanned = await scan(ctx, written);
  const outcome: Outcome = "blocked" in scanned
    ? { status: "blocked", detail: scanned.blocked }
    : await handOver(ctx, { ...written, subject: scanned.subject, body: scanned.body }, scanned.files, stopping);
  const redacted = scanned.kinds.length > 0 && (outcome.status === "sent" || outcome.status === "delivered");
  if (redacted || outcome.status === "blocked") await recordScan(ctx, written, scanned);
  return outcome;
}

async function handOver(
  ctx: Context,
  message: MessageRow,
  files: Download[],
  stopping?: AbortSignal,
): Promise<Outcome> {
  const { claimId, subject, body, link, purpose, channel } = message;
  const claim = claimId ? await findClaim(ctx, claimId) : undefined;
  const letter = {
    company: ctx.tenant.name,
    subject: claim ? `[${claimNumber(claim)}] ${subject}` : subject,
    body,
    link: link
      ? { url: ctx.site.origin + ctx.vault.decrypt(link), label: LINK_LABELS[purpose] ?? "Open in ClaimFlow" }
      : undefined,
  };
  return await CARRIERS[channel](ctx, { message, letter, files, claim, stopping }).catch((error) => {
    if (stopping?.aborted) throw error;
    return { status: error instanceof Forbidden ? "failed" : "later", detail: rootCause(error).message };
  });
}

/** A text that cannot be delivered goes by email if it can. Otherwise whoever has the claim is told. */
async function afterFailure(ctx: Context, change: Change, message: MessageRow): Promise<void> {
  const { claimId, purpose, name, subject, body, link, fallback, redact } = message;
  if (fallback) {
    const path = link ? ctx.vault.decrypt(link) : undefined;
    return void send(ctx, change, {
      claimId,
      purpose,
      name,
      subject,
      body,
      path,
      redact,
      channel: "email",
      address: fallback,
    });
  }
  const claim = claimId && (purpose === "notice" || purpose === "direct") ? await findClaim(ctx, claimId) : undefined;
  if (!claim?.assigneeId) return;
  await notify(ctx, change, [claim.assigneeId], {
    text: "A message could not be delivered",
    claimId: claim.id,
    path: `/claims/${claim.id}#messages`,
  });
}

/** A receiver that has come back gets all that waits for it now, and not each at the end of its own backoff. */
function hurryOthers({ db, tenant }: Context, change: Change, { address }: MessageRow): void {
  const backlog = db.sql.select({ id: messages.id }).from(messages)
    .where(and(eq(messages.tenantId, tenant.id), eq(messages.address, address), eq(messages.status, "queued")));
  const pastAnyLease = new Date(Date.parse(change.at) + 15_000).toISOString();
  change.write(
    db.sql.update(jobs).set({ availableAt: change.at }).where(
      and(inArray(jobs.subject, backlog), gt(jobs.availableAt, pastAnyLease)),
    ),
  );
  change.topics.add(JOBS_TOPIC);
}

/** Logs how a message fared, unless it has already got further: a provider's reports come in any order. */
export function recordOutcome(
  ctx: Context,
  id: string,
  { status, detail }: Outcome,
  from: MessageStatus[] = ["queued"],
): Promise<void> {
  const { db, tenant } = ctx;
  return commit(ctx, async (change) => {
    const message = await findMessage(ctx, id);
    if (!message || !from.includes(message.status)) return;
    const ok = status === "sent" || status === "delivered";
    const attempts = [...message.attempts, { at: change.at, ok, outcome: detail.slice(0, 300).toWellFormed() }].slice(
      -ATTEMPTS_KEPT,
    );
    const still = and(eq(messages.id, id), inArray(messages.status, from));
    change.write(
      db.sql.update(messages).set({ attempts, status: status === "later" ? "queued" : status }).where(still),
    );
    if (status === "opted_out") {
      change.write(
        db.sql.insert(optOuts).values({ tenantId: tenant.id, phone: message.address, since: change.at })
          .onConflictDoNothing(),
      );
    }
    if (status === "opted_out" || status === "failed") await afterFailure(ctx, change, message);
    if (ok && isSubscriber(message.channel)) hurryOthers(ctx, change, message);
  });
}

/** The job by which every message leaves. After a crash it may send one twice, under the same id. */
export async function deliverMessage(ctx: Context, id: string, stopping: AbortSignal): Promise<void> {
  const message = await findMessage(ctx, id);
  if (message?.status !== "queued") return;
  const outcome = await carry(ctx, message, stopping);
  await recordOutcome(ctx, id, outcome);
  if (outcome.status === "later") throw new OutsideFailure(outcome.detail);
}

export function giveUpMessage(ctx: Context, id: string): Promise<void> {
  return recordOutcome(ctx, id, { status: "failed", detail: "Given up on. It can be sent again." });
}

/** The ledger has the events themselves. What goes is the log of telling others of them. */
export function forgetOldEvents({ db, now }: Platform): Promise<void> {
  const cutoff = new Date(now().getTime() - EVENTS_KEPT_DAYS * 86_400_000).toISOString();
  const told =
    sql`${messages.purpose} IN ('event', 'notification', 'test') AND ${messages.status} IN ('sent', 'delivered')`;
  return db.write([db.sql.delete(messages).where(and(told, lt(messages.createdAt, cutoff)))]);
}
