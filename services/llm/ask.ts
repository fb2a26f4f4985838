import { and, eq, lt } from "drizzle-orm";
import { Buffer } from "node:buffer";
import { createHmac } from "node:crypto";
import { llmAnswers } from "../../db/schema/llm.ts";
import { ANSWER_SCHEMA, MOST_ANSWER_TOKENS, promptFor, type Proposal, proposalsIn } from "../../domain/llm/prompt.ts";
import type { LlmRules } from "../../domain/rulesets/llm.ts";
import type { Context, Platform } from "../context.ts";
import { countUse, reserveTokens } from "./budget.ts";
import { AnswerLost, type LlmProvider } from "./provider.ts";

const ANSWERS_KEPT_DAYS = 30;
/** For what a provider wraps round the messages and the schema. */
const FRAMING_TOKENS = 500;

function digest({ vault }: Context, ...parts: unknown[]): string {
  return createHmac("sha256", vault.derive("llm")).update(JSON.stringify(parts)).digest("hex");
}

/** What the model proposes for one chunk: from the cache if it was asked before, else within the budget. */
export async function askAbout(
  ctx: Context,
  provider: LlmProvider,
  { template, monthlyTokens }: LlmRules,
  text: string,
  stopping: AbortSignal,
): Promise<Proposal[] | "budget" | "unusable"> {
  const { db, vault, tenant } = ctx;
  const prompt = promptFor(template, text, digest(ctx, text).slice(0, 16));
  // The prompt holds the content and the template, so a version that changes only the budget keeps the cache.
  const key = digest(ctx, provider.model, prompt, ANSWER_SCHEMA);
  const kept = await db.sql.select().from(llmAnswers)
    .where(and(eq(llmAnswers.tenantId, tenant.id), eq(llmAnswers.key, key))).get();
  if (kept) {
    await db.write([countUse(ctx, "cached")]);
    return proposalsIn(vault.decrypt(kept.answer)) ?? "unusable";
  }

  // A token is at least a byte, so this is the most that the request can cost.
  const most = Buffer.byteLength(JSON.stringify([prompt, ANSWER_SCHEMA])) + FRAMING_TOKENS + MOST_ANSWER_TOKENS;
  const reservation = await reserveTokens(ctx, most, monthlyTokens);
  if (!reservation) return "budget";
  const { text: answer = "", tokens = most } = await provider.complete(prompt, stopping).catch(async (error) => {
    if (!(error instanceof AnswerLost)) await db.write([reservation.settle(0)]);
    throw error;
  });
  const proposals = proposalsIn(answer);
  const row = { tenantId: tenant.id, key, answer: vault.encrypt(answer), createdAt: ctx.now().toISOString() };
  await db.write([
    reservation.settle(tokens),
    ...(proposals ? [db.sql.insert(llmAnswers).values(row).onConflictDoNothing()] : []),
  ]);
  return proposals ?? "unusable";
}

/** Deletes the cached answers that have expired. */
export async function forgetOldAnswers({ db, now }: Platform): Promise<void> {
  const cutoff = new Date(now().getTime() - ANSWERS_KEPT_DAYS * 86_400_000).toISOString();
  await db.write([db.sql.delete(llmAnswers).where(lt(llmAnswers.createdAt, cutoff))]);
}
