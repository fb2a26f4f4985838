import { KeyRound } from "lucide-preact";
import { Badge } from "../../components/Badge.tsx";
import { Button, LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, Empty, PageHeading } from "../../components/Card.tsx";
import { choicesOf, Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table } from "../../components/Table.tsx";
import { type Member, NewKey } from "../../domain/access/people.ts";
import { formatInstant } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { createKey } from "../../services/access/keys.ts";
import { changeMember, listMembers, MemberQuery } from "../../services/access/members.ts";
import { listRoles } from "../../services/access/rights.ts";
import type { Exchange } from "../_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { roleFilter, type Secret, ShownOnce } from "./_members.tsx";

async function show(
  c: Exchange,
  form: FormState = { values: { role: "adjuster" } },
  secret?: Secret,
): Promise<Response> {
  const { ctx } = c.var;
  const roles = choicesOf(await listRoles(ctx));
  const { data, nextCursor } = await listMembers(ctx, { ...queryOf(c, MemberQuery), kind: "key" });
  const columns: Column<Member>[] = [
    { name: "Key", cell: ({ name }) => <strong>{name}</strong> },
    { name: "Role", cell: ({ role }) => roles[role] },
    { name: "Made", cell: ({ createdAt }) => formatInstant(createdAt, regionOf(ctx)) },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, name, active }) =>
        active
          ? <PostButton compact look="danger" values={{ id }} aria-label={`Revoke ${name}`}>Revoke</PostButton>
          : <Badge>Revoked</Badge>,
    },
  ];
  const content = (
    <>
      <PageHeading title="API keys" text="A key acts with a role, as a person does, and its name appears in timelines.">
        <LinkButton href="/api/docs">API reference</LinkButton>
      </PageHeading>
      <FormProblem form={form} />
      {secret && <ShownOnce secret={secret} />}
      <Card title="Make a key">
        <PostForm class="row bottom">
          <Field form={form} name="name" label="Name" placeholder="What will use it" autocomplete="off" />
          <Field form={form} name="role" label="Role" choices={roles} />
          <Button type="submit" look="primary">Make key</Button>
        </PostForm>
      </Card>
      <Filters search="Search by name" selects={[roleFilter(roles)]} query={c.req.query()} />
      <div class="card">
        {data.length > 0 ? <Table caption="API keys" columns={columns} rows={data} /> : (
          <Empty
            icon={KeyRound}
            title="No keys here"
            text="Make one for each system that reports losses or reads claims."
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
  return renderPage(c, "API keys", content, form.problem?.status);
}

export const GET = page("people.manage", show);

export const POST = page("people.manage", (c) =>
  onSubmit(c, async ({ id, ...values }) => {
    if (id) return await changeMember(c.var.ctx, id, { active: false }).then(() => backHere(c));
    const { key } = await createKey(c.var.ctx, parse(NewKey, values));
    return await show(c, undefined, { label: "New API key", text: key, advice: "Keep it as you would a password." });
  }, show));
