import { plainWords } from "../facts/agreement.ts";
import type { ImportKind } from "./sheet.ts";

export interface Target {
  label: string;
  holds?: "date" | "money";
  /** Headings that mean it, the surest first. */
  headings: string[];
}

const target = (label: string, headings: string, holds?: Target["holds"]): Target => ({
  label,
  holds,
  headings: [label, ...headings.split(", ")].map(plainHeading),
});

const POLICY_NUMBER = target(
  "Policy number",
  "policy, policy id, policy ref, policy reference, pol number, contract number",
);
const PERSON = {
  firstName: target("First name", "given name, forename, insured first name"),
  lastName: target("Last name", "surname, family name, insured last name"),
};
const NAMES =
  "insured, insured name, named insured, policyholder, policy holder, policyholder name, holder, holder name, " +
  "customer, customer name, client, client name";
const SHARED = {
  line: target("Line of business", "line, lob, product, policy type, coverage type, cover type, insurance type"),
  deductible: target("Deductible", "excess, deductible amount", "money"),
  currency: target("Currency", "ccy, currency code"),
  vin: target("VIN", "vins, vehicle identification number, vehicle vin, chassis number"),
};

/** What a column can be matched to, for each kind of import. */
export const TARGETS = {
  policies: {
    number: { ...POLICY_NUMBER, headings: [...POLICY_NUMBER.headings, "number"] },
    holderName: target("Holder", `${NAMES}, name, full name`),
    ...PERSON,
    effectiveFrom: target(
      "First day of cover",
      "effective from, effective date, effective, start date, start, inception date, inception, term start, from, " +
        "valid from, cover start, bind date, issue date",
      "date",
    ),
    effectiveTo: target(
      "Last day of cover",
      "effective to, expiration date, expiry date, expiration, expiry, expires, end date, end, term end, to, valid to, cover end",
      "date",
    ),
    cancelledOn: target("Cancelled on", "cancellation date, cancel date, cancelled, canceled, canceled on", "date"),
    status: target("Status", "policy status"),
    limit: target("Limit", "coverage limit, coverage amount, sum insured, limit of liability, cover limit", "money"),
    ...SHARED,
    address: target("Address", "property address, risk address, insured address, street address, street, location"),
    city: target("City", "town, insured city"),
    state: target("State or province", "state, province, jurisdiction, risk state, issue state"),
  },
  claims: {
    claimNumber: target(
      "Claim number",
      "claim, claim id, claim ref, claim reference, reference, file number, case number",
    ),
    policyNumber: POLICY_NUMBER,
    insuredName: target("Insured", `${NAMES}, claimant, claimant name, name, full name`),
    ...PERSON,
    phone: target("Phone", "phone number, telephone, mobile, insured phone"),
    email: target("Email", "e mail, email address, insured email"),
    lossDate: target(
      "Date of loss",
      "loss date, dol, incident date, date of incident, accident date, date of accident, occurrence date, date",
      "date",
    ),
    reportedOn: target(
      "Date reported",
      "reported, reported date, report date, reported on, date of notice, open date, date opened, claim date",
      "date",
    ),
    closedOn: target("Date closed", "closed date, close date, closed on, settlement date, date settled", "date"),
    lossLocation: target(
      "Place of loss",
      "loss location, incident location, accident location, loss address, location, address",
    ),
    city: target("City", "loss city, incident city, accident city, town"),
    state: target("State or province", "loss state, incident state, accident state, state, province, jurisdiction"),
    causeOfLoss: target(
      "Cause of loss",
      "cause, peril, loss cause, loss type, type of loss, incident type, claim type",
    ),
    lossDescription: target("What happened", "description, loss description, narrative, details, notes"),
    amount: target(
      "Amount claimed",
      "total claim amount, claim amount, claimed amount, claimed, amount, loss amount, estimate, incurred",
      "money",
    ),
    paid: target("Amount paid", "paid, paid amount, total paid, approved amount, settlement amount, payout", "money"),
    reserve: target("Reserve", "reserves, outstanding reserve, reserve amount", "money"),
    status: target("Status", "claim status, outcome"),
    licensePlate: target("Licence plate", "license plate, plate, plate number, registration"),
    ...SHARED,
  },
} satisfies Record<ImportKind, Record<string, Target>>;

/** The column, counted from 0, that each target is read from. */
export type Mapping = Record<string, number>;

/** `Policy No.`, `policy_number`, `PolicyNumber` and `POLICY #` are one heading. A unit in brackets is left out. */
function plainHeading(heading: string): string {
  const spaced = heading.replace(/\(.*?\)|\[.*?\]/g, " ").replaceAll("#", " number ");
  return plainWords(spaced).map((
    word,
  ) => (["no", "nr", "num", "nbr"].includes(word) ? "number" : word === "amt" ? "amount" : word))
    .join("").replace(/^(policy|claim)(no|nr|num)$/, "$1number");
}

/** Whether two long words differ by at most one slip of the hand. */
function isNear(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < 9) return a === b;
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const from = at < 0 ? a.length : at;
  return [[1, 1], [1, 0], [0, 1]].some(([x = 0, y = 0]) => a.slice(from + x) === b.slice(from + y));
}

const WAYS_TO_MATCH: ((heading: string, known: string) => boolean)[] = [
  (heading, known) => heading === known,
  (heading, known) => isNear(heading, known) || isNear(heading.replace(/^(policy|claim)/, ""), known),
];

/** Matches headings to targets. Each column serves one target, and a heading that only resembles one comes last. */
export function matchColumns(kind: ImportKind, headings: string[]): Mapping {
  const [plain, mapping]: [string[], Mapping] = [headings.map(plainHeading), {}];
  for (const matches of WAYS_TO_MATCH) {
    for (const [key, { headings: known }] of Object.entries(TARGETS[kind])) {
      const taken = Object.values(mapping);
      const column = known.map((one) => plain.findIndex((heading, at) => !taken.includes(at) && matches(heading, one)))
        .find((at) => at >= 0);
      if (column !== undefined) mapping[key] ??= column;
    }
  }
  return mapping;
}

/** Whether the columns are those of a motor book, for a sheet that does not name its line of business. */
export function isAboutVehicles(headings: string[]): boolean {
  return headings.some((heading) =>
    plainWords(heading).some((word) => ["vin", "vehicle", "auto", "car"].includes(word))
  );
}
