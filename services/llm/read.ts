import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { evidenceTexts } from "../../db/schema/evidence.ts";
import type { ClaimCandidate } from "../../domain/facts/claim-fact.ts";
import { shifted } from "../../domain/facts/find/lead.ts";
import { newCandidates } from "../../domain/llm/candidates.ts";
import { chunksOf } from "../../domain/llm/chunks.ts";
import { type Grounded, groundProposals } from "../../domain/llm/ground.ts";
import type { Shortfall } from "../../domain/llm/views.ts";
import { SECRET } from "../../domain/privacy/kinds.ts";
import { maskedText } from "../../domain/privacy/replace.ts";
import { addCandidates } from "../claims/claim-file.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "../evidence/access.ts";
import { changeEvidence } from "../evidence/read.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { askAbout } from "./ask.ts";
import { countUse } from "./budget.ts";

/** The job that has a language model read a file's text. A repeat is answered from the cache, and adds no value twice. */
export async function readWithLlm(ctx: Context, id: string, stopping: AbortSignal): Promise<void> {
  const { llm, tenant: { locale, currency } } = ctx;
  const evidence = await findEvidence(ctx, id);
  const read = await ctx.db.sql.select().from(evidenceTexts).where(eq(evidenceTexts.evidenceId, id)).get();
  const { document: rules, version } = await loadRuleset(ctx, "llm");
  if (!llm || !rules.enabled || !evidence || !read) return;

  const harmless = maskedText(read, SECRET);
  const chunks = chunksOf(harmless);
  const options = { locale, currency, referenceDate: evidence.referenceDate };
  const grounded: Grounded[] = [];
  let proposed = 0;
  let shortfall: Shortfall | undefined = chunks.length > rules.mostParts ? "length" : undefined;
  for (const { start, end } of chunks.slice(0, rules.mostParts)) {
    // Turning the reader off, or lowering its budget, holds from the very next request.
    const { enabled, monthlyTokens } = (await loadRuleset(ctx, "llm")).document;
    if (!enabled) return;
    const text = harmless.slice(start, end);
    const answer = await askAbout(ctx, llm, { ...rules, monthlyTokens }, text, stopping);
    if (typeof answer === "string") {
      shortfall = answer;
      if (answer === "budget") break;
      continue;
    }
    proposed += answer.length;
    grounded.push(...groundProposals(answer, text, options).map((found) => shifted(found, start)));
  }

  const model = `${llm.model}/prompt-${version}`;
  await changeEvidence(ctx, id, (change, file, { name, sha256, details: { pages } }) => {
    const known = file.candidates.filter(({ source, decision }) => source === sha256 && !decision);
    // They share the built-in readers' source, so the resolver never counts the two as agreeing.
    const found = newCandidates(grounded, known, { pages, places: read.places ?? [] }, model).map(
      (one): ClaimCandidate => ({
        ...one,
        id: newId("cnd"),
        origin: "llm",
        evidenceId: id,
        source: sha256,
        at: change.at,
      }),
    );
    addCandidates(ctx, change, file, found);
    if (shortfall === "budget") change.write(countUse(ctx, "overBudget"));
    const fields = [...new Set(found.map(({ field }) => field))];
    const discarded = proposed - grounded.length;
    change.record(file.claim, "evidence.llm_read", { evidenceId: id, name, model, fields, discarded, shortfall });
  });
}

/** Notes on the claim that the provider never answered. The job stays on the list of failed ones, to be retried. */
export function giveUpLlm(ctx: Context, id: string): Promise<void> {
  return changeEvidence(ctx, id, (change, { claim }, { name }) => {
    change.record(claim, "evidence.llm_read", {
      evidenceId: id,
      name,
      fields: [],
      discarded: 0,
      shortfall: "unavailable",
    });
  });
}
