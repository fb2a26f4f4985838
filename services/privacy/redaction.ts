import { PDFDocument } from "@cantoo/pdf-lib";
import { eq } from "drizzle-orm";
import { hash } from "node:crypto";
import { type EvidenceRow, evidenceTexts } from "../../db/schema/evidence.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { placesOfValue } from "../../domain/access/scrub.ts";
import { type PageSize, ReadError } from "../../domain/evidence/reading.ts";
import type { Field } from "../../domain/facts/fields.ts";
import { keysOf } from "../../domain/keys.ts";
import { asShares, marksOf } from "../../domain/privacy/covers.ts";
import { detect, withKnownNames } from "../../domain/privacy/detect/detect.ts";
import { type Kind, KINDS, type Span } from "../../domain/privacy/kinds.ts";
import { labelled } from "../../domain/privacy/replace.ts";
import { type Cover, type Mark, Redaction, RedactionPlan } from "../../domain/privacy/views.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { MARK_KINDS, type MarkKind, regulationFor } from "../../domain/rulesets/regulations.ts";
import { authorize } from "../access/authorize.ts";
import { type ClaimFile, loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { noteLook, reachEvidence } from "../evidence/access.ts";
import { updateEvidence } from "../evidence/add.ts";
import { ensureDerivative } from "../evidence/derivatives.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import type { Download } from "../seals/copies.ts";

const MOST_PAGES = 100;
const COPY_SIDE = 2000;

function textOf({ db }: Context, { id }: EvidenceRow): Promise<typeof evidenceTexts.$inferSelect | undefined> {
  return db.sql.select().from(evidenceTexts).where(eq(evidenceTexts.evidenceId, id)).get();
}

/** Where some protected kinds lie on one page of a file. A file that holds none of them costs no query. */
export async function coversOn(ctx: Context, row: EvidenceRow, page: number, kinds: readonly Kind[]): Promise<Mark[]> {
  const read = row.details.holds?.some((kind) => kinds.includes(kind)) ? await textOf(ctx, row) : undefined;
  const spans = read?.spans.filter(({ type }) => kinds.includes(type)) ?? [];
  return marksOf(spans, read?.places ?? [], row.details.pages ?? []).filter((mark) => mark.page === page);
}

/** Faces and plates are sought when they are first asked for, so that reading a photo does not wait for them. */
async function sightsIn(ctx: Context, row: EvidenceRow, known: Mark[] | null): Promise<Mark[]> {
  const [pages = [], { locale, currency }] = [row.details.pages, ctx.tenant];
  if (known) return known;
  const file = { name: row.name, bytes: await ctx.blobs.read(ctx.tenant.id, row.sha256) };
  const marks: Mark[] = [];
  for (let page = 1; page <= Math.min(pages.length, MOST_PAGES); page++) {
    marks.push(...(await ctx.compute.faces({ file, page })).map((box): Mark => ({ type: "face", page, box })));
  }
  const reading = row.kind === "photo"
    ? await ctx.compute.read(file, { locale, currency, referenceDate: row.referenceDate, target: "plate" })
    : undefined;
  for (const { field, anchor } of reading?.candidates ?? []) {
    const size = anchor && "page" in anchor && pages[anchor.page - 1];
    if (field === "licensePlate" && size) {
      marks.push({ type: "plate", page: anchor.page, box: asShares(anchor.box, size) });
    }
  }
  await ctx.db.write([
    ctx.db.sql.update(evidenceTexts).set({ sights: marks }).where(eq(evidenceTexts.evidenceId, row.id)),
  ]);
  return marks;
}

interface Found {
  text: string;
  spans: Span[];
  marks: Mark[];
}

/** All the personal data of some kinds in a file: as the detector found it, and wherever the claim's own people and plates are written. */
export async function findPersonal(
  ctx: Context,
  { facts, parties }: ClaimFile,
  row: EvidenceRow,
  kinds: readonly MarkKind[],
): Promise<Found> {
  const read = await textOf(ctx, row);
  if (!read) throw new Problem("wrong_state", `${row.name} has not been read, so nothing can be found in it.`);
  const known = (field: Field): string[] =>
    facts.filter((fact) => fact.field === field).map(({ chosen }) => String(chosen.value));
  const spans = kinds.includes("name")
    ? withKnownNames(read.text, read.spans, [...known("insuredName"), ...parties.map(({ name }) => name)])
    : read.spans;
  const plates = known("licensePlate").flatMap((value) => placesOfValue({ field: "licensePlate", value }, read.text));
  const [wanted, places, pages] = [
    spans.filter(({ type }) => kinds.includes(type)),
    read.places ?? [],
    row.details.pages ?? [],
  ];
  const sights = pages.length > 0 && (kinds.includes("face") || kinds.includes("plate"))
    ? await sightsIn(ctx, row, read.sights)
    : [];
  const written = marksOf(plates.map((span) => ({ ...span, type: "licence" })), places, pages).map((mark): Mark => ({
    ...mark,
    type: "plate",
  }));
  return {
    text: read.text,
    spans: wanted,
    marks: [...marksOf(wanted, places, pages), ...[...sights, ...written].filter(({ type }) => kinds.includes(type))],
  };
}

/** One page as a JPEG, with nothing of the original but the pixels that are not covered. */
export async function drawCovered(
  ctx: Context,
  row: EvidenceRow,
  page: number,
  covers: Cover[],
  lines: string[] = [],
  maxSide = COPY_SIDE,
): Promise<Uint8Array> {
  const file = { name: row.name, bytes: await ctx.blobs.read(ctx.tenant.id, row.sha256) };
  const marks = { lines, covers: covers.filter((cover) => cover.page === page).map(({ box }) => box) };
  return await ctx.compute.preview({ file, page, maxSide, format: "jpeg", marks })
    .catch((error) => Promise.reject(error instanceof ReadError ? new Problem("no_preview", error.message) : error));
}

async function asPdf(ctx: Context, row: EvidenceRow, pages: PageSize[], covers: Cover[]): Promise<Uint8Array> {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  for (const [at, { width, height }] of pages.entries()) {
    pdf.addPage([width, height]).drawImage(
      await pdf.embedJpg(new Uint8Array(await drawCovered(ctx, row, at + 1, covers))),
      { width, height },
    );
  }
  return await pdf.save();
}

/** A file's redacted copy, with no access check: a photo as a JPEG, pages as a PDF of pictures, and anything else as plain text. */
export async function redactedCopy(
  ctx: Context,
  file: ClaimFile,
  row: EvidenceRow,
  { kinds, boxes }: RedactionPlan,
): Promise<Download> {
  const pages = row.details.pages ?? [];
  if (pages.length > MOST_PAGES) {
    throw new Problem("too_large", `A file of more than ${MOST_PAGES} pages cannot be redacted. Split it.`);
  }
  const { text, spans, marks } = await findPersonal(ctx, file, row, kinds);
  const named = (ending: string): string => {
    const stem = row.name.replace(/\.\w{1,5}$/, "").replaceAll("_", " ");
    return `${
      labelled(stem, detect(stem, { kinds: keysOf(KINDS).filter((kind) => kinds.includes(kind)) }))
    } (redacted).${ending}`;
  };
  if (pages.length === 0) {
    return {
      name: named("txt"),
      mediaType: "text/plain; charset=utf-8",
      bytes: new TextEncoder().encode(labelled(text, spans)),
    };
  }

  const [covers, isPicture] = [[...marks, ...boxes], row.kind === "photo" && pages.length === 1];
  const mediaType = isPicture ? "image/jpeg" : "application/pdf";
  const sha256 = await ensureDerivative(
    ctx,
    row,
    `redacted/${hash("sha256", JSON.stringify(covers)).slice(0, 16)}`,
    mediaType,
    () => isPicture ? drawCovered(ctx, row, 1, covers) : asPdf(ctx, row, pages, covers),
  );
  return { name: named(isPicture ? "jpg" : "pdf"), mediaType, bytes: await ctx.blobs.read(ctx.tenant.id, sha256) };
}

/** What a person chose for a file, or else what its claim's jurisdiction asks for. `more` is always taken out too. */
export async function planFor(
  ctx: Context,
  { claim }: ClaimFile,
  row: EvidenceRow,
  more: readonly MarkKind[],
): Promise<RedactionPlan> {
  const usual = regulationFor((await loadRuleset(ctx, "regulations")).document, claim.jurisdiction).redact;
  const { kinds, boxes } = row.redaction ?? { kinds: usual, boxes: [] };
  return { kinds: keysOf(MARK_KINDS).filter((kind) => kinds.includes(kind) || more.includes(kind)), boxes };
}

async function reachFile(
  ctx: Context,
  id: string,
  action?: ClaimAction,
): Promise<[ClaimFile, EvidenceRow, RedactionPlan]> {
  authorize(ctx, "claim.inspect");
  const row = await reachEvidence(ctx, id, action);
  const file = await loadFile(ctx, await reachClaim(ctx, row.claimId, "claim.inspect"));
  return [file, row, await planFor(ctx, file, row, ctx.actor.rights.masks)];
}

export async function showRedaction(ctx: Context, id: string): Promise<Redaction> {
  const [file, row, plan] = await reachFile(ctx, id);
  const { spans, marks } = await findPersonal(ctx, file, row, keysOf(MARK_KINDS));
  const things = [...spans, ...marks.filter(({ type }) => !(type in KINDS))];
  const found = Object.fromEntries(
    [...Map.groupBy(things, ({ type }) => type)].map(([type, { length }]) => [type, length]),
  );
  return { ...plan, marks, found, fixed: ctx.actor.rights.masks };
}

export async function saveRedaction(ctx: Context, id: string, plan: RedactionPlan): Promise<Redaction> {
  await commit(ctx, async (change) => {
    const [{ claim }, row] = await reachFile(ctx, id, "claim.edit");
    if (plan.boxes.some(({ page }) => page > (row.details.pages?.length ?? 0))) {
      throw invalidField("boxes", "A box is on a page that the file does not have.");
    }
    updateEvidence(ctx, change, row, { redaction: plan });
    change.record(claim, "evidence.redacted", {
      evidenceId: id,
      name: row.name,
      kinds: plan.kinds,
      boxes: plan.boxes.length,
    });
  });
  return await showRedaction(ctx, id);
}

export async function exportRedacted(ctx: Context, id: string): Promise<Download> {
  const [file, row, plan] = await reachFile(ctx, id);
  noteLook(ctx, row, "redacted");
  return await redactedCopy(ctx, file, row, plan);
}
