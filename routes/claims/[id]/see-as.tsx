import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../../../components/Button.tsx";
import { Card, PageHeading } from "../../../components/Card.tsx";
import {
  Check,
  type Choices,
  choicesOf,
  Field,
  FormProblem,
  type FormState,
  PostForm,
} from "../../../components/Form.tsx";
import { SightView } from "../../../components/Sight.tsx";
import { NewSnapshot, Viewpoint } from "../../../domain/access/sight.ts";
import { formatInstant } from "../../../domain/format.ts";
import { parse } from "../../../domain/parse.ts";
import { Roles } from "../../../domain/rulesets/roles.ts";
import { staffOf } from "../../../services/access/members.ts";
import { rolesInUse } from "../../../services/access/rights.ts";
import { listSnapshots, revokeSnapshot, seeAs, takeSnapshot } from "../../../services/access/see-as.ts";
import { listDrafts } from "../../../services/rulesets/drafts.ts";
import { absoluteUrl, type Exchange } from "../../_env.ts";
import { backHere, filled, onSubmit, page, regionOf } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";
import { type Secret, ShownOnce } from "../../admin/_members.tsx";

const LIFETIMES = { "24": "A day", "168": "A week", "720": "30 days" };

function viewpointIn(c: Exchange): Viewpoint {
  const { assigned, ...chosen } = filled(c.req.query());
  return parse(Viewpoint, {
    ...chosen,
    role: chosen.role ?? (chosen.memberId ? undefined : "adjuster"),
    assigned: Boolean(assigned),
  });
}

async function show(c: Exchange, form: FormState = { values: {} }, secret?: Secret): Promise<Response> {
  const [{ ctx }, viewpoint, region] = [c.var, viewpointIn(c), regionOf(c.var.ctx)];
  const sight = await seeAs(ctx, c.req.param("id") ?? "", viewpoint);
  const [drafts, snapshots] = [await listDrafts(ctx, "roles"), await listSnapshots(ctx, sight.claimId)];
  const drafted = drafts.filter(({ id }) => id === viewpoint.draftId).flatMap(({ document }) =>
    Roles.parse(document).roles
  );
  const people = choicesOf((await staffOf(ctx)).filter(({ active }) => active));
  const chosen = { values: { ...c.req.query(), role: viewpoint.role ?? "" } };
  const choose = (name: string, label: string, choices: Choices): JSX.Element => (
    <Field form={chosen} name={name} label={label} choices={choices} optional placeholder=" " />
  );

  const content = (
    <div class="stack" style={{ maxWidth: "66rem" }}>
      <PageHeading
        title={`${sight.number}, as others see it`}
        text="Nothing is changed, and nothing is done in their name."
      >
        <LinkButton href={`/claims/${sight.claimId}`}>Back to the claim</LinkButton>
      </PageHeading>
      <form class="card padded row bottom">
        {choose("memberId", "Person", { "": "Anyone", ...people })}
        {choose("role", "Role", { "": "Their own", ...choicesOf([...await rolesInUse(ctx), ...drafted]) })}
        {drafts.length > 0 && choose("draftId", "Under", {
          "": "The roles in use",
          ...choicesOf(drafts.map(({ id, note }) => ({ id, name: `Draft: ${note ?? "unnamed"}` }))),
        })}
        <Check form={chosen} name="assigned">As if it were theirs</Check>
        <Button type="submit" look="primary">See as</Button>
      </form>
      <FormProblem form={form} spelled />
      {secret && <ShownOnce secret={secret} />}
      <SightView sight={sight} region={region} />
      <Card title="Snapshots">
        <PostForm class="row bottom">
          <Field form={{ values: { hours: "168" } }} name="hours" label="Keep this view for" choices={LIFETIMES} />
          <Button type="submit">Make a link</Button>
        </PostForm>
        {snapshots.map(({ id, who, expiresAt }) => (
          <div key={id} class="row spread">
            <p>
              {who} <span class="quiet">until {formatInstant(expiresAt, region)}</span>
            </p>
            <PostButton compact look="danger" values={{ id }}>Revoke</PostButton>
          </div>
        ))}
      </Card>
    </div>
  );
  return renderPage(c, `${sight.number}, as others see it`, content, form.problem?.status);
}

export const GET = page("access.review", show);

export const POST = page("access.review", (c) =>
  onSubmit(c, async ({ id, hours }) => {
    const [{ ctx }, claimId = ""] = [c.var, c.req.param("id")];
    if (id) return await revokeSnapshot(ctx, claimId, id).then(() => backHere(c));
    const { path } = await takeSnapshot(ctx, claimId, parse(NewSnapshot, { ...viewpointIn(c), hours: Number(hours) }));
    return await show(c, undefined, {
      label: "Snapshot link",
      text: absoluteUrl(c, path),
      advice: "It opens for colleagues who are signed in.",
    });
  }, show));
