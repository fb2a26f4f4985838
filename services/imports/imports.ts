import { and, desc, eq, inArray, lt, ne } from "drizzle-orm";
import { z } from "zod";
import type { StagedBlob, StoredBlob } from "../../db/blobs.ts";
import type { Statement } from "../../db/database.ts";
import { newId } from "../../db/ids.ts";
import { importedClaims, type ImportRow, imports } from "../../db/schema/imports.ts";
import type { Action } from "../../domain/access/actions.ts";
import { MASK, SUBJECTS } from "../../domain/access/subjects.ts";
import { plainFileName } from "../../domain/evidence/file-name.ts";
import { formatBytes } from "../../domain/format.ts";
import { TARGETS } from "../../domain/imports/columns.ts";
import { IMPORT_KINDS, type ImportKind, SHEET_LIMITS } from "../../domain/imports/sheet.ts";
import type { ImportChoices, ImportView } from "../../domain/imports/views.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { authorize, can } from "../access/authorize.ts";
import { reachParts } from "../claims/veils.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context, Platform } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";

export const RIGHT_TO_IMPORT: Record<ImportKind, Action> = { policies: "policy.write", claims: "claims.import" };
const ABANDONED_MS = 7 * 86_400_000;

/** The command line does each stage itself, and so queues no job for it. */
type Runner = "job" | "caller";

function importView(
  { id, kind, name, state, failure, choices, survey, tally, createdAt, version }: ImportRow,
): ImportView {
  return { id, kind, name, state, failure, choices, survey, tally, createdAt, version };
}

export function findImport({ db, tenant }: Context, id: string): Promise<ImportRow | undefined> {
  return db.sql.select().from(imports).where(and(eq(imports.tenantId, tenant.id), eq(imports.id, id))).get();
}

/** It does nothing if the import has moved on since `row` was loaded. */
export function updateImport({ db }: Context, row: ImportRow, edit: Partial<ImportRow>): Statement {
  return db.sql.update(imports).set({ ...edit, version: row.version + 1 }).where(
    and(eq(imports.id, row.id), eq(imports.version, row.version)),
  );
}

async function reachImport(ctx: Context, id: string): Promise<ImportRow> {
  const row = await findImport(ctx, id);
  if (!row) throw notFound("import");
  authorize(ctx, RIGHT_TO_IMPORT[row.kind]);
  return row;
}

export async function showImport(ctx: Context, id: string): Promise<ImportView> {
  return importView(await reachImport(ctx, id));
}

export async function listImports(ctx: Context, paging: Paging): Promise<Page<ImportView>> {
  const kinds = keysOf(IMPORT_KINDS).filter((kind) => can(ctx, RIGHT_TO_IMPORT[kind]));
  if (kinds.length === 0) authorize(ctx, "claims.import");
  const before = readCursor(paging, z.string());
  const rows = await ctx.db.sql.select().from(imports)
    .where(
      and(
        eq(imports.tenantId, ctx.tenant.id),
        inArray(imports.kind, kinds),
        before ? lt(imports.createdAt, before) : undefined,
      ),
    )
    .orderBy(desc(imports.createdAt)).limit(paging.limit + 1);
  return pageOf(rows.map(importView), paging, (last) => last.createdAt);
}

function checkChoices(kind: ImportKind, { columns = {} }: ImportChoices): void {
  const stray = Object.keys(columns).find((key) => !Object.hasOwn(TARGETS[kind], key));
  if (stray) {
    throw invalidField(
      "columns",
      `There is no target “${stray.slice(0, 40)}”. They are: ${Object.keys(TARGETS[kind]).join(", ")}.`,
    );
  }
}

/** Takes a sheet, to be read and previewed. Nothing in the workspace changes until the import is started. */
export async function uploadSheet(
  ctx: Context,
  kind: ImportKind,
  { name, sha256, size, staged }: StoredBlob & { name: string; staged: StagedBlob },
  choices: ImportChoices = {},
  runner: Runner = "job",
): Promise<ImportView> {
  authorize(ctx, RIGHT_TO_IMPORT[kind]);
  checkChoices(kind, choices);
  if (size > SHEET_LIMITS.bytes) {
    throw new Problem("too_large", `A sheet may be at most ${formatBytes(SHEET_LIMITS.bytes)}. Split it.`);
  }
  const id = newId("imp");
  await staged.keep(id);
  const made = await commit(ctx, (change) => {
    const row: ImportRow = {
      ...{
        id,
        tenantId: ctx.tenant.id,
        kind,
        name: plainFileName(name),
        sha256,
        choices,
        rowsSha256: null,
        survey: null,
        failure: null,
      },
      ...{
        state: "reading",
        tally: { rows: 0, added: 0, updated: 0, unchanged: 0 },
        createdBy: ctx.actor.id,
        createdAt: change.at,
        version: 1,
      },
    };
    change.write(ctx.db.sql.insert(imports).values(row));
    if (runner === "job") change.enqueue("import.survey", id);
    return Promise.resolve(importView(row));
  });
  if (made.id !== id) await ctx.blobs.removeShelf(id);
  return made;
}

async function readyImport(ctx: Context, id: string, ifMatch?: string): Promise<ImportRow> {
  const row = await reachImport(ctx, id);
  expectVersion(ifMatch, row.version);
  if (row.state === "ready") return row;
  throw new Problem(
    "wrong_state",
    row.failure ?? (row.state === "reading" ? "The sheet is still being read." : "This import has been started."),
  );
}

/** Replaces what a person has said of the sheet, and has it previewed again. */
export function changeImport(ctx: Context, id: string, choices: ImportChoices, ifMatch?: string): Promise<ImportView> {
  return commit(ctx, async (change) => {
    const row = await readyImport(ctx, id, ifMatch);
    checkChoices(row.kind, choices);
    change.write(updateImport(ctx, row, { choices, state: "reading" }));
    change.enqueue("import.survey", id);
    return importView({ ...row, choices, state: "reading", version: row.version + 1 });
  });
}

/** Imports the good rows, and leaves out those that the preview refused. */
export function startImport(ctx: Context, id: string, ifMatch?: string, runner: Runner = "job"): Promise<ImportView> {
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const row = await readyImport(ctx, id, ifMatch);
    if (row.survey?.obstacles.length) throw new Problem("wrong_state", row.survey.obstacles.join(" "));
    change.write(updateImport(ctx, row, { state: "importing" }));
    record("import.started", { importId: id, kind: row.kind, name: row.name, sha256: row.sha256 });
    if (runner === "job") change.enqueue("import.run", id);
    return importView({ ...row, state: "importing", version: row.version + 1 });
  });
}

async function drop({ db, blobs }: Platform, id: string): Promise<void> {
  const gone = await db.writeOne(
    db.sql.delete(imports).where(and(eq(imports.id, id), inArray(imports.state, ["reading", "ready", "failed"])))
      .returning(),
  );
  if (gone.length > 0) await blobs.removeShelf(id);
}

export async function discardImport(ctx: Context, id: string): Promise<void> {
  const { state } = await reachImport(ctx, id);
  if (state === "importing" || state === "done") {
    throw new Problem("wrong_state", "This import has been started, and stays on record.");
  }
  await drop(ctx, id);
}

/** A sheet that nobody imported holds people's data for no purpose. */
export async function dropAbandonedImports(platform: Platform): Promise<void> {
  const cutoff = new Date(platform.now().getTime() - ABANDONED_MS).toISOString();
  const old = await platform.db.sql.select({ id: imports.id }).from(imports).where(
    and(lt(imports.createdAt, cutoff), ne(imports.state, "done")),
  );
  for (const { id } of old) await drop(platform, id);
}

export async function giveUpImport(ctx: Context, id: string): Promise<void> {
  const row = await findImport(ctx, id);
  if (!row) return;
  const failure =
    "It stopped through a fault on our side. Upload the sheet again: what was imported is kept, and not added twice.";
  await ctx.db.write([updateImport(ctx, row, { state: row.state === "importing" ? "done" : "failed", failure })]);
  await ctx.blobs.removeShelf(id);
}

/** The row that a claim was imported from, with the cells that did not become facts. */
export async function showSourceRow(
  ctx: Context,
  claimId: string,
): Promise<{ name: string; row: number; cells: Record<string, string> }> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.inspect", SUBJECTS);
  const found = await ctx.db.sql.select({
    name: imports.name,
    row: importedClaims.row,
    cells: importedClaims.otherCells,
  }).from(importedClaims)
    .innerJoin(imports, eq(imports.id, importedClaims.importId)).where(eq(importedClaims.claimId, claim.id)).get();
  if (!found) throw notFound("imported claim");
  // A column's heading may be all that says what its cells are.
  const masked = (
    [heading, cell]: [string, string],
  ): string[] => [heading, veil.scrub(`${heading}: ${cell}`).includes(MASK) ? MASK : cell];
  return { ...found, cells: Object.fromEntries(Object.entries(found.cells).map(masked)) };
}
