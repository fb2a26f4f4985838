import type { JSX } from "preact";
import { choicesOf } from "../../../components/Form.tsx";
import { compileRole } from "../../../domain/access/rights.ts";
import { claimNumber } from "../../../domain/claims/terms.ts";
import { formatMoney } from "../../../domain/facts/money.ts";
import { type Documents, type RulesetKind, RULESETS } from "../../../domain/rulesets/kinds.ts";
import { AccessEditor } from "../../../islands/rulesets/AccessEditor.tsx";
import { ApprovalsEditor } from "../../../islands/rulesets/ApprovalsEditor.tsx";
import { BrandingEditor } from "../../../islands/rulesets/BrandingEditor.tsx";
import { CaptureEditor } from "../../../islands/rulesets/CaptureEditor.tsx";
import { FeedbackEditor } from "../../../islands/rulesets/FeedbackEditor.tsx";
import { vocabularyOf } from "../../../islands/rulesets/forms/vocabulary.ts";
import type { Publishing } from "../../../islands/rulesets/forms/RulesForm.tsx";
import { LlmEditor } from "../../../islands/rulesets/LlmEditor.tsx";
import { NoticesEditor } from "../../../islands/rulesets/NoticesEditor.tsx";
import { PrivacyEditor } from "../../../islands/rulesets/PrivacyEditor.tsx";
import { RegulationsEditor } from "../../../islands/rulesets/RegulationsEditor.tsx";
import { RequirementsEditor } from "../../../islands/rulesets/RequirementsEditor.tsx";
import { RolesEditor } from "../../../islands/rulesets/RolesEditor.tsx";
import { RoutingEditor } from "../../../islands/rulesets/RoutingEditor.tsx";
import { ThresholdsEditor } from "../../../islands/rulesets/ThresholdsEditor.tsx";
import { WorkflowsEditor } from "../../../islands/rulesets/WorkflowsEditor.tsx";
import { can } from "../../../services/access/authorize.ts";
import { staffOf } from "../../../services/access/members.ts";
import { rolesInUse } from "../../../services/access/rights.ts";
import type { Context } from "../../../services/context.ts";
import { showLlmStatus } from "../../../services/llm/budget.ts";
import { loadRuleset, showRuleset } from "../../../services/rulesets/rulesets.ts";

type Editor<K extends RulesetKind> = (
  ctx: Context,
  props: Publishing & { saved: Documents[K] },
) => JSX.Element | Promise<JSX.Element>;

/** Each kind's form. The console around it (drafts, review, versions, import and export) is the same for all. */
const EDITORS: { [K in RulesetKind]: Editor<K> } = {
  routing: async (ctx, props) => (
    <RoutingEditor
      {...props}
      vocabulary={vocabularyOf(ctx.tenant.currency, (await showRuleset(ctx, "workflows")).document.types)}
    />
  ),
  workflows: ({ tenant }, props) => <WorkflowsEditor {...props} currency={tenant.currency} />,
  requirements: (_, props) => <RequirementsEditor {...props} />,
  async approvals(ctx, props) {
    const roles = (await rolesInUse(ctx)).filter(({ permissions }) => permissions.includes("claim.decide"));
    const { document } = await loadRuleset(ctx, "roles");
    const lineages = Object.fromEntries(roles.map(({ key }) => [key, compileRole(document, key).lineage]));
    const people = (await staffOf(ctx)).filter((actor) => actor.active && can({ actor }, "claim.decide"));
    return (
      <ApprovalsEditor
        {...props}
        currency={ctx.tenant.currency}
        roles={choicesOf(roles)}
        lineages={lineages}
        people={choicesOf(people)}
      />
    );
  },
  async roles(ctx, props) {
    const byRole = Map.groupBy((await staffOf(ctx)).filter(({ active }) => active), ({ role }) => role);
    return (
      <RolesEditor {...props} holders={Object.fromEntries([...byRole].map(([role, { length }]) => [role, length]))} />
    );
  },
  access: (_, props) => <AccessEditor {...props} />,
  async privacy(ctx, props) {
    const { document } = await loadRuleset(ctx, "roles");
    const roles = (await rolesInUse(ctx)).map(({ key, name }) => ({
      name,
      lineage: compileRole(document, key).lineage,
    }));
    return <PrivacyEditor {...props} roles={roles} />;
  },
  regulations: (_, props) => <RegulationsEditor {...props} />,
  notices({ tenant: { name, currency, locale }, actor, now }, props) {
    const claim = {
      number: claimNumber({ year: now().getUTCFullYear(), serial: 1 }),
      amount: formatMoney(1250, currency, locale),
    };
    return (
      <NoticesEditor
        {...props}
        example={{ ...claim, name: actor.name, company: name, reason: "(The reason)", note: "(The note)" }}
      />
    );
  },
  branding: ({ site, tenant }, props) => (
    <BrandingEditor {...props} portalUrl={`${site.origin}/portal/report/${tenant.slug}`} />
  ),
  thresholds: (_, props) => <ThresholdsEditor {...props} />,
  capture: (ctx, props) => <CaptureEditor {...props} hasPlateProvider={Boolean(ctx.plateProvider)} />,
  feedback: (_, props) => <FeedbackEditor {...props} />,
  llm: async (ctx, props) => <LlmEditor {...props} status={await showLlmStatus(ctx)} locale={ctx.tenant.locale} />,
};

export async function editorFor<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  document: unknown,
  publishing: Publishing,
): Promise<JSX.Element> {
  return await EDITORS[kind](ctx, { ...publishing, saved: RULESETS[kind].schema.parse(document) });
}
