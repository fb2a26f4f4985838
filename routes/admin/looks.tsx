import { Download, Eye } from "lucide-preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { choicesOf } from "../../components/Form.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { formatInstant } from "../../domain/format.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { listMembers } from "../../services/access/members.ts";
import { listLooks, LOOK_KINDS, LookQuery, LookView } from "../../services/privacy/looks.ts";
import { privacyRules } from "../../services/privacy/rules.ts";
import { filled, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

export const GET = page("audit.read", async (c) => {
  const [{ ctx }, query] = [c.var, queryOf(c, LookQuery)];
  const [{ data, nextCursor }, { purposes }] = [await listLooks(ctx, query), await privacyRules(ctx)];
  const people = choicesOf((await listMembers(ctx, { limit: 200 })).data);
  const columns: Column<LookView>[] = [
    { name: "What", kind: "wide", cell: ({ summary }) => <span class="prose">{summary}</span> },
    { name: "Who", cell: ({ actor }) => actor.name },
    { name: "Claim", cell: ({ claimId, claimNumber }) => claimId && <a href={`/claims/${claimId}`}>{claimNumber}</a> },
    { name: "Why", cell: ({ purpose, reason }) => <TwoLines below={reason}>{purpose}</TwoLines> },
    { name: "When", cell: ({ at }) => <span class="quiet">{formatInstant(at, regionOf(ctx))}</span> },
  ];
  const { cursor: _, limit: __, ...filter } = filled(c.req.query());
  return renderPage(
    c,
    "Who saw what",
    <>
      <PageHeading title="Who saw what" text="Every look at a claim or a file, with the purpose that was declared.">
        <LinkButton href={`/api/v1/looks/export?${new URLSearchParams(filter)}`} icon={Download}>
          Export as CSV
        </LinkButton>
      </PageHeading>
      <Filters
        search="Claim or words"
        selects={[
          { name: "kind", label: "What", any: "Everything", choices: LOOK_KINDS },
          { name: "actorId", label: "Who", any: "Anyone", choices: people },
          {
            name: "purpose",
            label: "Purpose",
            any: "Any purpose",
            choices: Object.fromEntries(purposes.map(({ name }) => [name, name])),
          },
        ]}
        dates
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0
          ? <Table caption="Looks" columns={columns} rows={data} />
          : <Empty icon={Eye} title="No looks" text="Nothing in the log fits." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
