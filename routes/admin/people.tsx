import { Users } from "lucide-preact";
import { Badge } from "../../components/Badge.tsx";
import { Button, LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, Empty, PageHeading, Pairs } from "../../components/Card.tsx";
import {
  type Choices,
  choicesOf,
  Field,
  FormProblem,
  type FormState,
  Options,
  PostForm,
} from "../../components/Form.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { type Member, MemberChange, NewInvitation } from "../../domain/access/people.ts";
import { formatInstant } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { invite, listInvitations, revokeInvitation } from "../../services/access/invitations.ts";
import {
  changeMember,
  listMembers,
  MemberQuery,
  offerReset,
  resetSecondFactor,
} from "../../services/access/members.ts";
import { listRoles } from "../../services/access/rights.ts";
import { absoluteUrl, type Exchange } from "../_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { roleFilter, type Secret, ShownOnce } from "./_members.tsx";

const columnsFor = (roles: Choices): Column<Member>[] => [
  {
    name: "Person",
    cell: ({ name, email, active, hasSecondFactor }) => (
      <TwoLines below={email}>
        <strong>{name}</strong> {!active && <Badge>No access</Badge>}{" "}
        {hasSecondFactor && <Badge tone="good">Second factor</Badge>}
      </TwoLines>
    ),
  },
  {
    name: "Name and role",
    kind: "wide",
    cell: ({ id, version, name, role }) => (
      <PostForm class="row">
        <input type="hidden" name="id" value={id} />
        <input type="hidden" name="version" value={version} />
        <input name="name" value={name} required size={14} aria-label={`Name of ${name}`} />
        <select name="role" aria-label={`Role of ${name}`}>
          <Options of={roles} chosen={role} />
        </select>
        <Button type="submit" compact name="intent" value="change" aria-label={`Save the role of ${name}`}>Save</Button>
      </PostForm>
    ),
  },
  {
    name: "Actions",
    kind: "actions",
    cell: ({ id, version, active, hasSecondFactor }) => (
      <div class="row">
        {active && hasSecondFactor && (
          <PostButton compact look="plain" values={{ id, intent: "second-factor" }}>Reset second factor</PostButton>
        )}
        {active && <PostButton compact look="plain" values={{ id, intent: "reset" }}>Password link</PostButton>}
        <PostButton
          compact
          look={active ? "danger" : undefined}
          values={{ id, version, intent: "change", active: String(!active) }}
        >
          {active ? "End access" : "Restore access"}
        </PostButton>
      </div>
    ),
  },
];

async function show(
  c: Exchange,
  form: FormState = { values: { role: "adjuster" } },
  secret?: Secret,
): Promise<Response> {
  const { ctx } = c.var;
  const roles = choicesOf(await listRoles(ctx));
  const { data, nextCursor } = await listMembers(ctx, { ...queryOf(c, MemberQuery), kind: "person" });
  const invitations = await listInvitations(ctx);
  const content = (
    <>
      <PageHeading title="People">
        <LinkButton href="/admin/rules/roles">Change the roles</LinkButton>
      </PageHeading>
      <FormProblem form={form} />
      {secret && <ShownOnce secret={secret} />}
      <Card title="Invite someone">
        <PostForm class="row bottom">
          <Field form={form} name="email" label="Email" type="email" autocomplete="off" />
          <Field
            form={{ values: { role: form.values.role ?? "adjuster" } }}
            name="role"
            label="Role"
            choices={roles}
          />
          <Button type="submit" look="primary">Invite</Button>
        </PostForm>
        <details>
          <summary class="quiet">What each role may do</summary>
          <Pairs of={Object.fromEntries((await listRoles(ctx)).map(({ name, summary }) => [name, summary]))} />
        </details>
        {invitations.map(({ id, email, role, expiresAt }) => (
          <div key={id} class="row spread">
            <p>
              {email}{" "}
              <span class="quiet">
                is invited as {roles[role]}, until {formatInstant(expiresAt, regionOf(ctx))}
              </span>
            </p>
            <PostButton compact look="plain" values={{ id, intent: "withdraw" }}>Withdraw</PostButton>
          </div>
        ))}
      </Card>
      <Filters search="Search by name or email" selects={[roleFilter(roles)]} query={c.req.query()} />
      <div class="card">
        {data.length > 0
          ? <Table caption="People" columns={columnsFor(roles)} rows={data} />
          : <Empty icon={Users} title="Nobody fits" text="Try another name or role." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
  return renderPage(c, "People", content, form.problem?.status);
}

async function act(c: Exchange, { intent, id = "", version, active, ...values }: Values): Promise<Secret | undefined> {
  const { ctx } = c.var;
  if (intent === "withdraw") return void await revokeInvitation(ctx, id);
  if (intent === "second-factor") return void await resetSecondFactor(ctx, id);
  if (intent === "change") {
    return void await changeMember(
      ctx,
      id,
      parse(MemberChange, { ...values, active: active && active === "true" }),
      version,
    );
  }
  if (intent === "reset") {
    return {
      label: "Password link",
      text: absoluteUrl(c, await offerReset(ctx, id)),
      advice: "Send it to them. It works once, for a day.",
    };
  }
  const { email, path } = await invite(ctx, parse(NewInvitation, values));
  return {
    label: "Invitation link",
    text: absoluteUrl(c, path),
    advice:
      `It is emailed to ${email} if a mail server is set up, and else waits in the outbox. It works once, for a week.`,
  };
}

export const GET = page("people.manage", show);

export const POST = page("people.manage", (c) =>
  onSubmit(c, async (values) => {
    const secret = await act(c, values);
    return secret ? await show(c, undefined, secret) : backHere(c);
  }, show));
