import type { Field } from "../facts/fields.ts";
import { inSentence, listed } from "../format.ts";

/** What the detector finds in text. */
export const KINDS = {
  ssn: "Social Security number",
  card: "Card number",
  bank_account: "Bank account",
  licence: "Licence or ID number",
  birth_date: "Date of birth",
  medical: "Medical detail",
  name: "Name",
  address: "Address",
  phone: "Phone number",
  email: "Email address",
  ip_address: "IP address",
} as const;
export type Kind = keyof typeof KINDS;

/** Offsets are in UTF-16 units, and `end` is exclusive. */
export interface Span {
  type: Kind;
  start: number;
  end: number;
}

/** The kinds that can be masked wherever they are written. Names and contact details are masked by the roles' field rules. */
export const PROTECTED = ["ssn", "card", "bank_account", "licence", "birth_date", "medical"] as const satisfies Kind[];
export type Protected = (typeof PROTECTED)[number];

/** All but medical details. These are never searched for, logged, or sent to a language model. */
export const SECRET: Protected[] = PROTECTED.filter((kind) => kind !== "medical");

export const isProtected = (kind: Kind): kind is Protected => PROTECTED.some((one) => one === kind);

/** What a purpose or a consent is about. */
export const DATA = {
  contact: "Names and contact details",
  identity: "Identity, policy and vehicle numbers",
  financial: "Cards and bank accounts",
  health: "Health",
} as const;
export type Data = keyof typeof DATA;

export const FIELDS_OF: Record<Data, Field[]> = {
  contact: ["insuredName", "phone", "email", "lossLocation", "otherParties"],
  identity: ["policyNumber", "vin", "licensePlate", "serialNumber", "policeReportNumber", "claimNumber"],
  financial: [],
  health: ["injuryDetails"],
};

export const DATA_OF: Record<Protected, Data> = {
  ...{ ssn: "identity", licence: "identity", birth_date: "identity" },
  ...{ card: "financial", bank_account: "financial", medical: "health" },
};

export const kindsNamed = (kinds: readonly Kind[]): string =>
  listed(kinds.map((kind) => (kind === "ssn" ? KINDS[kind] : inSentence(KINDS[kind]))));

export const dataNamed = (data: readonly Data[]): string =>
  data.map((one) => inSentence(DATA[one])).join("; ") || "no personal data";
