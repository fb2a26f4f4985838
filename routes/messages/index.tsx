import { Mail, Send } from "lucide-preact";
import { LinkButton, PostButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Pager, Tabs, withQuery } from "../../components/Paging.tsx";
import { DeliveryBadge } from "../../components/StatusBadge.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { counted, formatInstant, type Regional } from "../../domain/format.ts";
import { MESSAGE_CHANNELS } from "../../domain/messaging/terms.ts";
import { MessageQuery, type MessageView } from "../../domain/messaging/views.ts";
import { CopyText } from "../../islands/shell/CopyText.tsx";
import { Filters } from "../../islands/shell/Filters.tsx";
import { can } from "../../services/access/authorize.ts";
import { countMessages, listMessages, resendMessages } from "../../services/messaging/outbox.ts";
import { page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const VIEWS = [["All", undefined], ["Waiting", "waiting"], ["Failed", "failed"], ["Being sent", "queued"], [
  "Received",
  "received",
]] as const;
const { in_app: _, ...OUTSIDE_CHANNELS } = MESSAGE_CHANNELS;

function columns(region: Regional): Column<MessageView>[] {
  return [
    {
      name: "Message",
      cell: ({ id, subject, body, claimNumber }) => (
        <TwoLines below={claimNumber}>
          <a href={`/messages/${id}`}>{subject || body.slice(0, 60) || "No text"}</a>
        </TwoLines>
      ),
    },
    {
      name: "To or from",
      kind: "wide",
      cell: ({ name, address, channel }) => (
        <TwoLines below={`${MESSAGE_CHANNELS[channel]}${address && address !== name ? `, ${address}` : ""}`}>
          {name}
        </TwoLines>
      ),
    },
    {
      name: "Status",
      kind: "wide",
      cell: ({ status, attempts }) => (
        <TwoLines below={!attempts.at(-1)?.ok && attempts.at(-1)?.outcome}>
          <DeliveryBadge status={status} />
        </TwoLines>
      ),
    },
    {
      name: "When",
      kind: "wide",
      cell: ({ createdAt }) => <span class="quiet nowrap">{formatInstant(createdAt, region)}</span>,
    },
    {
      name: "Link",
      kind: "actions",
      cell: ({ link, name }) => link && <CopyText label={`Link for ${name}`} text={link} />,
    },
  ];
}

export const GET = page("claim.inspect", async (c) => {
  const [{ ctx }, query, resent] = [c.var, queryOf(c, MessageQuery), c.req.query("resent")];
  const { data, nextCursor } = await listMessages(ctx, query);
  const tabs = await Promise.all(VIEWS.map(async ([name, status]) => ({
    name,
    href: withQuery(c.req.url, { status: status ?? null, resent: null }),
    current: status === query.status,
    count: status && status !== "received" ? await countMessages(ctx, { ...query, status }) : undefined,
  })));
  const canResend = can(ctx, "messages.manage") && data.length > 0 && !query.q &&
    (query.status === "waiting" || query.status === "failed");
  return renderPage(
    c,
    "Outbox",
    <>
      <PageHeading
        title="Outbox"
        text="Every message, and how it fared. One waits here while nothing is set up to send it: copy its link, and send it yourself."
      >
        {can(ctx, "workspace.manage") && <LinkButton href="/admin/connections">Connections</LinkButton>}
        {canResend && <PostButton icon={Send} values={{}}>Send all of these again</PostButton>}
      </PageHeading>
      {resent && <Notice tone="good">{counted(Number(resent) || 0, "message")} queued again.</Notice>}
      <Tabs label="Status" tabs={tabs} />
      <Filters
        search="Search by name, address, subject or claim"
        selects={[{ name: "channel", label: "Channel", any: "Every channel", choices: OUTSIDE_CHANNELS }]}
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0 ? <Table caption="Messages" columns={columns(regionOf(ctx))} rows={data} /> : (
          <Empty
            icon={Mail}
            title="No messages here"
            text="Notices to claimants, invitations and webhooks all show on this page."
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});

export const POST = page("messages.manage", async (c) => {
  const { status, channel, connectionId } = queryOf(c, MessageQuery);
  const { count } = await resendMessages(c.var.ctx, { status, channel, connectionId });
  return c.redirect(withQuery(c.req.url, { status: null, resent: String(count) }), 303);
});
