import { ChartColumn, Plus } from "lucide-preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table } from "../../components/Table.tsx";
import { inSentence, listed } from "../../domain/format.ts";
import { DIMENSIONS, PERIODS } from "../../domain/reports/terms.ts";
import type { Report } from "../../domain/reports/views.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { listReports, ReportSearch } from "../../services/reports/saved.ts";
import { page, queryOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const COLUMNS: Column<Report>[] = [
  { name: "Report", cell: ({ id, name }) => <a class="row-link" href={`/reports/${id}`}>{name}</a> },
  {
    name: "Shows",
    cell: ({ query: { rows, groupBy } }) =>
      rows === "claims"
        ? "Each claim"
        : groupBy.length > 0
        ? `By ${listed(groupBy.map((key) => inSentence(DIMENSIONS[key])))}`
        : "Totals",
  },
  {
    name: "Period",
    cell: (
      { query: { lastDays, filter } },
    ) => (lastDays ? PERIODS[lastDays] : filter.from || filter.to ? "Fixed dates" : "All time"),
  },
  { name: "By", cell: ({ author }) => author },
];

export const GET = page("reports.read", async (c) => {
  const { data, nextCursor } = await listReports(c.var.ctx, queryOf(c, ReportSearch));
  return renderPage(
    c,
    "Reports",
    <>
      <PageHeading title="Reports">
        <LinkButton href="/reports/new" look="primary" icon={Plus}>New report</LinkButton>
      </PageHeading>
      <Filters search="Search by name" query={c.req.query()} />
      <div class="card">
        {data.length > 0 ? <Table caption="Saved reports" columns={COLUMNS} rows={data} /> : (
          <Empty
            icon={ChartColumn}
            title="No saved reports here"
            text="Choose what to count and how to group it, then save it or export it as CSV."
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
