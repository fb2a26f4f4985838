import { hash } from "node:crypto";
import { crc32 } from "node:zlib";
import { setImmediate } from "node:timers/promises";
import type { ImportRow } from "../../db/schema/imports.ts";
import type { PolicyTerms } from "../../domain/claims/policy.ts";
import { valueKey } from "../../domain/facts/agreement.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { dayIn } from "../../domain/format.ts";
import { type ClaimKey, otherCells, type PastClaim, readClaim } from "../../domain/imports/claim-row.ts";
import { type PolicyKey, readPolicy } from "../../domain/imports/policy-row.ts";
import { type Layout, Row, tidy } from "../../domain/imports/row.ts";
import type { Cell, ImportKind, SheetRow } from "../../domain/imports/sheet.ts";
import type { Survey } from "../../domain/imports/views.ts";
import type { Context } from "../context.ts";

export interface Records {
  policies: PolicyTerms;
  claims: PastClaim & { otherCells: Record<string, string> };
}

export interface GoodRow<K extends ImportKind> {
  number: number;
  /** The same for the same policy term or claim, however the sheet spells it. */
  identity: string;
  record: Records[K];
}

type Table = Pick<Survey, "sheet" | "headingRow" | "headings">;
type Plan = Table & Pick<Survey, "mapping" | "dateOrder" | "decimalMark" | "line">;

const digest = (content: unknown): string => hash("sha256", JSON.stringify(content), "base64url").slice(0, 22);

/** How each kind reads a row, what names it, and what two rows with one name must agree on. */
const READERS: {
  [K in ImportKind]: (
    cells: Cell[],
    layout: Layout,
  ) => { faults: string[]; record?: Records[K]; name?: string; gist?: unknown };
} = {
  policies(cells, layout) {
    const row = new Row<PolicyKey>(cells, layout);
    const record = readPolicy(row);
    // A fleet has a row for each vehicle.
    const gist = { ...record, vins: undefined };
    return {
      faults: row.faults,
      record,
      name: record && `${valueKey("policyNumber", { value: record.number })} ${record.effectiveFrom}`,
      gist,
    };
  },
  claims(cells, layout) {
    const row = new Row<ClaimKey>(cells, layout);
    const claim = readClaim(row);
    if (!claim) return { faults: row.faults };
    const { facts } = claim;
    const gist = CLAIM_FIELDS.map((field) => facts[field] && valueKey(field, facts[field]));
    const name = facts.claimNumber ? valueKey("claimNumber", facts.claimNumber) : digest(gist);
    return { faults: [], record: { ...claim, otherCells: otherCells(row) }, name, gist };
  },
};

/** Every row of every sheet, streamed from where the reader's output is kept. */
export async function* sheetRows({ blobs }: Context, { id, rowsSha256 }: ImportRow): AsyncGenerator<SheetRow> {
  const stored = await blobs.stream(id, rowsSha256 ?? "");
  let [rest, count] = ["", 0];
  for await (const text of stored.pipeThrough(new DecompressionStream("gzip")).pipeThrough(new TextDecoderStream())) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      yield JSON.parse(line);
      if (++count % 500 === 0) await setImmediate();
    }
  }
}

/** The rows under the headings. A report repeats its headings on each page, and those are left out. */
export async function* dataRows(
  ctx: Context,
  row: ImportRow,
  { sheet, headingRow, headings }: Table,
): AsyncGenerator<SheetRow> {
  for await (const line of sheetRows(ctx, row)) {
    const [name, number, cells] = line;
    const repeatsHeadings = cells.length > 1 &&
      cells.every((cell, at) => cell === "" || String(tidy(cell)) === headings[at]);
    if (name === sheet && number > headingRow && !repeatsHeadings) yield line;
  }
}

/** Each row as a record, or with what is wrong with it. The preview and the import both go through this. */
export async function* checkedRows<K extends ImportKind>(
  ctx: Context,
  row: ImportRow & { kind: K },
  plan: Plan,
): AsyncGenerator<GoodRow<K> | { number: number; message: string }> {
  const layout = { ...plan, currency: ctx.tenant.currency, today: dayIn(ctx.tenant.timeZone, new Date(row.createdAt)) };
  const [read, seen] = [READERS[row.kind], new Map<string, [content: number, row: number]>()];
  for await (const [, number, cells] of dataRows(ctx, row, plan)) {
    if (cells.length > plan.headings.length) {
      yield {
        number,
        message:
          "It has more cells than there are headings. A separator within a cell needs quotation marks around the cell.",
      };
      continue;
    }
    const { faults, record, name: identity, gist } = read(cells, layout);
    if (!record || !identity) {
      yield { number, message: faults.join(" ") };
      continue;
    }
    const content = crc32(JSON.stringify(gist));
    const [firstContent, firstNumber] = seen.get(identity) ?? [content, number];
    seen.set(identity, [firstContent, firstNumber]);
    yield firstContent === content
      ? { number, identity, record }
      : { number, message: `Row ${firstNumber} has the same number, with other values.` };
  }
}
