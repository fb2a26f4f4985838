import { scrubber } from "../access/scrub.ts";
import { plainWords, valueKey } from "../facts/agreement.ts";
import { type FactValue, outwardValue } from "../facts/fact.ts";
import type { Field } from "../facts/fields.ts";
import { addDays } from "../reports/format.ts";
import { detect } from "./detect/detect.ts";
import { FIELDS_OF, KINDS } from "./kinds.ts";
import { replaced } from "./replace.ts";

/** A keyed, one-way function from a value to hexadecimal digits. */
export type Keyed = (value: string) => string;

export interface Identified {
  id: string;
  facts: Partial<Record<Field, FactValue>>;
  people: string[];
  line: string | null;
  jurisdiction: string | null;
  outcome: string;
  reportedOn: string;
  closedOn?: string;
  paid?: FactValue;
}

export type Deidentified = Record<string, string | number | null>;

/** The fewest claims that must look alike for none of them to stand out. */
export const SMALLEST_GROUP = 5;
const MOST_SHIFT_DAYS = 182;

const pseudonym = (keyed: Keyed, kind: string, value?: string): string | null =>
  value ? `${kind}-${keyed(`${kind} ${value}`).slice(0, 10)}` : null;
const rounded = (
  money?: FactValue,
): number | null => (money ? Number(Number(outwardValue(money).value).toPrecision(2)) : null);

/** Whatever has a digit in it could be a date, a sum or a number that names someone. */
function accountOf(text: string, { facts, people }: Identified, keyed: Keyed): string {
  const swapped = replaced(
    text,
    detect(text, { people }),
    ({ type }, found) =>
      type === "name"
        ? `[${
          pseudonym(keyed, "person", plainWords(found).join(" "))?.replace(
            /\d/g,
            (digit) => "ghijklmnop"[Number(digit)] ?? "",
          )
        }]`
        : `[${KINDS[type]}]`,
  );
  const known = [...FIELDS_OF.contact, ...FIELDS_OF.identity, "lossDate" as const].flatMap((
    field,
  ) => (facts[field] ? { field, ...facts[field] } : []));
  return scrubber(known)(swapped).replace(/\S*\d\S*/g, "#");
}

/** One claim as a row. All of one insured's dates move by the same number of days, so every interval between them stays. */
export function deidentify(claim: Identified, keyed: Keyed, withText: boolean): Deidentified {
  const { id, facts, line, jurisdiction, outcome, reportedOn, closedOn, paid } = claim;
  const keyOfFact = (field: Field): string | undefined => facts[field] && valueKey(field, facts[field]);
  const draw = parseInt(keyed(`shift ${keyOfFact("insuredName") ?? id}`).slice(0, 8), 16) % (2 * MOST_SHIFT_DAYS);
  const shifted = (
    day?: string,
  ): string | null => (day ? addDays(day, draw - MOST_SHIFT_DAYS + Number(draw >= MOST_SHIFT_DAYS)) : null);
  return {
    claim: pseudonym(keyed, "claim", id),
    insured: pseudonym(keyed, "insured", keyOfFact("insuredName")),
    policy: pseudonym(keyed, "policy", keyOfFact("policyNumber")),
    vehicle: pseudonym(keyed, "vehicle", keyOfFact("vin")),
    ...{ line, cause: keyOfFact("causeOfLoss") ?? null, region: jurisdiction, outcome },
    ...{ lossDate: shifted(keyOfFact("lossDate")), reportedOn: shifted(reportedOn), closedOn: shifted(closedOn) },
    ...{
      claimed: rounded(facts.amount),
      paid: rounded(paid),
      currency: facts.amount?.currency ?? paid?.currency ?? null,
    },
    ...withText &&
      { account: facts.lossDescription ? accountOf(String(facts.lossDescription.value), claim, keyed) : null },
  };
}

/** The rows that too few others match on what an outsider could know: line, cause, region and year. */
export function inSmallGroups(rows: Deidentified[]): Deidentified[] {
  const groups = Map.groupBy(
    rows,
    ({ line, cause, region, lossDate }) => JSON.stringify([line, cause, region, String(lossDate).slice(0, 4)]),
  );
  return [...groups.values()].filter(({ length }) => length < SMALLEST_GROUP).flat();
}

/** Takes the region from rows that stand out, then the cause, and leaves out any that still do. */
export function generalised(rows: Deidentified[]): Deidentified[] {
  const coarser = ["region", "cause"].reduce((all, column) => {
    const rare = new Set(inSmallGroups(all));
    return all.map((row) => (rare.has(row) ? { ...row, [column]: null } : row));
  }, rows);
  const rare = new Set(inSmallGroups(coarser));
  return coarser.filter((row) => !rare.has(row));
}
