import { ShieldCheck, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../components/Badge.tsx";
import { LinkButton, PostButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { FormProblem, type FormState } from "../../components/Form.tsx";
import { Heatmap } from "../../components/Heatmap.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Pager, Tabs, withQuery } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { ADVICE, type Finding, Remedy, UsageQuery } from "../../domain/access/creep.ts";
import { counted, formatInstant } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import { Paging } from "../../domain/parse.ts";
import { sentences } from "../../domain/rulesets/outline.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { can } from "../../services/access/authorize.ts";
import { listFindings } from "../../services/access/findings.ts";
import { listRemedies, settleFinding, undoRemedy } from "../../services/access/remedies.ts";
import { listUsage } from "../../services/access/usage.ts";
import { loadRuleset } from "../../services/rulesets/rulesets.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

const VIEWS = { findings: "Recommendations", usage: "Use of permissions", remedies: "Applied and kept" };
const PERIODS = { "7": "Last 7 days", "30": "Last 30 days", "365": "Last year" };
const TONES: Record<Finding["advice"], Tone> = { remove: "bad", review: "warn", keep: "neutral" };

type View = (c: Exchange) => Promise<JSX.Element>;

const findings: View = async (c) => {
  const { ctx } = c.var;
  const [{ data, nextCursor }, { creep }] = [
    await listFindings(ctx, queryOf(c, UsageQuery)),
    (await loadRuleset(ctx, "access")).document,
  ];
  const columns: Column<Finding>[] = [
    {
      name: "Recommendation",
      kind: "wide",
      cell: ({ member, title, reasons, revokesAt }) => (
        <TwoLines
          below={sentences(...reasons, revokesAt && `It goes by itself on ${formatInstant(revokesAt, regionOf(ctx))}.`)}
        >
          <strong>{member.name}</strong>: {title}
        </TwoLines>
      ),
    },
    { name: "Risk", kind: "end", cell: ({ risk }) => risk },
    { name: "Disruption", kind: "end", cell: ({ disruption }) => disruption },
    { name: "Advice", cell: ({ advice }) => <Badge tone={TONES[advice]}>{ADVICE[advice]}</Badge> },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id }) =>
        can(ctx, "people.manage") && (
          <div class="row">
            <PostButton compact values={{ id, intent: "applied" }}>Apply</PostButton>
            <PostButton compact look="plain" values={{ id, intent: "kept" }}>Keep</PostButton>
          </div>
        ),
    },
  ];
  return (
    <>
      <Filters search="Search by name or permission" selects={[]} query={c.req.query()} />
      <div class="card">
        {data.length > 0 ? <Table caption={VIEWS.findings} columns={columns} rows={data} /> : (
          <Empty
            icon={ShieldCheck}
            title="Nothing to trim"
            text={`Access shows here once it has gone unused for ${
              counted(creep.dormantDays, "day")
            }, or is lent again and again.`}
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
};

const usage: View = async (c) => {
  const query = queryOf(c, UsageQuery, { limit: "12" });
  const { data, nextCursor } = await listUsage(c.var.ctx, query);
  const selects = [
    { name: "by", label: "Columns", any: "By role", choices: { member: "By member" } },
    { name: "days", label: "Period", any: "Last 90 days", choices: PERIODS },
  ];
  return (
    <>
      <Filters search="Search by name or role" selects={selects} query={c.req.query()} />
      <div class="card">
        <p class="padded quiet">The minutes in which each was used. An outline marks what is held and was not used.</p>
        <Heatmap
          of={data}
          hrefFor={query.by === "role" ? ({ name }) => withQuery(c.req.url, { by: "member", q: name }) : undefined}
        />
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
};

const remedies: View = async (c) => {
  const { ctx } = c.var;
  const { data, nextCursor } = await listRemedies(ctx, queryOf(c, Paging));
  const columns: Column<Remedy>[] = [
    {
      name: "Recommendation",
      kind: "wide",
      cell: ({ member, title }) => (
        <>
          <strong>{member.name}</strong>: {title}
        </>
      ),
    },
    {
      name: "Decision",
      cell: ({ state }) => (
        <Badge tone={state === "applied" ? "good" : "neutral"}>{state === "applied" ? "Applied" : "Access kept"}</Badge>
      ),
    },
    { name: "When", cell: ({ at }) => formatInstant(at, regionOf(ctx)) },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, canUndo }) =>
        canUndo && can(ctx, "people.manage") && <PostButton compact values={{ id, intent: "undo" }}>Undo</PostButton>,
    },
  ];
  return (
    <>
      <div class="card">
        {data.length > 0
          ? <Table caption={VIEWS.remedies} columns={columns} rows={data} />
          : <Empty icon={Undo2} title="Nothing yet" text="What you apply is listed here, and can be undone." />}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>
  );
};

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [view, applied] = [
    keysOf(VIEWS).find((key) => key === c.req.query("view")) ?? "findings",
    c.req.query("applied"),
  ];
  const content = (
    <>
      <PageHeading title="Access review" text="Who has more than they use.">
        <LinkButton href="/admin/rules/roles">Roles</LinkButton>
        <LinkButton href="/admin/rules/access">Limits and notice</LinkButton>
      </PageHeading>
      <Tabs
        label="Parts of the review"
        tabs={keysOf(VIEWS).map((key) => ({
          name: VIEWS[key],
          href: `/admin/access?view=${key}`,
          current: key === view,
        }))}
      />
      <FormProblem form={form} spelled />
      {applied && (
        <Notice tone="good">
          <div class="row">
            It is applied.{" "}
            {!applied.includes(":pas_") && (
              <PostButton compact values={{ id: applied, intent: "undo" }}>Undo</PostButton>
            )}
          </div>
        </Notice>
      )}
      {await { findings, usage, remedies }[view](c)}
    </>
  );
  return renderPage(c, "Access review", content, form.problem?.status);
}

export const GET = page("access.review", show);

export const POST = page("people.manage", (c) =>
  onSubmit(c, async ({ id = "", intent }) => {
    await (intent === "undo"
      ? undoRemedy(c.var.ctx, id)
      : settleFinding(c.var.ctx, id, intent === "applied" ? intent : "kept"));
    return c.redirect(withQuery(c.req.url, { applied: intent === "applied" ? id : null }), 303);
  }, show));
