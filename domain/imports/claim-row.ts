import { jurisdictionOf } from "../claims/jurisdictions.ts";
import type { Verdict } from "../claims/life-cycle.ts";
import type { Line } from "../claims/terms.ts";
import { enterValue } from "../facts/entry.ts";
import type { FactValue } from "../facts/fact.ts";
import type { Field } from "../facts/fields.ts";
import { causeNamed, type Standing, standingNamed } from "./categories.ts";
import type { TARGETS } from "./columns.ts";
import type { Row } from "./row.ts";

export type ClaimKey = keyof typeof TARGETS.claims;

/** A claim from another system. Amounts are in minor units. */
export interface PastClaim {
  facts: Partial<Record<Field, FactValue & { doubt?: string }>>;
  reportedOn: string;
  closedOn?: string;
  status: Standing["status"];
  verdict?: Verdict["status"];
  line: Line | null;
  jurisdiction: string | null;
  currency: string;
  paid?: number;
  reserve?: number;
  deductible?: number;
}

function factsOf(row: Row<ClaimKey>, currency: string): PastClaim["facts"] {
  const cause = row.text("causeOfLoss");
  const texts: [Field, ClaimKey, string | undefined][] = [
    ["claimNumber", "claimNumber", row.code("claimNumber").toUpperCase()],
    ["policyNumber", "policyNumber", row.code("policyNumber").toUpperCase()],
    ["insuredName", "insuredName", row.name("insuredName", "firstName", "lastName")],
    ["phone", "phone", row.code("phone")],
    ["email", "email", row.text("email").toLowerCase()],
    ["lossDate", "lossDate", row.date("lossDate")],
    ["lossLocation", "lossLocation", row.place("lossLocation", "city", "state")],
    ["causeOfLoss", "causeOfLoss", cause && causeNamed(cause)],
    ["lossDescription", "lossDescription", row.text("lossDescription").replace(/\r\n?/g, "\n")],
    ["vin", "vin", row.text("vin")],
    ["licensePlate", "licensePlate", row.text("licensePlate").toUpperCase()],
  ];
  const facts: PastClaim["facts"] = {};
  for (const [field, key, value] of texts) {
    const entry = value ? enterValue(field, { value }, row.layout) : undefined;
    if (entry && "error" in entry) row.refuse(key, entry.error);
    else if (entry) facts[field] = { ...entry.value, doubt: entry.warning };
  }
  const amount = row.money("amount");
  return amount === undefined ? facts : { ...facts, amount: { value: amount, currency } };
}

/** One row as a claim, or nothing if the row has faults. One with no status is closed. */
export function readClaim(row: Row<ClaimKey>): PastClaim | undefined {
  const currency = row.currency("currency", ["amount", "paid", "reserve", "deductible"]);
  const facts = factsOf(row, currency);
  if (!row.text("lossDate")) row.refuse("lossDate", "A claim needs its date of loss.");
  if (!facts.claimNumber && !facts.policyNumber && !facts.insuredName) {
    row.faults.push("The row has no claim number, policy number or name.");
  }
  const standing = standingNamed(row.text("status")) ??
    row.refuse("status", "Give open, approved, paid, denied, closed or cancelled.");
  const { status = "closed", verdict } = standing ?? {};
  const [lossDate, paid] = [String(facts.lossDate?.value ?? ""), row.money("paid")];
  const [reportedOn = lossDate, closedOn] = [row.date("reportedOn"), row.date("closedOn")];
  if (reportedOn < lossDate) row.refuse("reportedOn", "This is before the date of loss.");
  if (reportedOn > row.layout.today) row.refuse("reportedOn", "The date cannot be in the future.");
  if (closedOn && closedOn < reportedOn) row.refuse("closedOn", "This is before it was reported.");
  const claim = {
    ...{
      facts,
      reportedOn,
      closedOn,
      status,
      currency,
      paid,
      reserve: row.money("reserve"),
      deductible: row.money("deductible"),
    },
    verdict: verdict ?? (status === "closed" && paid ? "approved" : undefined),
    line: row.line("line") ?? row.layout.line,
    jurisdiction: row.region("state") ?? jurisdictionOf(String(facts.lossLocation?.value ?? "")) ?? null,
  };
  return row.faults.length === 0 ? claim : undefined;
}

const CATEGORIES = ["causeOfLoss", "status", "line"];

/** The cells that no fact holds in full, by their headings: those of unmatched columns, and those read as a category. */
export function otherCells({ cells, layout: { headings, mapping } }: Row<ClaimKey>): Record<string, string> {
  const isHeld = (at: number): boolean =>
    Object.keys(mapping).some((key) => mapping[key] === at && !CATEGORIES.includes(key));
  const others: [string, string][] = [];
  for (const [at, cell] of cells.entries()) {
    if (cell !== "" && !isHeld(at)) others.push([headings[at] ?? "", String(cell)]);
  }
  return Object.fromEntries(others);
}
