import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, PageHeading } from "../../components/Card.tsx";
import { Bars, claimsHref } from "../../components/Charts.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Table } from "../../components/Table.tsx";
import type { Regional } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { formatFigure } from "../../domain/reports/format.ts";
import { NewReport, type Report, ReportQuery, type ReportResult } from "../../domain/reports/views.ts";
import { namesIn } from "../../services/reports/labels.ts";
import { exportReport, runReport } from "../../services/reports/run.ts";
import { removeReport, saveReport, showReport } from "../../services/reports/saved.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, page, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { download } from "../api/_download.ts";
import { Builder, queryIn, valuesOf } from "./_builder.tsx";

const MOST_BARS = 40;
const FIRST_QUESTION = ReportQuery.parse({ groupBy: ["status"], measures: ["count", "claimed"] });

/** `/reports/new` is the same page, with nothing saved behind it yet. The address overrides what is saved. */
async function asked(c: Exchange): Promise<{ saved?: Report; query: ReportQuery }> {
  const id = c.req.param("id") ?? "";
  const saved = id === "new" ? undefined : await showReport(c.var.ctx, id);
  return { saved, query: c.req.query("rows") ? queryIn(c.req.query()) : saved?.query ?? FIRST_QUESTION };
}

function Result(
  { result: { columns, rows, truncated }, region }: { result: ReportResult; region: Regional },
): JSX.Element {
  if (rows.length === 0) return <p class="padded quiet">No claim fits.</p>;
  const [first, lead] = [
    columns.find(({ unit }) => unit !== "text"),
    columns.filter(({ unit }) => unit === "text").length,
  ];
  const hrefOf = (
    { claimId, filter }: typeof rows[number],
  ): string | undefined => (claimId ? `/claims/${claimId}` : claimsHref(filter));
  const bars = first && lead > 0 && !rows[0]?.claimId && rows.length <= MOST_BARS && rows.map((row) => ({
    label: row.cells.slice(0, lead).join(", "),
    value: Number(row.cells[lead]),
    text: formatFigure(row.cells[lead] ?? null, first.unit, region),
    href: hrefOf(row),
  }));
  const shown = columns.map(({ name, unit }, at) => ({
    name,
    kind: unit === "text" ? undefined : "end" as const,
    cell(row: typeof rows[number]): JSX.Element | string {
      const [text, href] = [formatFigure(row.cells[at] ?? null, unit, region), at === 0 && hrefOf(row)];
      return href ? <a class="row-link" href={href}>{text}</a> : text;
    },
  }));
  return (
    <>
      {bars && (
        <div class="padded">
          <Bars data={bars} />
        </div>
      )}
      <Table caption="The result" columns={shown} rows={rows} />
      {truncated && <p class="padded quiet">These are the first {rows.length} rows. The export has them all.</p>}
    </>
  );
}

async function show(c: Exchange, refused?: FormState): Promise<Response> {
  const [{ ctx }, { saved, query }] = [c.var, await asked(c)];
  if (c.req.query("format") === "csv") return download(await exportReport(ctx, saved?.name ?? "Report", query));
  const [title, form] = [saved?.name ?? "New report", refused ?? { values: { name: saved?.name ?? "" } }];
  const csv = (
    <LinkButton
      compact
      icon={Download}
      href={`${c.req.path}?${new URLSearchParams({ ...valuesOf(query), format: "csv" })}`}
    >
      Export as CSV
    </LinkButton>
  );
  const content = (
    <>
      <PageHeading verbatim title={title} text={`Money counts only claims in ${ctx.tenant.currency}.`}>
        {saved?.canChange && <PostButton look="danger" values={{ intent: "remove" }}>Remove</PostButton>}
      </PageHeading>
      <FormProblem form={form} />
      <Builder query={query} names={await namesIn(ctx)} />
      <Card title="Result" flush aside={csv}>
        <Result result={await runReport(ctx, query)} region={regionOf(ctx)} />
      </Card>
      <PostForm class="card padded row bottom">
        <input type="hidden" name="version" value={saved?.version} />
        <Field form={form} name="name" label="Name of the report" />
        {saved?.canChange && <Button type="submit" name="intent" value="replace">Save changes</Button>}
        <Button type="submit">{saved ? "Save as a new report" : "Save report"}</Button>
      </PostForm>
    </>
  );
  return renderPage(c, title, content, form.problem?.status);
}

export const GET = page("reports.read", show);

export const POST = page("reports.read", (c) =>
  onSubmit(c, async ({ intent, name, version }) => {
    const [{ ctx }, { saved, query }] = [c.var, await asked(c)];
    if (saved && intent === "remove") return await removeReport(ctx, saved.id).then(() => c.redirect("/reports", 303));
    const { id } = await saveReport(
      ctx,
      parse(NewReport, { name, query }),
      intent === "replace" ? saved?.id : undefined,
      version,
    );
    return c.redirect(`/reports/${id}`, 303);
  }, show));
