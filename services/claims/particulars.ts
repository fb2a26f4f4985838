import type { ClaimRow } from "../../db/schema/claims.ts";
import type { ClaimChange } from "../../domain/claims/views.ts";
import { keysOf } from "../../domain/keys.ts";
import { RESERVES } from "../../domain/claims/terms.ts";
import { minorDigits, toMajorUnits, toMinorUnits } from "../../domain/facts/money.ts";
import { invalidField, refuseFaults } from "../../domain/problems.ts";
import type { AnswerChanges } from "../../domain/rulesets/form-schema.ts";
import { faultsIn, withChanges } from "../../domain/work/answers.ts";
import { labelOf } from "../../domain/work/labels.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { loadRules, newestWorkflows } from "../rulesets/rulesets.ts";
import { assess } from "./assess.ts";
import type { ClaimFile } from "./claim-file.ts";
import { loadPolicies } from "./policies.ts";
import { tiesOf } from "./reach.ts";
import { indexText } from "./search.ts";

async function chooseType(ctx: Context, change: Change, { claim }: ClaimFile, key: string | null): Promise<void> {
  claim.pinned = { ...claim.pinned, type: key !== null };
  if (key === null) return change.record(claim, "claim.released", { what: "type" });
  const { document, version } = (await loadRules(ctx, claim)).workflows;
  const type = document.types.find((one) => one.key === key);
  if (!type) throw invalidField("type", `Choose one of: ${document.types.map((one) => one.key).join(", ")}.`);
  claim.typeKey = key;
  change.record(claim, "claim.typed", { type: key, name: type.name, rulesetVersion: version });
}

async function takeNewestWorkflow(ctx: Context, change: Change, file: ClaimFile): Promise<void> {
  authorize(ctx, "claim.assign", tiesOf(file));
  const { version } = await newestWorkflows(ctx, file.claim);
  file.claim.workflowVersion = version;
  const { type } = await assess(ctx, file);
  file.claim.typeKey = type.key;
  change.record(file.claim, "claim.typed", { type: type.key, name: type.name, rulesetVersion: version });
}

/** Answers that were given under another type are kept, in case the claim goes back to it. */
async function changeDetails(ctx: Context, change: Change, file: ClaimFile, changes: AnswerChanges): Promise<void> {
  const [{ claim }, { type: { fields } }] = [file, await assess(ctx, file)];
  refuseFaults(faultsIn(fields, withChanges({}, changes)));
  const details = withChanges(claim.details, changes);
  const changed = Object.keys(changes).filter((key) => details[key] !== claim.details[key]);
  if (changed.length === 0) return;
  claim.details = details;
  indexText(
    ctx,
    change,
    claim.id,
    "details",
    Object.values(details).filter((value) => typeof value !== "boolean").join(" "),
  );
  const values = Object.fromEntries(changed.map((key) => [key, details[key] ?? null]));
  change.record(claim, "claim.details_changed", { labels: changed.map((key) => labelOf(fields, key)), values });
}

/** Changes a claim's type, workflow, own fields or jurisdiction, within a commit that is under way. */
export async function changeParticulars(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  edit: ClaimChange,
): Promise<void> {
  const [{ claim }, { jurisdiction }] = [file, edit];
  if (edit.newestWorkflow) await takeNewestWorkflow(ctx, change, file);
  if (edit.type !== undefined) await chooseType(ctx, change, file, edit.type);
  if (edit.details) await changeDetails(ctx, change, file, edit.details);
  if (jurisdiction === undefined) return;
  Object.assign(claim, { jurisdiction, pinned: { ...claim.pinned, jurisdiction: jurisdiction !== null } });
  change.record(claim, "claim.jurisdiction_chosen", { jurisdiction });
}

/** The currency that a claim is reserved and settled in: its policy's, until an amount is set. */
export async function currencyOf(ctx: Context, claim: ClaimRow): Promise<string> {
  return claim.currency ?? (await loadPolicies(ctx, claim.policyId ? [claim.policyId] : []))[0]?.currency ??
    ctx.tenant.currency;
}

/** An amount as it is stored. One with too many decimals is refused, not rounded. */
export function inMinorUnits(field: string, amount: number, currency: string): number {
  const minor = toMinorUnits(amount, currency);
  if (Math.abs(toMajorUnits(minor, currency) - amount) < 1e-6) return minor;
  throw invalidField(field, `${currency} has ${minorDigits(currency)} decimal places.`);
}

export async function changeFinancials(
  ctx: Context,
  change: Change,
  claim: ClaimRow,
  edit: ClaimChange,
): Promise<void> {
  const { reserves = {}, deductible } = edit;
  if (!edit.reserves && deductible === undefined) return;
  const currency = claim.currency = await currencyOf(ctx, claim);
  for (const kind of keysOf(RESERVES)) {
    const amount = reserves[kind];
    if (amount === undefined) continue;
    const minor = inMinorUnits(`reserves.${kind}`, amount, currency);
    if (minor === (claim.reserves[kind] ?? 0)) continue;
    claim.reserves = { ...claim.reserves, [kind]: minor };
    change.record(claim, "claim.reserved", { kind, amount, currency });
  }
  if (deductible === undefined) return;
  claim.deductibleMinor = deductible === null ? null : inMinorUnits("deductible", deductible, currency);
  change.record(claim, "claim.deductible_set", { amount: deductible, currency });
}
