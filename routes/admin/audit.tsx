import { ScrollText, ShieldCheck } from "lucide-preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { choicesOf } from "../../components/Form.tsx";
import { LedgerVerdict } from "../../components/LedgerVerdict.tsx";
import { Pager, Tabs, withQuery } from "../../components/Paging.tsx";
import { type Column, Table } from "../../components/Table.tsx";
import { formatInstant } from "../../domain/format.ts";
import type { EventView } from "../../domain/ledger/views.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { listMembers } from "../../services/access/members.ts";
import { AuditStream, EventQuery, listAuditEvents, verifyAuditEvents } from "../../services/ledger/read.ts";
import { page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const STREAMS: Record<AuditStream, string> = { workspace: "Changes", access: "Who looked" };
const Query = EventQuery.extend({ stream: AuditStream.default("workspace") });

export const GET = page("audit.read", async (c) => {
  const { ctx } = c.var;
  const { stream, ...query } = queryOf(c, Query, { order: "newest" });
  const { data, nextCursor } = await listAuditEvents(ctx, stream, query);
  const verdict = c.req.query("check") && await verifyAuditEvents(ctx, stream);
  const people = choicesOf((await listMembers(ctx, { limit: 200 })).data);
  const columns: Column<EventView>[] = [
    { name: "What", cell: ({ summary }) => summary },
    { name: "Who", cell: ({ actor }) => actor.name },
    { name: "When", cell: ({ at }) => <span class="quiet">{formatInstant(at, regionOf(ctx))}</span> },
  ];
  const tabs = Object.entries(STREAMS).map(([key, name]) => ({
    name,
    href: `/admin/audit?stream=${key}`,
    current: key === stream,
  }));
  return renderPage(
    c,
    "Audit log",
    <>
      <PageHeading title="Audit log" text="Each claim's own history is in its timeline.">
        <LinkButton href={withQuery(c.req.url, { check: "1" })} icon={ShieldCheck}>Check the ledger</LinkButton>
      </PageHeading>
      <Tabs label="Which log" tabs={tabs} />
      {verdict && <LedgerVerdict verdict={verdict} />}
      <Filters
        search="Search by name or number"
        selects={[{ name: "actorId", label: "Who", any: "Anyone", choices: people }]}
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0
          ? <Table caption={STREAMS[stream]} columns={columns} rows={data} />
          : <Empty icon={ScrollText} title="No entries" text="Nothing in this log fits." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
