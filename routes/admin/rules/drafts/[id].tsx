import { Download, Pencil } from "lucide-preact";
import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../../../../components/Button.tsx";
import { Card, PageHeading } from "../../../../components/Card.tsx";
import { Differences } from "../../../../components/Differences.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../../../../components/Form.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { inSentence, listed } from "../../../../domain/format.ts";
import { line, parse } from "../../../../domain/parse.ts";
import { RULESETS } from "../../../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../../../domain/rulesets/names.ts";
import { Rollout } from "../../../../domain/rulesets/rollout.ts";
import { type Draft, Sample } from "../../../../domain/rulesets/views.ts";
import { can } from "../../../../services/access/authorize.ts";
import type { Context } from "../../../../services/context.ts";
import * as drafts from "../../../../services/rulesets/drafts.ts";
import { isGuarded, mayChange } from "../../../../services/rulesets/publish.ts";
import { reviewDocument } from "../../../../services/rulesets/review.ts";
import { showRuleset } from "../../../../services/rulesets/rulesets.ts";
import { canSimulate, simulate } from "../../../../services/rulesets/simulate.ts";
import type { Exchange } from "../../../_env.ts";
import { filled, instantIn, onSubmit, page, queryOf, regionOf, type Values } from "../../../_page.ts";
import { renderPage } from "../../../_render.tsx";
import { impactCard } from "../_impact.tsx";
import { SimulationCard } from "../_simulation.tsx";
import { describeRollout } from "../_versions.tsx";

interface Deciding {
  ctx: Context;
  draft: Draft;
  form: FormState;
}

function RolloutCard(
  { ctx, draft: { kind, version }, form, canPublish }: Deciding & { canPublish: boolean },
): JSX.Element {
  const { perClaim, perMember } = RULESETS[kind];
  return (
    <Card title="Publish">
      <PostForm class="stack">
        <input type="hidden" name="version" value={version} />
        <div class="columns">
          <Field
            form={form}
            name="startsAt"
            label="From"
            type="datetime-local"
            optional
            hint={`Empty for at once. Times are in ${regionOf(ctx).timeZone.replaceAll("_", " ")}.`}
          />
          <Field form={form} name="endsAt" label="Until" type="datetime-local" optional />
          {(perClaim || perMember) && (
            <Field
              form={form}
              name="percent"
              label={`As a trial, for this % of ${perMember ? "people" : "claims"}`}
              inputMode="numeric"
              optional
              placeholder="All"
            />
          )}
          {perClaim === "chosen" && (
            <Field
              form={form}
              name="claims"
              label="For"
              choices={{ open: "New and open claims", new: "New claims only" }}
            />
          )}
        </div>
        <div class="row">
          {canPublish && <Button type="submit" look="primary" name="intent" value="publish">Publish</Button>}
          <Button type="submit" look={canPublish ? undefined : "primary"} name="intent" value="propose">
            Ask for approval
          </Button>
        </div>
      </PostForm>
    </Card>
  );
}

function ApprovalCard({ ctx, draft: { kind, proposal, editors, version }, form }: Deciding): JSX.Element {
  const mayJudge = mayChange(ctx, kind, "rules.publish") && !editors.some(({ id }) => id === ctx.actor.id);
  return (
    <Card title="Waits for approval">
      <p>
        It is to apply {proposal && describeRollout(kind, proposal, regionOf(ctx)) || "at once"}.{" "}
        {!mayJudge && "Someone who did not work on it must approve it."}
      </p>
      {mayJudge && (
        <div class="row bottom spread">
          <PostButton look="primary" values={{ intent: "approve", version }}>Approve and publish</PostButton>
          <PostForm class="row bottom">
            <input type="hidden" name="version" value={version} />
            <Field form={form} name="reason" label="Or why not" />
            <Button type="submit" name="intent" value="decline">Send back</Button>
          </PostForm>
        </div>
      )}
    </Card>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx } = c.var;
  const draft = await drafts.showDraft(ctx, c.req.param("id") ?? "");
  const { id, kind, document, note, basedOn, editors, proposal, declined, version } = draft;
  const [{ errors, warnings, differences }, { version: current }] = [
    await reviewDocument(ctx, kind, document),
    await showRuleset(ctx, kind),
  ];
  const title = `A change to ${inSentence(RULESET_NAMES[kind])}`;
  const content = (
    <div class="stack" style={{ maxWidth: "66rem" }}>
      <PageHeading
        verbatim
        title={title}
        text={[note, `By ${listed(editors.map(({ name }) => name))}`].filter(Boolean).join(". ")}
      >
        <LinkButton icon={Pencil} href={`/admin/rules/${kind}?draft=${id}`}>Change it</LinkButton>
        <LinkButton icon={Download} href={`/api/v1/drafts/${id}/export?format=yaml`}>YAML</LinkButton>
        <PostButton look="danger" values={{ intent: "discard", version }}>Discard</PostButton>
      </PageHeading>
      <FormProblem form={form} spelled />
      {declined && <Notice tone="warn">It was sent back by {declined}</Notice>}
      {basedOn !== current && (
        <Notice tone="warn">
          Version {current}{" "}
          came into use after this draft was begun. Check below that it undoes nothing, then edit it and save it again.
        </Notice>
      )}
      {errors.length > 0 && <Notice tone="bad">{errors.map(({ message }) => <p key={message}>{message}</p>)}</Notice>}
      {warnings.length > 0 && <Notice tone="warn">{warnings.map((warning) => <p key={warning}>{warning}</p>)}</Notice>}
      <Card title={`What differs from version ${current}`} flush>
        <Differences of={differences} />
      </Card>
      {kind === "roles" && can(ctx, "access.review") && await impactCard(ctx, draft)}
      {canSimulate(kind) && (
        <SimulationCard result={await simulate(ctx, kind, document, queryOf(c, Sample))} query={c.req.query()} />
      )}
      {proposal ? <ApprovalCard {...{ ctx, draft, form }} /> : (
        <RolloutCard
          {...{ ctx, draft, form }}
          canPublish={mayChange(ctx, kind, "rules.publish") && !await isGuarded(ctx, kind)}
        />
      )}
    </div>
  );
  return renderPage(c, title, content, form.problem?.status);
}

function rolloutIn(ctx: Context, values: Values): Rollout {
  const { startsAt, endsAt, percent, claims } = filled(values);
  return parse(Rollout, {
    startsAt: startsAt && instantIn(ctx, startsAt),
    endsAt: endsAt && instantIn(ctx, endsAt),
    percent: percent && Number(percent.replace("%", "")),
    openClaims: claims && claims === "open",
  });
}

/** Does what the form asks, and says where to go next. */
async function act(ctx: Context, id: string, values: Values): Promise<string> {
  const [{ intent, version }, { kind }] = [values, await drafts.showDraft(ctx, id)];
  if (intent === "propose") await drafts.proposeDraft(ctx, id, rolloutIn(ctx, values), version);
  if (intent === "decline") await drafts.declineDraft(ctx, id, parse(line(300), values.reason), version);
  if (intent === "discard") return await drafts.discardDraft(ctx, id, version).then(() => `/admin/rules/${kind}`);
  if (intent !== "publish" && intent !== "approve") return `/admin/rules/drafts/${id}`;
  const made =
    await (intent === "approve"
      ? drafts.approveDraft(ctx, id, version)
      : drafts.publishDraft(ctx, id, rolloutIn(ctx, values), version));
  return `/admin/rules/${kind}?published=${made.version}`;
}

export const GET = page("rules.draft", show);
export const POST = page(
  "rules.draft",
  (c) => onSubmit(c, async (values) => c.redirect(await act(c.var.ctx, c.req.param("id") ?? "", values), 303), show),
);
