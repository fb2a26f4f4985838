import { newId } from "../../db/ids.ts";
import type { NewClaim, Statement } from "../../domain/claims/views.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { displayValue } from "../../domain/facts/display.ts";
import { enterValue } from "../../domain/facts/entry.ts";
import { type Candidate, outwardValue } from "../../domain/facts/fact.ts";
import { CLAIM_FIELDS, FIELDS } from "../../domain/facts/fields.ts";
import { dayIn } from "../../domain/format.ts";
import { type FieldError, Problem, refuseFaults } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import type { Change } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { addEvidence, type Arrival } from "../evidence/add.ts";
import { storeArrival } from "../evidence/arrival.ts";
import { addCandidates, type ClaimFile } from "./claim-file.ts";
import { authorizeFiling, openClaim } from "./intake.ts";
import { changeParticulars } from "./particulars.ts";
import { settle } from "./settle.ts";

/** A form's answers, written out as evidence, and each as a value that points at its line. */
export interface WrittenStatement {
  arrival: Arrival;
  answers: Candidate[];
}

/** Nothing was misread, but people do misremember and mistype. */
const CONFIDENCE = 0.98;

/** Checks answers as a desk's edits are checked, and stores them as text. */
export async function writeStatement(ctx: Context, statement: Statement): Promise<WrittenStatement> {
  const { timeZone, currency, locale } = ctx.tenant;
  const [answers, faults]: [Candidate[], FieldError[]] = [[], []];
  let text = "";
  for (const field of CLAIM_FIELDS) {
    const [given = "", { label, type }] = [statement[field], FIELDS[field]];
    if (String(given).trim() === "") continue;
    const entry = enterValue(field, { value: given }, { today: dayIn(timeZone, ctx.now()), currency });
    if ("error" in entry) {
      faults.push({ field, message: `${label}: ${entry.error}` });
      continue;
    }
    const shown = type === "date" ? String(entry.value.value) : displayValue(field, outwardValue(entry.value), locale);
    const start = text.length + `${label}: `.length;
    text += `${label}: ${shown.toWellFormed()}\n`;
    const anchor = { start, end: start + shown.length };
    answers.push({ field, ...entry.value, confidence: CONFIDENCE, doubt: entry.warning, model: "form/1", anchor });
  }
  refuseFaults(faults);
  if (!text) throw new Problem("nothing_to_file", "Give at least one fact about the loss.");
  return { answers, arrival: await storeArrival(ctx, "answers.txt", "message", text) };
}

export function addStatement(
  ctx: Context,
  change: Change,
  file: ClaimFile,
  { arrival, answers }: WrittenStatement,
): void {
  const { id: evidenceId } = addEvidence(ctx, change, file, arrival, {});
  const found = answers.map((answer): ClaimCandidate => {
    return { ...answer, id: newId("cnd"), origin: "stated", evidenceId, source: arrival.sha256, at: change.at };
  });
  addCandidates(ctx, change, file, found);
}

/** Opens a claim from values that are known already, with no file to read them from. Gives its id. */
export async function createClaim(ctx: Context, { facts, type, details, draft }: NewClaim): Promise<string> {
  authorizeFiling(ctx);
  if (type || details) authorize(ctx, "claim.edit");
  const statement = await writeStatement(ctx, facts);
  return await commit(ctx, async (change) => {
    const file = await openClaim(ctx, change, { draft });
    addStatement(ctx, change, file, statement);
    await changeParticulars(ctx, change, file, { type, details });
    await settle(ctx, change, file);
    return file.claim.id;
  });
}
