import type { ReadOptions } from "../../evidence/reading.ts";
import type { Anchor, Candidate } from "../fact.ts";
import type { DocumentType } from "../fields.ts";
import { accountOf, findDescription } from "./account.ts";
import { calibrate } from "./calibration.ts";
import { findCause } from "./cause.ts";
import type { CauseModel } from "./cause-odds.ts";
import { findContacts } from "./contacts.ts";
import { findCorrections } from "./corrections.ts";
import { isBill } from "./document-kinds.ts";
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

/** Every value that a sheet gives for a field, weighed against the others. `continues` types a document's later pages. */
export function findLeads(sheet: Sheet, options: ReadOptions, model: CauseModel, continues?: DocumentType): Lead[] {
  const dossier = openDossier(sheet, options);
  const types = continues ? [] : findDocumentType(dossier);
  const type = continues ?? types[0]?.value;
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

  const isReport = type === "fnol" || type === "claim_form" || type === "police_report";
  const account = isBill(type) ? [] : accountOf(dossier);
  const total = isBill(type) ? findTotal(dossier) : [];
  leads.push(
    ...findLossDate(dossier, type, account, issued[0]),
    ...findCause(dossier, account, model, isReport),
    ...(total.length > 0 ? total : findLossAmount(dossier, account)),
  );
  if (isBill(type)) return weighLeads(leads);

  leads.push(
    ...findLossLocation(dossier, account, isReport),
    ...findDescription(dossier, account),
    ...findInjuries(dossier, account),
    ...findOtherParties(dossier),
  );
  return weighLeads([...leads, ...findCorrections(dossier, weighLeads(leads))]);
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
export function findFacts(text: string, options: ReadOptions, model: CauseModel): Candidate[] {
  return calibrate(findLeads(sheetFromText(text), options, model)).map((lead) =>
    toCandidate(lead, { start: lead.start, end: lead.end })
  );
}
