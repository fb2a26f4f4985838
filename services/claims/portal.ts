import { and, eq, notLike } from "drizzle-orm";
import { tenants } from "../../db/schema/access.ts";
import { parties } from "../../db/schema/claim-records.ts";
import { events } from "../../db/schema/ledger.ts";
import { isOpen } from "../../domain/claims/life-cycle.ts";
import type { PortalReport, Progress } from "../../domain/claims/portal.ts";
import { claimNumber, CONTACT_CHANNELS } from "../../domain/claims/terms.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import { toMajorUnits } from "../../domain/facts/money.ts";
import { PartyDetails } from "../../domain/claims/parties.ts";
import { parse } from "../../domain/parse.ts";
import { Problem, refuseFaults } from "../../domain/problems.ts";
import { contextForMember, findTenant } from "../access/actors.ts";
import { authorize } from "../access/authorize.ts";
import { followLink } from "../access/links.ts";
import { namesOf } from "../access/names.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { addEvidence } from "../evidence/add.ts";
import { parsePayload } from "../ledger/read.ts";
import { inStream } from "../ledger/streams.ts";
import { activeConnection } from "../messaging/connection-store.ts";
import { portalPath } from "../messaging/notices.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { loadFile } from "./claim-file.ts";
import { type LossReport, openClaim } from "./intake.ts";
import { listNotes } from "./notes.ts";
import { addContact, addParty } from "./parties.ts";
import { settle } from "./settle.ts";
import { addStatement, writeStatement } from "./statement.ts";
import { reachParts } from "./veils.ts";
import { listClaims } from "./view.ts";

const NEEDED = ["insuredName", "lossDate", "lossDescription"] as const;

/** A workspace that takes reports from people with no account. One that does not looks like one that is not there. */
export async function openPortal(platform: Platform, slug: string): Promise<Context> {
  const tenant = await findTenant(platform, { slug });
  const ctx = tenant && asSystem(platform, tenant);
  if (ctx && (await loadRuleset(ctx, "branding")).document.portal.open) return ctx;
  throw new Problem("not_found", "No insurer takes reports at this address. Check the link that you were given.");
}

/** Files a claimant's own report, as them if they are signed in. Gives the path at which they follow it. */
export async function reportLoss(
  ctx: Context,
  { facts, informedBy }: PortalReport,
  parts: LossReport["parts"],
): Promise<string> {
  authorize(ctx, "claim.file");
  refuseFaults(
    NEEDED.filter((field) => !String(facts[field] ?? "").trim()).map((field) => ({
      field,
      message: `${FIELDS[field].label}: Give an answer.`,
    })),
  );
  const reporter = parse(PartyDetails, {
    role: "reporter",
    name: facts.insuredName,
    email: facts.email || null,
    phone: facts.phone || null,
    informedBy,
  });
  const statement = await writeStatement(ctx, facts);
  for (const { staged } of parts) await staged.keep(ctx.tenant.id);

  return await commit(ctx, async (change) => {
    const sender = ctx.actor.kind === "person" ? ctx : change.actAs(addContact(ctx, change, reporter.name));
    const file = await openClaim(sender, change, { channel: "portal" });
    const party = file.parties[0] ?? addParty(sender, change, file, reporter, sender.actor.id);
    addStatement(sender, change, file, statement);
    for (const part of parts) addEvidence(sender, change, file, part, {});
    await settle(sender, change, file);
    return await portalPath(sender, change, file.claim, party);
  });
}

/** The party that a portal link was sent to, and their claim. */
export async function followPortalLink(platform: Platform, token: string): Promise<{ ctx: Context; claimId: string }> {
  const memberId = (await followLink(platform, "portal", token))?.scope.memberId ?? "";
  const ctx = await contextForMember(platform, memberId);
  const party = await platform.db.sql.select().from(parties).where(eq(parties.memberId, memberId)).get();
  if (ctx && party) return { ctx, claimId: party.claimId };
  throw new Problem("link_expired", "Use the link in our latest message, or ask your adjuster for a new one.");
}

export async function showProgress(ctx: Context, id: string): Promise<Progress> {
  const [claim, veil] = await reachParts(ctx, id, "claim.read");
  const { evidence } = await loadFile(ctx, claim);
  const { status, verdict, currency, approvedMinor, deductibleMinor } = claim;
  const changes = await ctx.db.sql.select().from(events)
    .where(and(inStream(ctx.tenant.id, claim.id), eq(events.type, "claim.status_changed"))).orderBy(events.sequence);
  const moves = changes.map(({ payload, at }) => ({ status: parsePayload(payload)?.to, at }));
  const number = claimNumber(claim);
  ctx.accessLog.note(ctx, "access.claim", { claimId: claim.id, number });
  return veil.scrub({
    ...{ id: claim.id, number, status },
    history: [
      { status: "submitted", at: claim.reportedAt },
      ...moves.filter(({ status }) => status && status !== "submitted"),
    ],
    handler: (await namesOf(ctx, [claim.assigneeId]))[0]?.name ?? null,
    approved: currency && approvedMinor !== null && veil.shows("settlement")
      ? {
        amount: toMajorUnits(approvedMinor, currency),
        deductible: toMajorUnits(deductibleMinor ?? 0, currency),
        currency,
      }
      : null,
    rejectedBecause: verdict?.status === "rejected" ? verdict.reason : null,
    missing: isOpen(claim) && status !== "submitted"
      ? claim.gaps.filter(({ kind }) => kind === "missing").map(({ message }) => message)
      : [],
    notes: (await listNotes(ctx, claim.id, { limit: 50 }, "shared")).data,
    documents: evidence.filter(({ addedBy, role }) => addedBy === ctx.actor.id && role !== "inline")
      .map(({ id, name, receivedAt }) => ({ id, name, receivedAt })),
  });
}

/** The short name of the installation's workspace, if it has just one. */
export async function onlyPortal({ db }: Platform): Promise<string | undefined> {
  const [only, another] = await db.sql.select({ slug: tenants.slug }).from(tenants).where(
    notLike(tenants.slug, "sample%"),
  ).limit(2);
  return another ? undefined : only?.slug;
}

/** What the form for a report can offer this reporter. */
export async function portalOffer(
  ctx: Context,
): Promise<{ welcome: string; channels: Record<string, string>; policies: string[] }> {
  const { smsFrom, whatsappFrom } = (await activeConnection(ctx, "twilio"))?.settings ?? {};
  const { email, sms, whatsapp } = CONTACT_CHANNELS;
  const own = ctx.actor.kind === "person" ? (await listClaims(ctx, { order: "newest", limit: 20 })).data : [];
  return {
    welcome: (await loadRuleset(ctx, "branding")).document.portal.welcome,
    channels: { email, ...smsFrom && { sms }, ...whatsappFrom && { whatsapp } },
    policies: [
      ...new Set(
        own.flatMap(({ facts }) => facts).filter(({ field }) => field === "policyNumber").map(({ value }) =>
          String(value)
        ),
      ),
    ],
  };
}
