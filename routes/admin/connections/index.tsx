import { Plug, Plus } from "lucide-preact";
import { Badge } from "../../../components/Badge.tsx";
import { LinkButton } from "../../../components/Button.tsx";
import { Card, Empty, PageHeading, Pairs } from "../../../components/Card.tsx";
import { choicesOf, FormProblem, type FormState } from "../../../components/Form.tsx";
import { type Column, Table } from "../../../components/Table.tsx";
import { keysOf } from "../../../domain/keys.ts";
import { type ConnectionView, NewConnection } from "../../../domain/messaging/connections.ts";
import { CONNECTION_KINDS, type ConnectionKind } from "../../../domain/messaging/terms.ts";
import { parse } from "../../../domain/parse.ts";
import { rolesInUse } from "../../../services/access/rights.ts";
import { mailboxOf } from "../../../services/messaging/addresses.ts";
import { addConnection, listConnections } from "../../../services/messaging/connections.ts";
import type { Exchange } from "../../_env.ts";
import { asTicks, onSubmit, page } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";
import { renderConnection } from "./_details.tsx";
import { ConnectionForm, connectionIn, EVENT } from "./_form.tsx";

const COLUMNS: Column<ConnectionView>[] = [
  { name: "Name", cell: ({ id, name }) => <a class="row-link" href={`/admin/connections/${id}`}>{name}</a> },
  { name: "Kind", cell: ({ kind }) => CONNECTION_KINDS[kind] },
  {
    name: "State",
    cell: ({ active, trouble }) => (
      <Badge tone={active ? "good" : trouble ? "bad" : "neutral"}>{active ? "On" : "Off"}</Badge>
    ),
  },
];

const addedKind = (c: Exchange): ConnectionKind | undefined =>
  keysOf(CONNECTION_KINDS).find((kind) => kind === c.req.query("add"));

function blank(kind: ConnectionKind): FormState {
  const events = kind === "slack" || kind === "teams" ? ["claim.routed", "task.escalated"] : [];
  return { values: { name: CONNECTION_KINDS[kind], port: "587", ...asTicks(events, EVENT) } };
}

async function show(c: Exchange, refused?: FormState): Promise<Response> {
  const [{ ctx }, kind] = [c.var, addedKind(c)];
  const [connections, portal] = [await listConnections(ctx), `${ctx.site.origin}/portal/report/${ctx.tenant.slug}`];
  const sender = connections.find((one) => one.kind === "smtp" && one.active)?.settings.from ?? ctx.mail.smtp?.from;
  const content = (
    <div class="stack narrow">
      <PageHeading
        title="Connections"
        text="Mail, texts, chat, webhooks and single sign-on. Each is off until it is set up."
      />
      {refused && <FormProblem form={refused} spelled />}
      {kind && (
        <Card title={CONNECTION_KINDS[kind]}>
          <ConnectionForm roles={choicesOf(await rolesInUse(c.var.ctx))} kind={kind} form={refused ?? blank(kind)} />
        </Card>
      )}
      <div class="card">
        {connections.length > 0 ? <Table caption="Connections" columns={COLUMNS} rows={connections} /> : (
          <Empty
            icon={Plug}
            title="Nothing is connected"
            text="Until a way to send it is set up, a message waits in the outbox."
          />
        )}
      </div>
      <Card title="Add a connection">
        <div class="row">
          {keysOf(CONNECTION_KINDS).map((key) => (
            <LinkButton key={key} icon={Plus} href={`/admin/connections?add=${key}`}>
              {CONNECTION_KINDS[key]}
            </LinkButton>
          ))}
        </div>
      </Card>
      <Card title="Addresses">
        <Pairs
          of={{
            "Portal": <a class="prose" href={portal}>{portal}</a>,
            "Mailbox": mailboxOf(ctx, ctx.tenant) ?? "None. The operator can open one with CLAIMFLOW_MAILBOX_PORT.",
            "Mail is from": sender ?? "No mail server is set up.",
          }}
        />
      </Card>
    </div>
  );
  return renderPage(c, "Connections", content, refused?.problem?.status);
}

export const GET = page("workspace.manage", show);

export const POST = page("workspace.manage", (c) =>
  onSubmit(c, async (values) => {
    const kind = addedKind(c);
    const added = await addConnection(c.var.ctx, parse(NewConnection, { kind, ...kind && connectionIn(kind, values) }));
    return added.secret ? await renderConnection(c, added) : c.redirect(`/admin/connections/${added.id}`, 303);
  }, show));
