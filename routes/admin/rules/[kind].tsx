import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { z } from "zod";
import { Badge } from "../../../components/Badge.tsx";
import { LinkButton } from "../../../components/Button.tsx";
import { Card, PageHeading } from "../../../components/Card.tsx";
import { Differences } from "../../../components/Differences.tsx";
import { FormProblem, type FormState } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Pager, Tabs } from "../../../components/Paging.tsx";
import { formatInstant, listed, type Regional } from "../../../domain/format.ts";
import { keysOf } from "../../../domain/keys.ts";
import { Paging } from "../../../domain/parse.ts";
import { notFound } from "../../../domain/problems.ts";
import type { RulesetKind } from "../../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../../domain/rulesets/names.ts";
import type { Draft } from "../../../domain/rulesets/views.ts";
import { RulesImport } from "../../../islands/rulesets/RulesImport.tsx";
import { listDrafts } from "../../../services/rulesets/drafts.ts";
import {
  cancelVersion,
  isGuarded,
  listVersions,
  mayChange,
  promoteTrial,
  rollBack,
} from "../../../services/rulesets/publish.ts";
import { compareVersions } from "../../../services/rulesets/review.ts";
import { showRuleset } from "../../../services/rulesets/rulesets.ts";
import type { Exchange } from "../../_env.ts";
import { onSubmit, page, queryOf, regionOf } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";
import { editorFor } from "./_editors.tsx";
import { Versions } from "./_versions.tsx";

const Version = z.coerce.number().int().optional();
const Query = Paging.extend({ version: Version, published: Version, draft: z.string().optional() });

function kindOf(c: Exchange): RulesetKind {
  const kind = keysOf(RULESET_NAMES).find((key) => key === c.req.param("kind"));
  if (!kind) throw notFound("kind of rules");
  return kind;
}

function Drafts({ drafts, region }: { drafts: Draft[]; region: Regional }): JSX.Element {
  return (
    <Card title="Drafts" flush>
      <ul class="divided">
        {drafts.map(({ id, note, editors, proposal, updatedAt }) => (
          <li key={id} class="row">
            <a class="prose" href={`/admin/rules/drafts/${id}`}>{note ?? "A draft"}</a>
            {proposal && <Badge tone="warn">Waits for approval</Badge>}
            <span class="quiet small">
              {listed(editors.map(({ name }) => name))}, {formatInstant(updatedAt, region)}
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ ctx }, kind] = [c.var, kindOf(c)];
  const [{ version: current }, region, allDrafts] = [
    await showRuleset(ctx, kind),
    regionOf(ctx),
    await listDrafts(ctx),
  ];
  const { version: shown = current, published, draft: draftId, ...paging } = queryOf(c, Query, { limit: "10" });
  const [history, drafts] = [await listVersions(ctx, kind, paging), allDrafts.filter((one) => one.kind === kind)];
  const [draft, canDraft, restoring] = [
    drafts.find(({ id }) => id === draftId),
    mayChange(ctx, kind, "rules.draft"),
    shown !== current,
  ];
  const tabs = keysOf(RULESET_NAMES).map((key) => {
    const count = allDrafts.filter((one) => one.kind === key && one.proposal).length || undefined;
    return { name: RULESET_NAMES[key], href: `/admin/rules/${key}`, current: key === kind, count };
  });
  const editor = await editorFor(ctx, kind, (draft ?? await showRuleset(ctx, kind, shown)).document, {
    ...{ kind, current, restoring, canDraft },
    draft: draft && { id: draft.id, version: draft.version, note: draft.note },
    canPublish: mayChange(ctx, kind, "rules.publish") && !await isGuarded(ctx, kind),
  });
  const transfer = (
    <div class="row">
      {["json", "yaml"].map((format) => (
        <LinkButton
          key={format}
          compact
          icon={Download}
          href={`/api/v1/rulesets/${kind}/export?format=${format}&version=${shown}`}
        >
          {format.toUpperCase()}
        </LinkButton>
      ))}
      {canDraft && <RulesImport kind={kind} />}
    </div>
  );
  const versions = (
    <Card title="Versions" flush aside={transfer}>
      <Versions
        kind={kind}
        versions={history.data}
        region={region}
        canPublish={mayChange(ctx, kind, "rules.publish")}
      />
    </Card>
  );
  const versionsFirst = Boolean(published || form.problem || paging.cursor);
  const content = (
    <div class="stack" style={{ maxWidth: "66rem" }}>
      <PageHeading
        title="Rules"
        text="Change a form, review the change on past claims, and publish it. Each version can be rolled back."
      />
      <Tabs label="Kinds of rules" tabs={tabs} />
      <FormProblem form={form} spelled />
      {published && <Notice tone="good">Version {published} is published.</Notice>}
      {versionsFirst && versions}
      {draft
        ? <Notice>You are changing a draft. Version {current} stays in use.</Notice>
        : drafts.length > 0 && <Drafts drafts={drafts} region={region} />}
      {restoring && (
        <Card title={`How version ${shown}, shown below, differs from version ${current}, in use`} flush>
          <Differences of={await compareVersions(ctx, kind, current, shown)} />
        </Card>
      )}
      {editor}
      {!versionsFirst && versions}
      <Pager url={c.req.url} nextCursor={history.nextCursor} />
    </div>
  );
  return renderPage(c, RULESET_NAMES[kind], content, form.problem?.status);
}

export const GET = page("rules.read", show);

export const POST = page("rules.publish", (c) =>
  onSubmit(c, async ({ intent, version }) => {
    const [{ ctx }, kind] = [c.var, kindOf(c)];
    const made = await (intent === "cancel"
      ? cancelVersion(ctx, kind, Number(version) || 0)
      : (intent === "promote" ? promoteTrial : rollBack)(ctx, kind, version));
    return c.redirect(`/admin/rules/${kind}${made ? `?published=${made.version}` : ""}`, 303);
  }, show));
