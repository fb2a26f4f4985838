import type { JSX } from "preact";
import { z } from "zod";
import { Badge } from "../../../components/Badge.tsx";
import { Card, PageHeading } from "../../../components/Card.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Pager, Tabs } from "../../../components/Paging.tsx";
import { formatInstant } from "../../../domain/format.ts";
import { keysOf } from "../../../domain/keys.ts";
import { Paging } from "../../../domain/parse.ts";
import { notFound } from "../../../domain/problems.ts";
import type { RulesetKind } from "../../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../../domain/rulesets/names.ts";
import { CaptureEditor } from "../../../islands/rulesets/CaptureEditor.tsx";
import { FeedbackEditor } from "../../../islands/rulesets/FeedbackEditor.tsx";
import type { Publishing } from "../../../islands/rulesets/forms/RulesForm.tsx";
import { LlmEditor } from "../../../islands/rulesets/LlmEditor.tsx";
import { RequirementsEditor } from "../../../islands/rulesets/RequirementsEditor.tsx";
import { RoutingEditor } from "../../../islands/rulesets/RoutingEditor.tsx";
import { ThresholdsEditor } from "../../../islands/rulesets/ThresholdsEditor.tsx";
import { can } from "../../../services/access/authorize.ts";
import type { Context } from "../../../services/context.ts";
import { showLlmStatus } from "../../../services/llm/budget.ts";
import { listVersions, showRuleset } from "../../../services/rulesets/rulesets.ts";
import { page, queryOf, regionOf } from "../../_page.ts";
import { renderPage } from "../../_render.tsx";

const Query = Paging.extend({ version: z.coerce.number().int().optional() });

const EDITORS: Record<RulesetKind, (ctx: Context, version: number, publishing: Publishing) => Promise<JSX.Element>> = {
  routing: async (ctx, version, publishing) => (
    <RoutingEditor
      {...publishing}
      saved={(await showRuleset(ctx, "routing", version)).document}
      currency={ctx.tenant.currency}
    />
  ),
  requirements: async (ctx, version, publishing) => (
    <RequirementsEditor {...publishing} saved={(await showRuleset(ctx, "requirements", version)).document} />
  ),
  capture: async (ctx, version, publishing) => (
    <CaptureEditor
      {...publishing}
      saved={(await showRuleset(ctx, "capture", version)).document}
      hasPlateProvider={Boolean(ctx.plateProvider)}
    />
  ),
  thresholds: async (ctx, version, publishing) => (
    <ThresholdsEditor {...publishing} saved={(await showRuleset(ctx, "thresholds", version)).document} />
  ),
  feedback: async (ctx, version, publishing) => (
    <FeedbackEditor {...publishing} saved={(await showRuleset(ctx, "feedback", version)).document} />
  ),
  llm: async (ctx, version, publishing) => (
    <LlmEditor
      {...publishing}
      saved={(await showRuleset(ctx, "llm", version)).document}
      status={await showLlmStatus(ctx)}
      locale={ctx.tenant.locale}
    />
  ),
};

export const GET = page("rules.read", async (c) => {
  const { ctx } = c.var;
  const kind = keysOf(RULESET_NAMES).find((key) => key === c.req.param("kind"));
  if (!kind) throw notFound("kind of rules");
  const { version: current } = await showRuleset(ctx, kind);
  const { version: shown = current, ...paging } = queryOf(c, Query, { limit: "10" });
  const history = await listVersions(ctx, kind, paging);
  const tabs = keysOf(RULESET_NAMES).map((key) => ({
    name: RULESET_NAMES[key],
    href: `/admin/rules/${key}`,
    current: key === kind,
  }));
  return renderPage(
    c,
    RULESET_NAMES[kind],
    <div class="stack" style={{ maxWidth: "62rem" }}>
      <PageHeading title="Rules" text="Publishing makes a new version, and open claims are assessed again under it." />
      <Tabs label="Kinds of rules" tabs={tabs} />
      {c.req.query("published") && <Notice tone="good">Version {current} is published.</Notice>}
      {shown !== current && (
        <Notice>This is version {shown}. Version {current} is in use; publish this one to go back to it.</Notice>
      )}
      {await EDITORS[kind](ctx, shown, {
        kind,
        current,
        restoring: shown !== current,
        canPublish: can(ctx, "rules.publish"),
      })}
      <Card title="Versions" flush>
        <ul class="divided">
          {history.data.map(({ version, note, publishedBy, publishedAt }) => (
            <li key={version} class="row">
              <a href={`/admin/rules/${kind}?version=${version}`}>Version {version}</a>
              {version === current && <Badge tone="good">In use</Badge>}
              <span class="grow" style={{ flexBasis: "8rem" }}>{note}</span>
              <span class="quiet small">{publishedBy}, {formatInstant(publishedAt, regionOf(ctx))}</span>
            </li>
          ))}
        </ul>
      </Card>
      <Pager url={c.req.url} nextCursor={history.nextCursor} />
    </div>,
  );
});
