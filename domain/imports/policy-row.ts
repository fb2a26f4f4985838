import { PolicyTerms } from "../claims/policy.ts";
import { toMajorUnits } from "../facts/money.ts";
import { runsItsTerm } from "./categories.ts";
import type { TARGETS } from "./columns.ts";
import type { Row } from "./row.ts";

export type PolicyKey = keyof typeof TARGETS.policies;

function lastDayOfYearFrom(first: string): string {
  const [year = 0, month = 1, day = 1] = first.split("-").map(Number);
  return new Date(Date.UTC(year + 1, month - 1, day - 1)).toISOString().slice(0, 10);
}

/** One row as a policy's term, or nothing if the row has faults. */
export function readPolicy(row: Row<PolicyKey>): PolicyTerms | undefined {
  const { mapping, line: usualLine } = row.layout;
  const currency = row.currency("currency", ["limit", "deductible"]);
  const major = (key: PolicyKey): number | null => {
    const minor = row.money(key);
    return minor === undefined ? null : toMajorUnits(minor, currency);
  };
  const needed: PolicyKey[] = ["number", "effectiveFrom", ..."effectiveTo" in mapping ? ["effectiveTo" as const] : []];
  for (const key of needed) if (!row.text(key)) row.refuse(key, "A policy needs it.");
  if (!runsItsTerm(row.text("status")) && !row.text("cancelledOn")) {
    row.refuse(
      "status",
      "Give the day on which cover ended as the date of cancellation, or the policy would count as in force.",
    );
  }
  const effectiveFrom = row.date("effectiveFrom");
  const terms = {
    number: row.code("number").toUpperCase(),
    holderName: row.name("holderName", "firstName", "lastName") || null,
    line: row.text("line") || !usualLine
      ? row.line("line") ?? row.refuse("line", "Give auto, property or liability.")
      : usualLine,
    effectiveFrom,
    effectiveTo: row.date("effectiveTo") ?? (effectiveFrom && lastDayOfYearFrom(effectiveFrom)),
    cancelledOn: row.date("cancelledOn") ?? null,
    ...{ limit: major("limit"), deductible: major("deductible"), currency },
    vins: row.text("vin").split(/[,;|/\n]|(?<=\w{17}) /).filter((vin) => vin.trim()),
    address: row.text("address") ? row.place("address", "city", "state") : null,
    jurisdiction: row.region("state"),
  };
  if (row.faults.length > 0) return undefined;
  const { data, error } = PolicyTerms.safeParse(terms);
  for (const { path: [part], message } of error?.issues ?? []) {
    const key = needed.concat("holderName", "address", "vin").find((one) =>
      one === (part === "vins" ? "vin" : part) && one in mapping
    );
    if (key) row.refuse(key, message);
    else row.faults.push(message);
  }
  return data;
}
