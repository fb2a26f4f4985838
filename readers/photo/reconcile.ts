import type { Candidate } from "../../domain/facts/fact.ts";
import { FIELDS } from "../../domain/facts/fields.ts";
import { checkVin } from "../../domain/facts/vin.ts";

const UNSURE = 0.8;

/** Whether the facts are those of a form, a letter or a bill, and not of a plate or a label. */
export function isDocument(written: Candidate[]): boolean {
  const fields = written.filter(({ field, confidence }) => FIELDS[field].group !== "property" && confidence >= 0.7);
  return new Set(fields.map(({ field }) => field)).size >= 3;
}

/** Whether any fact is of a kind that no plate or label gives, such as a name or a policy number. */
export function saysMoreThanLabel(written: Candidate[]): boolean {
  return written.some(({ field }) => !["property", "document"].includes(FIELDS[field].group));
}

function isNear(a: Candidate, b: Candidate): boolean {
  const [first, second] = [String(a.value), String(b.value)];
  return [...first].filter((character, at) => character !== second[at]).length <= 3;
}

/**
 * Joins the codes read character by character with the facts that a page's wording gives. The first are surer of
 * what a code says; the second know what it is, and whose.
 */
export function reconcile(codes: Candidate[], written: Candidate[], knowsMaker: (vin: string) => boolean): Candidate[] {
  const all = [...codes, ...written];
  const isSurelyVin = (code: string): boolean => checkVin(code) === "valid" && knowsMaker(code);
  const isLabelledOtherwise = (vin: Candidate): boolean =>
    !isSurelyVin(String(vin.value)) && all.some(({ field, value }) => field !== "vin" && value === vin.value);
  const kept = codes.filter((code) =>
    code.field === "vin" ? !isLabelledOtherwise(code) : !isSurelyVin(String(code.value))
  );

  const judged = !isDocument(written) ? kept : kept.map((code) => {
    const stated = written.find((fact) => fact.field === code.field && isNear(fact, code));
    if (stated || code.field !== "vin") return code;
    const doubt = code.doubt ?? "The document does not say that this is the insured's vehicle.";
    return { ...code, confidence: Math.min(UNSURE, code.confidence) * UNSURE, doubt };
  });
  // The weights and dates on a vehicle's label do not make it an invoice.
  const isLabel = !isDocument(written) && kept.some(({ field }) => field === "vin");
  const superseded = (fact: Candidate): boolean =>
    (isLabel && FIELDS[fact.field].group === "document") ||
    kept.some((code) => code.field === fact.field && (!isDocument(written) || isNear(fact, code)));
  return [...judged, ...written.filter((fact) => !superseded(fact))];
}
