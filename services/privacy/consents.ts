import { and, eq, inArray } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { accessRequests } from "../../db/schema/access.ts";
import type { ClaimRow } from "../../db/schema/claims.ts";
import { messages } from "../../db/schema/messaging.ts";
import { type ConsentRow, consents } from "../../db/schema/privacy.ts";
import { isStaff } from "../../domain/access/decision.ts";
import { MASK } from "../../domain/access/subjects.ts";
import { IN_HAND } from "../../domain/claims/life-cycle.ts";
import { counted, formatInstant } from "../../domain/format.ts";
import { agreedTag, refusedTag } from "../../domain/privacy/purposes.ts";
import { Consent, type NewConsent } from "../../domain/privacy/views.ts";
import { invalidField } from "../../domain/problems.ts";
import { PrivacyRules, SHARING, type UsePurpose } from "../../domain/rulesets/privacy.ts";
import { listLinks, spendLink } from "../access/links.ts";
import { Change } from "../change.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { partyOf } from "../claims/parties.ts";
import { findClaim, reachClaim } from "../claims/reach.ts";
import { reachParts } from "../claims/veils.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { tellParties } from "../messaging/notices.ts";
import { notify } from "../messaging/notifications.ts";
import { endReveals } from "./reveal.ts";
import { findPurpose, privacyRules } from "./rules.ts";

const DAY_MS = 86_400_000;

const present = ({ position: _, tenantId: __, claimId: ___, ...consent }: ConsentRow): Consent => consent;

const wordingOf = ({ tenant }: Context, { wording }: PrivacyRules["consent"]): string =>
  wording.replaceAll("{company}", () => tenant.name);

function consentsOf({ db }: Context, claim: ClaimRow): Promise<ConsentRow[]> {
  return db.sql.select().from(consents).where(eq(consents.claimId, claim.id)).orderBy(consents.position);
}

/** One party's refusal outweighs another's consent, as a claim's data cannot be told apart by whose it is. */
function tagsOf(rows: Consent[]): string[] {
  const latest = [...new Map(rows.map((row) => [`${row.partyId} ${row.purpose}`, row])).values()];
  return [
    ...new Set(
      latest.flatMap(({ state, purpose, data }) =>
        state === "withdrawn"
          ? refusedTag(purpose)
          : state === "given"
          ? data.map((one) => agreedTag(purpose, one))
          : []
      ),
    ),
  ];
}

/** Newest first. A claimant gets their own. */
export async function listConsents(ctx: Context, claimId: string): Promise<Consent[]> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.read");
  const own = (await loadFile(ctx, claim)).parties.filter(({ memberId }) => memberId === ctx.actor.id).map(({ id }) =>
    id
  );
  const rows = (await consentsOf(ctx, claim)).filter(({ partyId }) => isStaff(ctx.actor) || own.includes(partyId));
  return veil.scrub(rows.map((row) => ({ ...present(row), name: veil.shows("parties") ? row.name : MASK })).reverse());
}

/** What a claim's party can agree to or refuse, if the actor is one and there is anything. */
export async function consentsOffered(
  ctx: Context,
  claimId: string,
): Promise<{ purposes: UsePurpose[]; wording: string; days: number } | undefined> {
  const [{ parties }, { consent, purposes: all }] = [
    await loadFile(ctx, await reachClaim(ctx, claimId, "claim.read")),
    await privacyRules(ctx),
  ];
  const purposes = all.filter((one) => one.consent !== "none");
  const isParty = !isStaff(ctx.actor) && parties.some(({ memberId }) => memberId === ctx.actor.id);
  return isParty && purposes.length > 0
    ? { purposes, wording: wordingOf(ctx, consent), days: consent.days }
    : undefined;
}

/** Ends all that rested on a purpose: reveals, and for sharing, the claim's links and their unsent mail. Gives how many links. */
async function endUses(
  ctx: Context,
  change: Change,
  { claim, evidence }: ClaimFile,
  { purpose, purposeName }: Consent,
): Promise<number> {
  endReveals(ctx, change, claim.id, eq(accessRequests.purpose, purposeName));
  if (purpose !== SHARING) return 0;
  const links = [
    ...await listLinks(ctx, "share", ctx.tenant.id, { claimId: claim.id }),
    ...(await listLinks(ctx, "verification", ctx.tenant.id)).filter(({ scope }) =>
      evidence.some(({ id }) => id === scope.evidenceId)
    ),
  ];
  const unsent = and(
    eq(messages.claimId, claim.id),
    eq(messages.purpose, "share"),
    inArray(messages.status, ["queued", "waiting"]),
  );
  change.write(
    ...links.map((link) => spendLink(ctx, link)),
    ctx.db.sql.update(messages).set({ status: "cancelled" }).where(unsent),
  );
  return links.length;
}

async function announceChange(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  all: Consent[],
  consent: Consent,
  ended: boolean,
): Promise<void> {
  const [{ claim }, { id: consentId, partyId, purpose, purposeName, data, until, wording, method }] = [file, consent];
  const state = consent.state === "replaced" ? "given" : consent.state;
  claim.consents = tagsOf(all);
  const links = ended ? await endUses(ctx, change, file, consent) : undefined;
  change.record(claim, "consent.changed", {
    consentId,
    partyId,
    purpose,
    purposeName,
    state,
    data,
    until,
    wording,
    method,
    links,
  });
  if (state === "given" || !claim.assigneeId || claim.assigneeId === ctx.actor.id) return;
  const text = `Consent to “${purposeName}” ${state === "expired" ? "has expired" : "was withdrawn"}`;
  await notify(ctx, change, [claim.assigneeId], { text, claimId: claim.id, path: `/claims/${claim.id}#privacy` });
}

/** Records a party's consent, renewal, refusal or withdrawal. Each takes the place of their last word on that purpose. */
export function recordConsent(ctx: Context, claimId: string, said: NewConsent): Promise<Consent> {
  const [{ db, tenant, actor }, staff] = [ctx, isStaff(ctx.actor)];
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, staff ? "claim.edit" : "claim.add", staff ? ["parties"] : []);
    const file = await loadFile(ctx, claim);
    const party = file.parties.find(({ id, memberId }) => (staff ? id === said.partyId : memberId === actor.id));
    if (!party) throw invalidField("partyId", "Choose a party of this claim.");
    const [purpose, { consent: terms }] = [await findPurpose(ctx, said.purpose), await privacyRules(ctx)];
    if (purpose.consent === "none") throw invalidField("purpose", `“${purpose.name}” does not rest on consent.`);
    const { data = purpose.data, days = terms.days, given } = said;
    if (data.some((one) => !purpose.data.includes(one))) {
      throw invalidField("data", `“${purpose.name}” does not use all of that.`);
    }
    if (days > terms.days) throw invalidField("days", `Consent lasts at most ${counted(terms.days, "day")}.`);

    const consent: Consent = {
      ...{
        id: newId("cns"),
        partyId: party.id,
        name: party.name,
        purpose: purpose.key,
        purposeName: purpose.name,
        data,
        at: change.at,
      },
      ...{ state: given ? "given" : "withdrawn", method: staff ? said.method : "portal" },
      wording: given ? wordingOf(ctx, terms) : "",
      until: given ? new Date(Date.parse(change.at) + days * DAY_MS).toISOString() : null,
    };
    const earlier = await consentsOf(ctx, claim);
    const replaces = earlier.find((row) =>
      row.partyId === party.id && row.purpose === purpose.key && row.state === "given"
    );
    if (replaces) {
      change.write(
        db.sql.update(consents).set({ state: "replaced" }).where(eq(consents.id, replaces.id)),
      );
    }
    change.write(db.sql.insert(consents).values({ ...consent, tenantId: tenant.id, claimId: claim.id }));
    const narrows = replaces?.data.some((one) => !data.includes(one)) ?? false;
    await announceChange(ctx, change, file, [...earlier, consent], consent, !given || narrows);
    if (given && days > terms.noticeDays) {
      change.enqueue("consent.remind", consent.id, (days - terms.noticeDays) * DAY_MS);
    }
    if (given) change.enqueue("consent.expire", consent.id, days * DAY_MS);
    return consent;
  });
}

function whileGiven(
  ctx: Context,
  id: string,
  act: (change: Change, file: ClaimFile, consent: ConsentRow) => Promise<void>,
): Promise<void> {
  return commit(ctx, async (change) => {
    const row = await ctx.db.sql.select().from(consents).where(and(eq(consents.id, id), eq(consents.state, "given")))
      .get();
    const claim = row && await findClaim(ctx, row.claimId);
    if (row && claim) await act(change, await loadFile(ctx, claim), row);
  });
}

/** The job that tells a party, and whoever has the claim, that a consent will soon end. */
export function remindOfConsent(ctx: Context, id: string): Promise<void> {
  return whileGiven(ctx, id, async (change, file, { partyId, purposeName, until }) => {
    const [{ claim }, parties] = [file, file.parties.filter((party) => party.id === partyId)];
    if (!IN_HAND.includes(claim.status)) return;
    const text = `Consent to “${purposeName}” ends on ${formatInstant(until ?? "", ctx.tenant)}`;
    await tellParties(ctx, change, { ...file, parties }, "consent", { note: `${text}.` });
    if (claim.assigneeId) {
      await notify(ctx, change, [claim.assigneeId], { text, claimId: claim.id, path: `/claims/${claim.id}#privacy` });
    }
  });
}

export function expireConsent(ctx: Context, id: string): Promise<void> {
  return whileGiven(ctx, id, async (change, file, row) => {
    const expired = { ...row, state: "expired" as const };
    change.write(ctx.db.sql.update(consents).set({ state: "expired" }).where(eq(consents.id, id)));
    const needed = (await privacyRules(ctx)).purposes.some(({ key, consent }) =>
      key === row.purpose && consent === "required"
    );
    await announceChange(
      ctx,
      change,
      file,
      (await consentsOf(ctx, file.claim)).map((one) => (one.id === id ? expired : one)),
      expired,
      needed,
    );
  });
}

/** Writes to a party with their link to the portal, where they can agree or refuse. */
export function askForConsent(
  ctx: Context,
  claimId: string,
  { partyId, purpose }: { partyId: string; purpose: string },
): Promise<void> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["messages"]);
    const [file, { name }] = [await loadFile(ctx, claim), await findPurpose(ctx, purpose)];
    const party = partyOf(file, partyId);
    if (!party.informedBy) {
      throw invalidField("partyId", `${party.name} is not kept informed, and so has no link to the portal.`);
    }
    await tellParties(ctx, change, { ...file, parties: [party] }, "consent", {
      note: `We ask for your consent to “${name}”.`,
    });
  });
}
