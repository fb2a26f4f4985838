import type { ImportRow } from "../../db/schema/imports.ts";
import { CLAIM_STATUSES, LINES } from "../../domain/claims/terms.ts";
import { ReadError } from "../../domain/evidence/reading.ts";
import { displayValue } from "../../domain/facts/display.ts";
import { outwardValue } from "../../domain/facts/fact.ts";
import { CLAIM_FIELDS, FIELDS } from "../../domain/facts/fields.ts";
import { formatMoney } from "../../domain/facts/money.ts";
import { formatDay, inSentence, listed } from "../../domain/format.ts";
import { markShownBy } from "../../domain/imports/amounts.ts";
import { isAboutVehicles, type Mapping, matchColumns, type Target, TARGETS } from "../../domain/imports/columns.ts";
import { DATE_ORDERS, orderOfLocale, orderShownBy } from "../../domain/imports/dates.ts";
import { tidy } from "../../domain/imports/row.ts";
import type { Cell, ImportKind, SheetRow } from "../../domain/imports/sheet.ts";
import type { Survey } from "../../domain/imports/views.ts";
import type { Context } from "../context.ts";
import { findImport, updateImport } from "./imports.ts";
import { checkedRows, dataRows, type Records, sheetRows } from "./rows.ts";

type Table = Pick<Survey, "sheets" | "sheet" | "headingRow" | "headings">;

const HEADINGS_WITHIN = 30;
const MOST_ERRORS = 1000;
const PREVIEW_ROWS = 10;

function headingsIn(cells: Cell[]): string[] {
  const texts = cells.map((cell) => String(tidy(cell)).slice(0, 200));
  return texts.map((
    text,
    at,
  ) => (!text ? `Column ${at + 1}` : texts.indexOf(text) < at ? `${text} (column ${at + 1})` : text));
}

/** The headings are the early row that names the most targets, or failing that the first of the widest. */
async function findTable(ctx: Context, row: ImportRow): Promise<Table> {
  const tops = new Map<string, SheetRow[]>();
  for await (const line of sheetRows(ctx, row)) {
    const top = tops.get(line[0]) ?? [];
    if (top.length < HEADINGS_WITHIN) tops.set(line[0], [...top, line]);
  }
  const score = ([, , cells]: SheetRow): number =>
    Object.keys(matchColumns(row.kind, headingsIn(cells))).length + cells.filter((cell) => cell !== "").length / 1000;
  const candidates = tops.get(row.choices.sheet ?? "\0") ?? [...tops.values()].flat();
  const [sheet, headingRow, cells] = candidates.reduce((best, line) => (score(line) > score(best) ? line : best));
  return { sheets: [...tops.keys()], sheet, headingRow, headings: headingsIn(cells) };
}

function mappingOf(
  { kind, choices: { columns = {} } }: ImportRow,
  headings: string[],
): { mapping: Mapping; unknown: string[] } {
  const chosen = Object.entries(columns).map(([key, heading]) => {
    return { key, heading, at: headings.findIndex((one) => one.toLowerCase() === heading?.toLowerCase()) };
  });
  const guessed = Object.entries(matchColumns(kind, headings)).filter(([key, column]) =>
    !chosen.some((one) => one.key === key || one.at === column)
  );
  return {
    mapping: Object.fromEntries([...guessed, ...chosen.filter(({ at }) => at >= 0).map(({ key, at }) => [key, at])]),
    unknown: chosen.flatMap((
      { heading, at },
    ) => (heading !== null && at < 0 ? [`No column is headed “${heading}”.`] : [])),
  };
}

/** How the sheet spells dates and amounts, from every cell that can be read only one way. */
async function spellingOf(ctx: Context, row: ImportRow, table: Table, mapping: Mapping) {
  const holding = (what: Target["holds"]): number[] =>
    Object.entries(TARGETS[row.kind]).flatMap(([key, { holds }]) => (holds === what ? mapping[key] ?? [] : []));
  const [dates, amounts, shown] = [holding("date"), holding("money"), { dmy: 0, mdy: 0, ".": 0, ",": 0 }];
  let unclear: { example: Cell; either: string } | undefined;
  for await (const [, , cells] of dataRows(ctx, row, table)) {
    for (const example of dates.map((at) => tidy(cells[at]))) {
      const order = orderShownBy(example);
      if (typeof order === "string") shown[order]++;
      else if (order) unclear ??= { example, ...order };
    }
    for (const mark of amounts.map((at) => markShownBy(tidy(cells[at])))) if (mark) shown[mark]++;
  }
  const usual = unclear?.either === "." ? "dmy" : orderOfLocale(ctx.tenant.locale);
  const dateOrder = row.choices.dateOrder ?? (shown.dmy === shown.mdy ? usual : shown.dmy > shown.mdy ? "dmy" : "mdy");
  const decimalMark = shown["."] === shown[","] ? undefined : shown["."] > shown[","] ? "." as const : "," as const;
  const doubt = unclear && !row.choices.dateOrder && (shown.dmy > 0) === (shown.mdy > 0) &&
    `Dates such as ${unclear.example} can be read two ways`;
  return {
    dateOrder,
    decimalMark,
    assumption: doubt && shown.dmy === 0 &&
      `${doubt}, and are read with the ${
        inSentence(DATE_ORDERS[dateOrder])
      }. If that is wrong, choose the order of dates.`,
    obstacle: doubt && shown.dmy > 0 &&
      `${doubt}, and the sheet has dates in both orders. Mend it, or choose the order of dates.`,
  };
}

/** What each kind cannot do without, and what it takes for granted. */
function needsOf(kind: ImportKind, mapping: Mapping, line: Survey["line"]): Pick<Survey, "obstacles" | "assumptions"> {
  const targets: Record<string, Target> = TARGETS[kind];
  const lacks = (...keys: string[]): boolean => !keys.some((key) => key in mapping);
  const need = (...keys: string[]): string | false =>
    lacks(...keys) &&
    `No column is matched to ${listed(keys.map((key) => `“${targets[key]?.label}”`), "disjunction")}.`;
  const obstacles = kind === "policies"
    ? [
      need("number"),
      need("effectiveFrom"),
      !line && lacks("line") && "No column gives the line of business. Choose one for the whole sheet.",
    ]
    : [need("lossDate"), need("claimNumber", "policyNumber", "insuredName", "lastName")];
  const assumptions = [
    line && lacks("line") && `Every row is taken to be ${inSentence(LINES[line])} insurance.`,
    kind === "policies" && lacks("effectiveTo") &&
    "No column gives the last day of cover, so each term runs for a year.",
    kind === "policies" && lacks("holderName", "lastName") &&
    "No column names the holders, so claims will need their policies confirmed by hand.",
    kind === "claims" && lacks("status") && "No column gives a status, so every claim is closed.",
    kind === "claims" && lacks("reportedOn") && "No column gives the date reported, so it is the date of loss.",
  ];
  return { obstacles: obstacles.flatMap((one) => one || []), assumptions: assumptions.flatMap((one) => one || []) };
}

const PREVIEWS: {
  [K in ImportKind]: (record: Records[K], locale: string) => Record<string, string | null | undefined>;
} = {
  policies: (
    { number, holderName, line, effectiveFrom, effectiveTo, limit, deductible, currency = "", vins },
    locale,
  ) => ({
    Number: number,
    Holder: holderName,
    Line: LINES[line],
    Term: `${formatDay(effectiveFrom, locale)} to ${formatDay(effectiveTo, locale)}`,
    Limit: limit === null ? null : formatMoney(limit, currency, locale),
    Deductible: deductible === null ? null : formatMoney(deductible, currency, locale),
    VIN: vins.join(", "),
  }),
  claims: ({ facts, status, verdict }, locale) => ({
    ...Object.fromEntries(
      CLAIM_FIELDS.filter((field) => FIELDS[field].type !== "prose").map((field) => {
        return [FIELDS[field].label, facts[field] && displayValue(field, outwardValue(facts[field]), locale)];
      }),
    ),
    Status: CLAIM_STATUSES[status] + (verdict && verdict !== status ? `, ${verdict}` : ""),
  }),
};

async function surveyOf<K extends ImportKind>(ctx: Context, row: ImportRow & { kind: K }): Promise<Survey> {
  const table = await findTable(ctx, row);
  const { mapping, unknown } = mappingOf(row, table.headings);
  const { assumption, obstacle, ...spelling } = await spellingOf(ctx, row, table, mapping);
  const line = row.choices.line ??
    (!("line" in mapping) && isAboutVehicles(table.headings) && row.kind === "policies" ? "auto" : null);
  const { obstacles, assumptions } = needsOf(row.kind, mapping, line);
  const survey: Survey = {
    ...table,
    mapping,
    ...spelling,
    line,
    obstacles: [...unknown, ...obstacles],
    assumptions,
    rows: 0,
    refused: 0,
    errors: [],
    preview: [],
  };
  if (assumption) assumptions.unshift(assumption);
  const unmatched = table.headings.filter((_, at) => !Object.values(mapping).includes(at)).map((heading) =>
    `“${heading}”`
  );
  if (unmatched.length > 0) {
    assumptions.push(`${row.kind === "claims" ? "Kept as text, and not read" : "Left out"}: ${unmatched.join(", ")}.`);
  }
  if (obstacle) survey.obstacles.push(obstacle);
  if (table.sheets.length > 1) {
    assumptions.unshift(`Only the sheet “${table.sheet}” is read, of ${table.sheets.length}.`);
  }
  if (survey.obstacles.length > 0) return survey;
  for await (const checked of checkedRows<K>(ctx, row, survey)) {
    survey.rows++;
    if ("message" in checked) {
      if (survey.refused++ < MOST_ERRORS) survey.errors.push({ row: checked.number, message: checked.message });
    } else if (survey.preview.length < PREVIEW_ROWS) {
      const shown = Object.entries(PREVIEWS[row.kind](checked.record, ctx.tenant.locale));
      survey.preview.push(Object.fromEntries(shown.flatMap(([name, text]) => (text ? [[name, text]] : []))));
    }
  }
  if (survey.rows === 0) survey.obstacles.push("There are no rows under the headings.");
  return survey;
}

/** The job that reads a sheet, matches its columns and checks every row. It stores nothing of the sheet's. */
export async function surveyImport(ctx: Context, id: string): Promise<void> {
  const row = await findImport(ctx, id);
  if (row?.state !== "reading") return;
  try {
    row.rowsSha256 ??= (await ctx.blobs.put(
      id,
      await ctx.compute.table({ name: row.name, bytes: await ctx.blobs.read(id, row.sha256) }),
    )).sha256;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    await ctx.db.write([updateImport(ctx, row, { state: "failed", failure: error.message })]);
    return await ctx.blobs.removeShelf(id);
  }
  await ctx.db.write([
    updateImport(ctx, row, { state: "ready", rowsSha256: row.rowsSha256, survey: await surveyOf(ctx, row) }),
  ]);
}
