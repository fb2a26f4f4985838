import { and, eq, lte, type SQL, sql } from "drizzle-orm";
import type { Statement } from "../../db/database.ts";
import { llmUsage } from "../../db/schema/llm.ts";
import { dayIn } from "../../domain/format.ts";
import type { LlmStatus } from "../../domain/llm/views.ts";
import { authorize } from "../access/authorize.ts";
import type { Context } from "../context.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";

/** Tokens set aside for one request. */
export interface Reservation {
  /** The write that replaces them with what was spent, in the month that they were taken from. */
  settle(spent: number): Statement;
}

const monthOf = ({ tenant, now }: Context): string => dayIn(tenant.timeZone, now()).slice(0, 7);
const inMonth = ({ tenant }: Context, month: string): SQL | undefined =>
  and(eq(llmUsage.tenantId, tenant.id), eq(llmUsage.month, month));

/**
 * Sets tokens aside if the month's budget has them. Testing and taking are one statement, so jobs that run at once,
 * in any process, cannot overspend together. What a crash leaves set aside stays counted.
 */
export async function reserveTokens(ctx: Context, tokens: number, budget: number): Promise<Reservation | undefined> {
  const { db } = ctx;
  const month = monthOf(ctx);
  await db.write([db.sql.insert(llmUsage).values({ tenantId: ctx.tenant.id, month }).onConflictDoNothing()]);
  const taken = await db.writeOne(
    db.sql.update(llmUsage).set({
      tokens: sql`${llmUsage.tokens} + ${tokens}`,
      requests: sql`${llmUsage.requests} + 1`,
    })
      .where(and(inMonth(ctx, month), lte(llmUsage.tokens, budget - tokens))).returning(),
  );
  if (taken.length === 0) return undefined;
  return {
    settle: (spent) =>
      db.sql.update(llmUsage).set({ tokens: sql`${llmUsage.tokens} + ${spent - tokens}` }).where(inMonth(ctx, month)),
  };
}

/** The write that adds one to a count of this month's. */
export function countUse(ctx: Context, what: "cached" | "overBudget"): Statement {
  return ctx.db.sql.insert(llmUsage).values({ tenantId: ctx.tenant.id, month: monthOf(ctx), [what]: 1 })
    .onConflictDoUpdate({ target: [llmUsage.tenantId, llmUsage.month], set: { [what]: sql`${llmUsage[what]} + 1` } });
}

/** Whether the LLM reader can run, and what it has used this month. */
export async function showLlmStatus(ctx: Context): Promise<LlmStatus> {
  authorize(ctx, "rules.read");
  const { enabled, monthlyTokens } = (await loadRuleset(ctx, "llm")).document;
  const month = monthOf(ctx);
  const { tokens = 0, requests = 0, cached = 0, overBudget = 0 } =
    await ctx.db.sql.select().from(llmUsage).where(inMonth(ctx, month)).get() ?? {};
  return { enabled, model: ctx.llm?.model ?? null, month, monthlyTokens, tokens, requests, cached, overBudget };
}
