import { or, sql, type SQLWrapper } from "drizzle-orm";
import { policies } from "../../db/schema/claims.ts";
import { evidence, evidenceTexts } from "../../db/schema/evidence.ts";
import { candidates, facts } from "../../db/schema/facts.ts";
import { events } from "../../db/schema/ledger.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { nameWords, type Tracer, tracerOf } from "../../domain/privacy/traces.ts";
import { ErasureSubject, Traces } from "../../domain/privacy/views.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { loadPolicies } from "../claims/policies.ts";
import { findClaim, survivorOf } from "../claims/reach.ts";
import type { Context } from "../context.ts";
import { filesNaming } from "./erase-claim.ts";
import { joined, mayName, type Place, PLACES, sift } from "./places.ts";

/** A person, and after them the addresses and numbers that their own records give. */
export type Sought = [ErasureSubject, ...Partial<ErasureSubject>[]];

function insuredOf({ facts, parties }: ClaimFile): string[] {
  const inRole = (wanted: string): string[] => parties.filter(({ role }) => role === wanted).map(({ name }) => name);
  const insured = [
    ...facts.filter(({ field }) => field === "insuredName").map(({ chosen }) => String(chosen.value)),
    ...inRole("insured"),
  ];
  return insured.length > 0 ? insured : inRole("reporter");
}

/** The claims whose texts may name someone, each with the words that did, and whether any of them was exact. */
async function mentionsOf(ctx: Context, sought: Sought): Promise<{ file: ClaimFile; found: string; sure: boolean }[]> {
  const [{ sure }, { likely }] = [tracerOf([sought[0]]), tracerOf(sought)];
  const sources: [Place["table"], SQLWrapper, SQLWrapper[]][] = [
    ...PLACES.flatMap(({ table, claim, texts }): typeof sources => (claim ? [[table, claim, texts]] : [])),
    [facts, facts.claimId, [facts.fact]],
    [candidates, candidates.claimId, [candidates.candidate]],
    [events, events.stream, [events.payload]],
    [evidenceTexts, sql`(SELECT claim_id FROM ${evidence} WHERE id = evidence_id)`, [evidenceTexts.text]],
  ];
  const mentions = new Map<string, { file: ClaimFile; found: string; sure: boolean }>();
  for (const [table, claimId, texts] of sources) {
    const where = or(...sought.map((one) => mayName(one, joined(texts))));
    for (const { key, text } of await sift(ctx, table, claimId, joined(texts), where, likely)) {
      const named = await findClaim(ctx, key ?? "");
      const claim = named && await survivorOf(ctx, named);
      const [known, exact] = [claim && mentions.get(claim.id), sure(text)];
      if (!claim || known?.sure || (known && !exact)) continue;
      mentions.set(claim.id, {
        file: known?.file ?? await loadFile(ctx, claim),
        found: exact ?? likely(text) ?? "",
        sure: Boolean(exact),
      });
    }
  }
  return [...mentions.values()];
}

/** A person with the contact details of the claims and parties that are in their very name. `spared` are a namesake's. */
export async function widened(ctx: Context, person: ErasureSubject, spared: string[] = []): Promise<Sought> {
  const { is } = tracerOf([person]);
  const files = (await mentionsOf(ctx, [person])).map(({ file }) => file).filter(({ claim }) =>
    !spared.includes(claim.id)
  );
  const contacts = files.flatMap((file): Partial<ErasureSubject>[] => [
    ...file.parties.filter(({ name }) => is(name)).map(({ email, phone }) => ({
      email: email ?? undefined,
      phone: phone ?? undefined,
    })),
    ...file.facts.filter(({ field }) => (field === "email" || field === "phone") && insuredOf(file).some(is)).map((
      { field, chosen },
    ) => ({ [field]: String(chosen.value) })),
  ]);
  return [person, ...new Map(contacts.map((contact) => [JSON.stringify(contact), contact])).values()];
}

/** A number can be a household's, so by itself it costs a claim a file or a fact only if someone ticked that claim for it. */
export function tracerOn(sought: Sought, sure: boolean): Tracer {
  const wide = tracerOf(sought);
  return sure ? { ...tracerOf([sought[0]]), erase: wide.erase } : wide;
}

/** The claims and policies that may name a person, with no access check. */
export async function traceOf(ctx: Context, sought: Sought): Promise<Traces> {
  const [[person], tracer] = [sought, tracerOf(sought)];
  // A relative has the same surname, and is not the insured for that.
  const resembles = (name: string): boolean =>
    nameWords(person.name).filter((word) => nameWords(name).includes(word)).length > 1;
  const found: Traces["claims"] = [];
  for (const { file, ...mention } of await mentionsOf(ctx, sought)) {
    const [{ claim, evidence }, insured] = [file, insuredOf(file)];
    const theirs = insured.some(resembles);
    const doomed = theirs ? undefined : await filesNaming(ctx, file, tracerOn(sought, mention.sure));
    found.push({
      ...{
        id: claim.id,
        number: claimNumber(claim),
        status: claim.status,
        insured: insured[0] ?? null,
        hold: claim.legalHold?.reason ?? null,
      },
      ...{ theirs, found: mention.found, sure: theirs ? insured.some(tracer.is) : mention.sure },
      files: evidence.filter(({ id }) => doomed?.includes(id) ?? true).map(({ name }) => name),
    });
  }
  const holders = await sift(
    ctx,
    policies,
    policies.id,
    policies.holderName,
    mayName(person, policies.holderName),
    resembles,
  );
  const held = await loadPolicies(ctx, holders.flatMap(({ key }) => key ?? []));
  return {
    claims: found.sort((a, b) => a.number.localeCompare(b.number)),
    policies: held.map(({ id, number, holderName }) => ({
      id,
      number,
      holder: holderName ?? "",
      sure: tracer.is(holderName ?? ""),
    })),
  };
}
