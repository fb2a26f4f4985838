import { roomForBulk } from "../../db/bulk.ts";
import type { Statement } from "../../db/database.ts";
import type { ImportRow } from "../../db/schema/imports.ts";
import type { ImportKind } from "../../domain/imports/sheet.ts";
import type { Survey, Tally } from "../../domain/imports/views.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { findImport, updateImport } from "./imports.ts";
import { checkedRows, type GoodRow } from "./rows.ts";
import { storeClaims } from "./store-claims.ts";
import { storePolicies } from "./store-policies.ts";

/** What one batch comes to. */
export interface Stored extends Omit<Tally, "rows"> {
  statements: Statement[];
}

const STORES: { [K in ImportKind]: (ctx: Context, source: ImportRow, rows: GoodRow<K>[]) => Promise<Stored> } = {
  policies: storePolicies,
  claims: storeClaims,
};

/** Small enough that other writers never wait long. */
const BATCH_ROWS = 1000;

/** Writes a batch with the tally that counts it, so that after a crash the import goes on from the next row. */
function storeBatch<K extends ImportKind>(
  ctx: Context,
  id: string,
  kind: K,
  batch: GoodRow<K>[],
  upTo: number,
): Promise<Tally | undefined> {
  return commit(ctx, async (change) => {
    const row = await findImport(ctx, id);
    if (!row || row.tally.rows >= upTo) return row?.tally;
    const { statements, added, updated, unchanged } = await STORES[kind](ctx, row, batch);
    const { tally: before } = row;
    const tally = {
      rows: upTo,
      added: before.added + added,
      updated: before.updated + updated,
      unchanged: before.unchanged + unchanged,
    };
    change.write(...roomForBulk(ctx.db), ...statements, updateImport(ctx, row, { tally }));
    return tally;
  });
}

async function storeAll<K extends ImportKind>(
  ctx: Context,
  row: ImportRow & { kind: K },
  survey: Survey,
  stopping?: AbortSignal,
  onProgress?: (tally: Tally) => void,
): Promise<void> {
  let [seen, batch]: [number, GoodRow<K>[]] = [0, []];
  for await (const checked of checkedRows<K>(ctx, row, survey)) {
    if (++seen <= row.tally.rows) continue;
    if ("record" in checked) batch.push(checked);
    if (seen % BATCH_ROWS !== 0 && seen < survey.rows) continue;
    stopping?.throwIfAborted();
    const tally = await storeBatch<K>(ctx, row.id, row.kind, batch, seen);
    if (tally) onProgress?.(tally);
    batch = [];
  }
}

/** The job that stores a sheet's good rows. The sheet itself is then removed. */
export async function runImport(
  ctx: Context,
  id: string,
  stopping?: AbortSignal,
  onProgress?: (tally: Tally) => void,
): Promise<void> {
  const row = await findImport(ctx, id);
  if (row?.state === "importing" && row.survey) await storeAll(ctx, row, row.survey, stopping, onProgress);
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const last = await findImport(ctx, id);
    if (last?.state !== "importing" || !last.survey) return;
    const { kind, name, survey, tally: { added, updated, unchanged } } = last;
    change.write(updateImport(ctx, last, { state: "done", survey: { ...survey, preview: [] } }));
    record("import.finished", { importId: id, kind, name, added, updated, unchanged, refused: survey.refused });
    change.enqueue("workspace.reassess", ctx.tenant.id);
  });
  await ctx.blobs.removeShelf(id);
}
