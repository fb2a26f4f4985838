import { Buffer } from "node:buffer";
import type { z } from "zod";
import type { Page, Paging } from "../domain/parse.ts";
import { Problem } from "../domain/problems.ts";

/** The position that a cursor stands for. Cursors are opaque to callers. */
export function readCursor<T>({ cursor }: Pick<Paging, "cursor">, shape: z.ZodType<T>): T | undefined {
  if (!cursor) return undefined;
  try {
    return shape.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
  } catch {
    throw new Problem("bad_request", "That cursor did not come from this list. Start again from the first page.");
  }
}

export function writeCursor(position: unknown): string {
  return Buffer.from(JSON.stringify(position)).toString("base64url");
}

/** Cuts rows that were fetched with `limit + 1` down to a page. */
export function pageOf<T>(rows: T[], { limit }: Paging, positionOf: (row: T) => unknown): Page<T> {
  const data = rows.slice(0, limit);
  const last = rows.length > limit ? data.at(-1) : undefined;
  return { data, nextCursor: last ? writeCursor(positionOf(last)) : null };
}
