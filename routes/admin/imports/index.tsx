import { FileSpreadsheet } from "lucide-preact";
import { Badge } from "../../../components/Badge.tsx";
import { Card, Empty, PageHeading } from "../../../components/Card.tsx";
import { Pager } from "../../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../../components/Table.tsx";
import { formatInstant } from "../../../domain/format.ts";
import { IMPORT_KINDS, IMPORT_STATES } from "../../../domain/imports/sheet.ts";
import type { ImportView } from "../../../domain/imports/views.ts";
import { Paging } from "../../../domain/parse.ts";
import { SheetUpload } from "../../../islands/imports/SheetUpload.tsx";
import { can } from "../../../services/access/authorize.ts";
import { listImports } from "../../../services/imports/imports.ts";
import { page, queryOf, regionOf } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";

export const GET = page(null, async (c) => {
  const { ctx } = c.var;
  const { data, nextCursor } = await listImports(ctx, queryOf(c, Paging));
  const columns: Column<ImportView>[] = [
    {
      name: "File",
      cell: ({ id, name, kind }) => (
        <TwoLines below={IMPORT_KINDS[kind]}>
          <a class="row-link" href={`/admin/imports/${id}`}>{name}</a>
        </TwoLines>
      ),
    },
    {
      name: "State",
      cell: ({ state }) => (
        <Badge tone={state === "done" ? "good" : state === "failed" ? "bad" : "info"}>{IMPORT_STATES[state]}</Badge>
      ),
    },
    { name: "Added", kind: "end", cell: ({ tally }) => tally.added },
    { name: "Refused", kind: "end", cell: ({ survey }) => survey?.refused ?? "–" },
    { name: "Uploaded", cell: ({ createdAt }) => formatInstant(createdAt, regionOf(ctx)) },
  ];
  return renderPage(
    c,
    "Imports",
    <>
      <PageHeading title="Imports" text="CSV or Excel, as you have it. You see a preview before anything is stored." />
      <div class="columns wide">
        {can(ctx, "policy.write") && (
          <Card title="Policies">
            <p class="quiet">
              Needs a policy number and a first day of cover. A policy that is here already is updated.
            </p>
            <SheetUpload kind="policies" label="Choose a sheet of policies" />
          </Card>
        )}
        {can(ctx, "claims.import") && (
          <Card title="Past claims">
            <p class="quiet">
              Needs a date of loss, and a number or a name. A claim that is here already is left alone.
            </p>
            <SheetUpload kind="claims" label="Choose a sheet of claims" />
          </Card>
        )}
      </div>
      <div class="card">
        {data.length > 0 ? <Table caption="Imports" columns={columns} rows={data} /> : (
          <Empty
            icon={FileSpreadsheet}
            title="Nothing has been imported"
            text="Each sheet is listed here, with the rows that were refused."
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
