import type { ReadOptions } from "../../evidence/reading.ts";
import type { Anchor, Candidate } from "../fact.ts";
import { accountOf, findDescription } from "./account.ts";
import { findCause } from "./cause.ts";
import { findContacts } from "./contacts.ts";
import { findDocumentType } from "./document-type.ts";
import { openDossier } from "./dossier.ts";
import { findInjuries } from "./injuries.ts";
import { findInsuredName } from "./insured.ts";
import { type Lead, weighLeads } from "./lead.ts";
import { findLossAmount } from "./loss-amount.ts";
import { findOtherParties } from "./other-parties.ts";
import { findReferences } from "./references.ts";
import { type Sheet, sheetFromText } from "./sheet.ts";
import { findTotal } from "./totals.ts";
import { findDocumentDate, findLossDate } from "./when.ts";
import { findLossLocation } from "./where.ts";

/** Every value that a sheet gives for a field, weighed against the others. */
export function findLeads(sheet: Sheet, options: ReadOptions): Lead[] {
  const dossier = openDossier(sheet, options);
  const types = findDocumentType(dossier);
  const type = types[0]?.value;
  const names = weighLeads(findInsuredName(dossier, type));
  const issued = weighLeads(findDocumentDate(dossier, type));
  const leads = [
    ...types,
    ...names,
    ...issued,
    ...findReferences(dossier, type),
    ...findContacts(dossier, type, names[0] && String(names[0].value)),
  ];
  // A policy lists perils, limits and addresses, none of which is a loss.
  if (type === "policy_declarations") return weighLeads(leads);

  const isBill = type === "invoice" || type === "receipt" || type === "repair_estimate";
  const account = isBill ? [] : accountOf(dossier);
  const total = isBill ? findTotal(dossier) : [];
  leads.push(
    ...findLossDate(dossier, type, account, issued[0]),
    ...findCause(dossier, account),
    ...(total.length > 0 ? total : findLossAmount(dossier, account)),
  );
  if (!isBill) {
    leads.push(
      ...findLossLocation(dossier, account),
      ...findDescription(dossier, account),
      ...findInjuries(dossier, account),
      ...findOtherParties(dossier),
    );
  }
  return weighLeads(leads);
}

/** A lead as the resolver takes it. */
export function toCandidate({ field, value, currency, confidence, model, doubt }: Lead, anchor?: Anchor): Candidate {
  return {
    field,
    value,
    ...(currency && { currency }),
    confidence: Math.round(confidence * 1000) / 1000,
    ...(anchor && { anchor }),
    model,
    ...(doubt && { doubt }),
  };
}

/** The facts in a plain text, each anchored to its span. Mail headers in the text, forwarded ones too, are understood. */
export function findFacts(text: string, options: ReadOptions): Candidate[] {
  return findLeads(sheetFromText(text), options).map((lead) => toCandidate(lead, { start: lead.start, end: lead.end }));
}
