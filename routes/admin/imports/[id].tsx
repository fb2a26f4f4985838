import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../../../components/Button.tsx";
import { Card, PageHeading } from "../../../components/Card.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Table } from "../../../components/Table.tsx";
import { LINES } from "../../../domain/claims/terms.ts";
import { counted } from "../../../domain/format.ts";
import { TARGETS } from "../../../domain/imports/columns.ts";
import { DATE_ORDERS } from "../../../domain/imports/dates.ts";
import { IMPORT_KINDS } from "../../../domain/imports/sheet.ts";
import { ImportChoices, type ImportView, type Survey } from "../../../domain/imports/views.ts";
import { parse } from "../../../domain/parse.ts";
import { ImportProgress } from "../../../islands/imports/ImportProgress.tsx";
import { changeImport, discardImport, showImport, startImport } from "../../../services/imports/imports.ts";
import type { Exchange } from "../../_env.ts";
import { backHere, filled, onSubmit, page, type Values } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";

const COLUMN = "column:";
const ERRORS_SHOWN = 50;
const asChoices = (names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, name]));

function Matching({ found: { kind, choices, version }, survey }: { found: ImportView; survey: Survey }): JSX.Element {
  const { headings, headingRow, mapping, sheets, sheet, line, obstacles } = survey;
  const columns = Object.entries(mapping).map(([key, at]) => [COLUMN + key, headings[at]]);
  const form = {
    values: { ...Object.fromEntries(columns), sheet, line: line ?? "", dateOrder: choices.dateOrder ?? "" },
  };
  const choose = (name: string, label: string, of: Record<string, string>): JSX.Element => (
    <Field key={name} form={form} name={name} label={label} choices={of} optional placeholder=" " />
  );
  return (
    <details class="card operation" open={obstacles.length > 0}>
      <summary>
        <h2>Columns</h2>
        <span class="quiet">
          {columns.length} of the {headings.length} in row {headingRow} are matched. Change the matching
        </span>
      </summary>
      <PostForm class="padded stack">
        <input type="hidden" name="version" value={version} />
        <div class="columns">
          {Object.entries(TARGETS[kind]).map(([key, { label }]) =>
            choose(COLUMN + key, label, { "": "Not in the sheet", ...asChoices(headings) })
          )}
        </div>
        <div class="columns">
          {sheets.length > 1 && choose("sheet", "Sheet", asChoices(sheets))}
          {choose("dateOrder", "Order of dates", { "": "Work it out", ...DATE_ORDERS })}
          {choose("line", "Line, for rows that name none", { "": "None", ...LINES })}
        </div>
        <div>
          <Button type="submit" name="intent" value="match">Check again</Button>
        </div>
      </PostForm>
    </details>
  );
}

function Refusals({ id, survey: { errors, refused } }: { id: string; survey: Survey }): JSX.Element {
  const all = (
    <LinkButton compact icon={Download} href={`/api/v1/imports/${id}/errors`}>
      {refused > errors.length ? "The first 1,000" : "All"} as CSV
    </LinkButton>
  );
  return (
    <Card title={`${counted(refused, "row")} refused`} flush aside={all}>
      <ul class="divided">
        {errors.slice(0, ERRORS_SHOWN).map(({ row, message }) => (
          <li key={row} class="prose">
            <strong>Row {row}.</strong> {message}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Preview({ rows }: { rows: Survey["preview"] }): JSX.Element {
  const columns = [...new Set(rows.flatMap(Object.keys))].map((name) => ({ name, cell: (row: Values) => row[name] }));
  return (
    <Card title="The first rows, as they will be stored" flush>
      <Table caption="Preview" columns={columns} rows={rows} />
    </Card>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const found = await showImport(c.var.ctx, c.req.param("id") ?? "");
  const { id, kind, name, state, failure, tally, version } = found;
  const survey = state === "reading" ? null : found.survey;
  const good = survey && survey.obstacles.length === 0 ? survey.rows - survey.refused : 0;
  const content = (
    <>
      <PageHeading verbatim title={name} text={IMPORT_KINDS[kind]}>
        {(state === "ready" || state === "failed") && <PostButton values={{ intent: "discard" }}>Discard</PostButton>}
        {state === "ready" && good > 0 && (
          <PostButton look="primary" values={{ intent: "start", version }}>Import {counted(good, "row")}</PostButton>
        )}
        {state === "done" && (
          <LinkButton href={kind === "claims" ? "/claims?channel=import" : "/policies"}>See them</LinkButton>
        )}
      </PageHeading>
      <FormProblem form={form} spelled />
      {failure && <Notice tone="bad">{failure}</Notice>}
      {(state === "reading" || state === "importing") && (
        <ImportProgress id={id} state={state} total={survey?.rows} locale={c.var.ctx.tenant.locale} />
      )}
      {state === "done" && (
        <Notice tone="good">
          {tally.added} added, {tally.updated} updated, {tally.unchanged} already there.{" "}
          {survey?.refused ? "Mend the refused rows and import the sheet again: nothing is added twice." : ""}
        </Notice>
      )}
      {survey?.obstacles.length
        ? <Notice tone="bad">{survey.obstacles.map((text) => <p key={text}>{text}</p>)}</Notice>
        : null}
      {survey?.assumptions.length
        ? <Notice tone="warn">{survey.assumptions.map((text) => <p key={text}>{text}</p>)}</Notice>
        : null}
      {survey && state === "ready" && <Matching found={found} survey={survey} />}
      {survey && survey.preview.length > 0 && <Preview rows={survey.preview} />}
      {survey && survey.refused > 0 && <Refusals id={id} survey={survey} />}
    </>
  );
  return renderPage(c, name, content, form.problem?.status);
}

/** Another sheet has other headings, so choosing one starts the matching afresh. */
function choicesIn(values: Values, { survey }: ImportView): ImportChoices {
  const { sheet, dateOrder, line } = filled(values);
  const columns = Object.entries(values).filter(([name]) => name.startsWith(COLUMN)).map((
    [name, heading],
  ) => [name.slice(COLUMN.length), heading || null]);
  return parse(
    ImportChoices,
    sheet && sheet !== survey?.sheet ? { sheet } : { sheet, dateOrder, line, columns: Object.fromEntries(columns) },
  );
}

export const GET = page(null, show);

export const POST = page(null, (c) =>
  onSubmit(c, async (values) => {
    const [{ ctx }, id = ""] = [c.var, c.req.param("id")];
    if (values.intent === "discard") return await discardImport(ctx, id).then(() => c.redirect("/admin/imports", 303));
    if (values.intent === "start") await startImport(ctx, id, values.version);
    else await changeImport(ctx, id, choicesIn(values, await showImport(ctx, id)), values.version);
    return backHere(c);
  }, show));
