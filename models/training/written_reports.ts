import type { ReadOptions } from "../../domain/evidence/reading.ts";
import { plainWords, valueKey } from "../../domain/facts/agreement.ts";
import { type FactValue, outwardValue } from "../../domain/facts/fact.ts";
import { type Field, isField } from "../../domain/facts/fields.ts";

/** A fictional report with its right answers, model-labelled. Null says that the report does not state the field. */
export interface WrittenReport {
  text: string;
  answers: [Field, string | number | null][];
}

/** The tenant and the day for which the reports were labelled. */
export const LABELLED_FOR: ReadOptions = { locale: "en-US", currency: "USD", referenceDate: "2026-12-20" };

/** Parses a batch in reports/, where a line of `===` and the answers in JSON stands over each report. */
export function parseReports(batch: string): WrittenReport[] {
  return batch.split(/^=== /m).slice(1).map((part) => {
    const end = part.indexOf("\n");
    const labels: Record<string, string | number | null> = JSON.parse(part.slice(0, end));
    const answers = Object.keys(labels).filter(isField).map((
      field,
    ): WrittenReport["answers"][number] => [field, labels[field] ?? null]);
    return { text: part.slice(end + 1), answers };
  });
}

/** Whether a value is the wanted one. A place must share most of its words, and a claim form is a notice of loss. */
export function isRight(field: Field, found: FactValue | undefined, wanted: string | number | null): boolean {
  if (!found || wanted === null) return !found && wanted === null;
  const { value } = outwardValue(found);
  if (field === "amount") return value === wanted;
  if (field === "documentType") {
    return String(value).replace("claim_form", "fnol") === String(wanted).replace("claim_form", "fnol");
  }
  if (field !== "lossLocation") return valueKey(field, { value }) === valueKey(field, { value: wanted });
  const [got, want] = [new Set(plainWords(String(value))), new Set(plainWords(String(wanted)))];
  return 2 * got.intersection(want).size / (got.size + want.size) >= 0.6;
}
