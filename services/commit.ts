import { isConflict } from "../db/database.ts";
import { Problem } from "../domain/problems.ts";
import { Change } from "./change.ts";
import type { Context } from "./context.ts";
import { earlierRequest, rememberResult } from "./idempotency.ts";
import { announce } from "./messaging/announce.ts";

const MOST_RETRIES = 12;

async function attempt<T>(ctx: Context, useCase: (change: Change) => Promise<T>): Promise<T> {
  const earlier = await earlierRequest(ctx);
  if (earlier?.result) return JSON.parse(earlier.result).value;
  const change = new Change(ctx);
  const value = await useCase(change);
  await announce(ctx, change);
  await ctx.db.write([...change.statements(), ...rememberResult(ctx, JSON.stringify({ value }))]);
  for (const topic of change.topics) ctx.pulse.send(topic);
  return value;
}

/**
 * Runs a use case and writes its change in one atomic batch. If another commit got there first the use case runs
 * again on the new state, so it must load what it needs itself, and do nothing slow or outside the database.
 *
 * Under an idempotency key the result, which must be plain JSON, is written in the same batch. A repeat of the
 * request then gets that result even if the server died before it could answer.
 */
export async function commit<T>(ctx: Context, useCase: (change: Change) => Promise<T>): Promise<T> {
  for (let retry = 0;; retry++) {
    try {
      return await (retry === 0 ? attempt(ctx, useCase) : ctx.retries(() => attempt(ctx, useCase)));
    } catch (error) {
      if (!isConflict(error)) throw error;
      if (retry < MOST_RETRIES) continue;
      ctx.report("A commit kept losing to others", error);
      throw new Problem("busy", "Many changes are being made to this at once. Try again in a moment.");
    }
  }
}

/** Refuses an update that was based on another version than the current one. No version means no condition. */
export function expectVersion(expected: string | undefined, ...current: (string | number)[]): void {
  if (expected === undefined || current.some((version) => String(version) === expected)) return;
  throw new Problem("stale_version", "It has changed since you loaded it. Look at it again, then repeat your change.");
}
