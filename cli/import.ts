import { Argument, Command, Option } from "commander";
import { basename } from "node:path";
import process from "node:process";
import { Slug } from "../domain/access/people.ts";
import { LINES } from "../domain/claims/terms.ts";
import { counted } from "../domain/format.ts";
import { type Target, TARGETS } from "../domain/imports/columns.ts";
import { DATE_ORDERS } from "../domain/imports/dates.ts";
import { IMPORT_KINDS, type ImportKind } from "../domain/imports/sheet.ts";
import { ImportChoices, type ImportView } from "../domain/imports/views.ts";
import { parse } from "../domain/parse.ts";
import type { Platform } from "../services/context.ts";
import { withPlatform } from "./installation.ts";

interface Options {
  tenant: string;
  sheet?: string;
  column?: string[];
  dates?: string;
  line?: string;
  dryRun?: boolean;
  json?: boolean;
}

const ERRORS_SHOWN = 50;
const HOW_TO_CHOOSE = "Use --column TARGET=HEADING, --dates, --line or --sheet; see --help.";

function choicesFrom({ sheet, column, dates: dateOrder, line }: Options): ImportChoices {
  const pairs = column?.map((pair) => pair.split(/=(.*)/s)).map(([target, heading]) => [target, heading || null]);
  return parse(ImportChoices, { sheet, dateOrder, line, columns: pairs && Object.fromEntries(pairs) });
}

async function importFile(platform: Platform, kind: ImportKind, path: string, options: Options): Promise<ImportView> {
  const [{ DEFAULT_REGION, ensureWorkspace }, { asSystem }, sheets, { surveyImport }, { runImport }] = await Promise
    .all([
      import("../services/access/workspaces.ts"),
      import("../services/context.ts"),
      import("../services/imports/imports.ts"),
      import("../services/imports/survey.ts"),
      import("../services/imports/run.ts"),
    ]);
  const slug = parse(Slug, options.tenant.toLowerCase());
  if (!(await Deno.stat(path).catch(() => undefined))?.isFile) throw new Error(`There is no file at ${path}.`);
  const ctx = asSystem(platform, await ensureWorkspace(platform, slug, { name: slug, ...DEFAULT_REGION }, () => {}));
  const staged = await platform.blobs.stage();
  for await (const chunk of (await Deno.open(path)).readable) await staged.write(chunk);
  const file = { name: basename(path), ...await staged.finish(), staged };
  const { id } = await sheets.uploadSheet(ctx, kind, file, choicesFrom(options), "caller").finally(() =>
    staged.discard()
  );
  await surveyImport(ctx, id);
  const surveyed = await sheets.showImport(ctx, id);
  if (options.dryRun || !surveyed.survey || surveyed.survey.obstacles.length > 0) {
    await sheets.discardImport(ctx, id);
    return surveyed;
  }
  await sheets.startImport(ctx, id, undefined, "caller");
  const total = surveyed.survey.rows;
  await runImport(ctx, id, undefined, ({ rows }) => {
    if (rows % 5000 === 0 || rows === total) console.error(`${rows} of ${counted(total, "row")}`);
  });
  return await sheets.showImport(ctx, id);
}

function describe({ kind, state, survey, tally }: ImportView): string[] {
  if (!survey) return [];
  const targets: Record<string, Target> = TARGETS[kind];
  const { mapping, headings, assumptions, errors, refused, rows } = survey;
  return [
    ...Object.entries(mapping).map(([key, at]) => `${targets[key]?.label.padEnd(20)}from “${headings[at]}”`),
    ...survey.obstacles.length > 0 ? [`The headings are: ${headings.join(", ")}`] : [
      ...assumptions,
      ...errors.slice(0, ERRORS_SHOWN).map(({ row, message }) => `Row ${row}: ${message}`),
      ...refused > ERRORS_SHOWN ? [`And ${refused - ERRORS_SHOWN} more; --json lists the first 1,000.`] : [],
      state === "done"
        ? `Imported ${
          counted(rows - refused, "row")
        }: ${tally.added} added, ${tally.updated} updated, ${tally.unchanged} already there. ${refused} refused.`
        : `Nothing was imported. ${rows - refused} of ${counted(rows, "row")} would be.`,
    ],
  ];
}

export function importCommand(): Command {
  const targets = Object.entries(TARGETS).map(([kind, all]) => `\nTargets for ${kind}: ${Object.keys(all).join(", ")}`)
    .join("\n");
  return new Command("import")
    .description("load policies or past claims from a CSV or Excel sheet; the exit code is 1 if any row is refused")
    .addArgument(new Argument("<kind>").choices(Object.keys(IMPORT_KINDS)))
    .argument("<file>")
    .requiredOption("--tenant <slug>", "the workspace; it is made if it is new")
    .option(
      "--column <target=heading>",
      "match a column by hand; may be repeated",
      (pair, all: string[] = []) => [...all, pair],
    )
    .addOption(new Option("--dates <order>", "the order of dates such as 03/04/2026").choices(Object.keys(DATE_ORDERS)))
    .addOption(new Option("--line <line>", "for rows that name no line of business").choices(Object.keys(LINES)))
    .option("--sheet <name>", "which sheet of a workbook")
    .option("--dry-run", "check every row, and import nothing")
    .option("--json", "print the result as one line of JSON")
    .addHelpText("after", targets)
    .action(async (kind: ImportKind, file: string, options: Options) => {
      const result = await withPlatform((platform) => importFile(platform, kind, file, options));
      const obstacles = result.survey?.obstacles.join(" ");
      const message = result.failure ?? (obstacles && `${obstacles} ${HOW_TO_CHOOSE}`);
      const error = message ? { code: result.failure ? "unreadable_sheet" : "columns_unmatched", message } : undefined;
      // A sheet's text must not be able to move the terminal's cursor.
      const lines = options.json
        ? [JSON.stringify({ file, ...result, error })]
        : describe(result).map((line) => line.replace(/\p{Cc}/gu, " "));
      for (const line of lines) console.log(line);
      if (error) console.error(`claimflow: ${error.message.replace(/\p{Cc}/gu, " ")}`);
      if (error || result.survey?.refused) process.exitCode = 1;
    });
}
