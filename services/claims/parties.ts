import { and, eq } from "drizzle-orm";
import { getCountries, parsePhoneNumberFromString } from "libphonenumber-js/min";
import { newId } from "../../db/ids.ts";
import { members } from "../../db/schema/access.ts";
import { parties, type PartyRow } from "../../db/schema/claim-records.ts";
import type { Actor } from "../../domain/access/decision.ts";
import { fixedRights } from "../../domain/access/rights.ts";
import type { Party, PartyDetails } from "../../domain/claims/parties.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { byRoleAlone, can } from "../access/authorize.ts";
import { listLinks, spendLink } from "../access/links.ts";
import type { Change } from "../change.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { tellParties } from "../messaging/notices.ts";
import { type ClaimFile, loadFile } from "./claim-file.ts";
import { tiesOf } from "./reach.ts";
import { indexText } from "./search.ts";
import { reachParts } from "./veils.ts";

const MOST_PARTIES = 100;
export const NO_DETAILS = { organisation: null, email: null, phone: null, address: null, informedBy: null };

const partyView = ({ id, role, name, organisation, email, phone, address, informedBy, version }: PartyRow): Party => {
  return { id, role, name, organisation, email, phone, address, informedBy, version };
};

/** A phone number in international form. One with no country code is taken to be from the workspace's country. */
export function internationalNumber({ tenant }: Context, typed: string): string | undefined {
  const defaultCountry = getCountries().find((code) => code === new Intl.Locale(tenant.locale).maximize().region);
  const parsed = parsePhoneNumberFromString(typed, { defaultCountry });
  return parsed?.isPossible() ? parsed.number : undefined;
}

function checked(ctx: Context, details: PartyDetails): PartyDetails {
  const phone = details.phone && internationalNumber(ctx, details.phone);
  if (phone === undefined) throw invalidField("phone", "Enter a whole phone number. One from abroad starts with +.");
  if (details.informedBy === "email" && !details.email) throw invalidField("email", "Enter an address to write to.");
  if (details.informedBy && details.informedBy !== "email" && !phone) {
    throw invalidField("phone", "Enter a number to text.");
  }
  return { ...details, phone };
}

function store(ctx: Context, change: Change, { claim }: ClaimFile, row: PartyRow): void {
  const { id, role, name, organisation, email, phone, address, version } = row;
  change.write(ctx.db.sql.insert(parties).values(row).onConflictDoUpdate({ target: parties.id, set: row }));
  indexText(ctx, change, claim.id, `party:${id}`, [name, organisation, email, phone, address].join(" "));
  change.record(claim, "party.saved", { partyId: id, role, name, added: version === 1 });
}

/**
 * Someone outside who has no account. They belong to one party of one claim, so that giving another person's address
 * opens nothing of that person's.
 */
export function addContact(ctx: Context, change: Change, name: string): Actor {
  const contact = { id: newId("mem"), kind: "contact", name, role: "claimant" } as const;
  change.write(
    ctx.db.sql.insert(members).values({
      ...contact,
      tenantId: ctx.tenant.id,
      createdAt: change.at,
      roleSince: change.at,
    }),
  );
  return { ...contact, rights: fixedRights("claimant") };
}

/** Adds a party within a commit that is under way. */
export function addParty(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  details: PartyDetails,
  memberId?: string,
): PartyRow {
  const row = {
    ...checked(ctx, details),
    id: newId("pty"),
    tenantId: ctx.tenant.id,
    claimId: file.claim.id,
    memberId: memberId ?? addContact(ctx, change, details.name).id,
    version: 1,
  };
  file.parties.push(row);
  store(ctx, change, file, row);
  return row;
}

export function partyOf(file: ClaimFile, id: string): PartyRow {
  const party = file.parties.find((one) => one.id === id);
  if (!party) throw notFound("party");
  return party;
}

async function withdrawLinks(ctx: Context, change: Change, { memberId }: PartyRow): Promise<void> {
  change.write(...(await listLinks(ctx, "portal", ctx.tenant.id, { memberId })).map((link) => spendLink(ctx, link)));
}

export async function listParties(ctx: Context, claimId: string): Promise<Party[]> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect", ["parties"]);
  return veil.scrub((await loadFile(ctx, claim)).parties.map(partyView));
}

/** Adds a party, or replaces the details of one. Links that went to an address which is no longer used stop working. */
export function saveParty(
  ctx: Context,
  claimId: string,
  details: PartyDetails,
  partyId?: string,
  ifMatch?: string,
): Promise<Party> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["parties"]);
    const file = await loadFile(ctx, claim);
    const old = partyId === undefined ? undefined : partyOf(file, partyId);
    if (old) expectVersion(ifMatch, old.version);
    else if (file.parties.length >= MOST_PARTIES) {
      throw new Problem("too_large", `A claim has at most ${MOST_PARTIES} parties.`);
    }
    const party = old
      ? { ...old, ...checked(ctx, details), version: old.version + 1 }
      : addParty(ctx, change, file, details);
    const moved = (["informedBy", "email", "phone"] as const).some((key) => party[key] !== old?.[key]);
    // Whoever is kept informed gets a link to the claim, which would outlast a pass.
    if (party.informedBy && moved && !can(byRoleAlone(ctx), "claim.edit", tiesOf(file))) {
      throw new Problem("forbidden", "Temporary access does not let you choose where updates are sent.");
    }
    const reachedAt = ({ informedBy, email, phone }: PartyRow): string | null =>
      informedBy && (informedBy === "email" ? email : phone);
    const readdressed = !old || reachedAt(old) !== reachedAt(party);
    if (old) {
      store(ctx, change, file, party);
      const contact = and(eq(members.id, party.memberId), eq(members.kind, "contact"));
      change.write(ctx.db.sql.update(members).set({ name: party.name }).where(contact));
      if (readdressed && old.informedBy) await withdrawLinks(ctx, change, old);
    }
    if (readdressed && file.claim.status !== "draft") {
      await tellParties(ctx, change, { ...file, parties: [party] }, "invited");
    }
    return partyView(party);
  });
}

export function removeParty(ctx: Context, claimId: string, partyId: string): Promise<void> {
  return commit(ctx, async (change) => {
    const [claim] = await reachParts(ctx, claimId, "claim.edit", ["parties"]);
    const file = await loadFile(ctx, claim);
    const party = partyOf(file, partyId);
    await withdrawLinks(ctx, change, party);
    change.write(ctx.db.sql.delete(parties).where(eq(parties.id, partyId)));
    indexText(ctx, change, file.claim.id, `party:${partyId}`);
    change.record(file.claim, "party.removed", { partyId, name: party.name });
  });
}
