/** Every field that a fact can fill, in the order that screens show them. */

export const CAUSES = {
  collision: "Collision",
  theft: "Theft",
  vandalism: "Vandalism",
  glass: "Glass breakage",
  fire: "Fire",
  lightning: "Lightning",
  wind: "Wind",
  hail: "Hail",
  flood: "Flood",
  water_weather: "Water from weather",
  water_plumbing: "Water from plumbing",
  liability: "Injury or damage to others",
  other: "Other",
} as const;
export type Cause = keyof typeof CAUSES;

export const DOCUMENT_TYPES = {
  fnol: "First notice of loss",
  claim_form: "Claim form",
  police_report: "Police report",
  repair_estimate: "Repair estimate",
  invoice: "Invoice",
  receipt: "Receipt",
  policy_declarations: "Policy declarations",
  medical_record: "Medical record",
  correspondence: "Correspondence",
} as const;
export type DocumentType = keyof typeof DOCUMENT_TYPES;

export const FIELD_GROUPS = {
  policy: "Policy and insured",
  loss: "Loss",
  property: "Vehicle and property",
  people: "Other people",
  document: "This document",
} as const;
export type FieldGroup = keyof typeof FIELD_GROUPS;

export type FieldType = "code" | "name" | "text" | "prose" | "phone" | "email" | "date" | "money" | "vin" | "choice";

export interface FieldSpec {
  label: string;
  type: FieldType;
  /** Fields of the `document` group describe one file; all others describe the claim. */
  group: FieldGroup;
  choices?: Readonly<Record<string, string>>;
}

const SPECS = {
  policyNumber: { label: "Policy number", type: "code", group: "policy" },
  claimNumber: { label: "Claim reference", type: "code", group: "policy" },
  insuredName: { label: "Insured", type: "name", group: "policy" },
  phone: { label: "Phone", type: "phone", group: "policy" },
  email: { label: "Email", type: "email", group: "policy" },
  lossDate: { label: "Date of loss", type: "date", group: "loss" },
  lossLocation: { label: "Place of loss", type: "text", group: "loss" },
  causeOfLoss: { label: "Cause of loss", type: "choice", group: "loss", choices: CAUSES },
  lossDescription: { label: "What happened", type: "prose", group: "loss" },
  amount: { label: "Amount", type: "money", group: "loss" },
  policeReportNumber: { label: "Police report number", type: "code", group: "loss" },
  vin: { label: "VIN", type: "vin", group: "property" },
  licensePlate: { label: "Licence plate", type: "code", group: "property" },
  serialNumber: { label: "Serial number", type: "code", group: "property" },
  injuries: { label: "Injuries", type: "choice", group: "people", choices: { yes: "Reported", no: "None reported" } },
  injuryDetails: { label: "Injury details", type: "prose", group: "people" },
  otherParties: { label: "Other parties", type: "text", group: "people" },
  documentType: { label: "Document type", type: "choice", group: "document", choices: DOCUMENT_TYPES },
  documentDate: { label: "Document date", type: "date", group: "document" },
} as const satisfies Record<string, FieldSpec>;

export type Field = keyof typeof SPECS;
export const FIELDS: Readonly<Record<Field, FieldSpec>> = SPECS;

export function isField(name: string): name is Field {
  return Object.hasOwn(FIELDS, name);
}

export const FIELD_NAMES: Field[] = Object.keys(FIELDS).filter(isField);
export const CLAIM_FIELDS: Field[] = FIELD_NAMES.filter((field) => FIELDS[field].group !== "document");
