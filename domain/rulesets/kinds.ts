import type { z } from "zod";
import type { WorkspaceAction } from "../access/actions.ts";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../facts/thresholds.ts";
import { AccessRules, DEFAULT_ACCESS, outlineAccess } from "./access.ts";
import { Approvals, DEFAULT_APPROVALS, outlineApprovals } from "./approvals.ts";
import { DEFAULT_ROLES } from "./blueprints.ts";
import { Branding, DEFAULT_BRANDING, outlineBranding } from "./branding.ts";
import { CaptureRules, DEFAULT_CAPTURE, outlineCapture } from "./capture.ts";
import { DEFAULT_WORKFLOWS } from "./default-workflows.ts";
import { DEFAULT_FEEDBACK, FeedbackRules, outlineFeedback } from "./feedback.ts";
import { DEFAULT_LLM, LlmRules, outlineLlm } from "./llm.ts";
import { DEFAULT_NOTICES, Notices, outlineNotices } from "./notices.ts";
import type { Glossary, Outline } from "./outline.ts";
import { DEFAULT_PRIVACY, outlinePrivacy, PrivacyRules } from "./privacy.ts";
import { DEFAULT_REGULATIONS, outlineRegulations, Regulations } from "./regulations.ts";
import { DEFAULT_REQUIREMENTS, outlineRequirements, Requirements } from "./requirements.ts";
import { outlineRoles, Roles } from "./roles.ts";
import { DEFAULT_ROUTING, outlineRouting, Routing } from "./routing.ts";
import { outlineThresholds, ThresholdRules } from "./thresholds.ts";
import { outlineWorkflows, Workflows } from "./workflows.ts";

export interface Documents {
  routing: Routing;
  workflows: Workflows;
  requirements: Requirements;
  approvals: Approvals;
  roles: Roles;
  access: AccessRules;
  privacy: PrivacyRules;
  regulations: Regulations;
  notices: Notices;
  branding: Branding;
  thresholds: Thresholds;
  capture: CaptureRules;
  feedback: FeedbackRules;
  llm: LlmRules;
}
export type RulesetKind = keyof Documents;

interface Kind<D> {
  schema: z.ZodType<D>;
  /** What a new workspace starts with. */
  defaults: D;
  /** The document in words, which is what two versions are compared by. */
  outline(document: D, glossary: Glossary): Outline;
  /** Set if each claim can have a version of its own, and `kept` if a claim in flight never gets a newer one. */
  perClaim?: "chosen" | "kept";
  /** Set if a trial is for a share of the workspace's members. */
  perMember?: true;
  /** What it takes to change these rules, besides the right to change rules. */
  needs?: WorkspaceAction;
}

export const RULESETS: { [K in RulesetKind]: Kind<Documents[K]> } = {
  routing: { schema: Routing, defaults: DEFAULT_ROUTING, outline: outlineRouting, perClaim: "chosen" },
  workflows: { schema: Workflows, defaults: DEFAULT_WORKFLOWS, outline: outlineWorkflows, perClaim: "kept" },
  requirements: {
    schema: Requirements,
    defaults: DEFAULT_REQUIREMENTS,
    outline: outlineRequirements,
    perClaim: "chosen",
  },
  approvals: { schema: Approvals, defaults: DEFAULT_APPROVALS, outline: outlineApprovals },
  roles: { schema: Roles, defaults: DEFAULT_ROLES, outline: outlineRoles, perMember: true, needs: "people.manage" },
  access: { schema: AccessRules, defaults: DEFAULT_ACCESS, outline: outlineAccess, needs: "people.manage" },
  privacy: { schema: PrivacyRules, defaults: DEFAULT_PRIVACY, outline: outlinePrivacy, needs: "people.manage" },
  regulations: {
    schema: Regulations,
    defaults: DEFAULT_REGULATIONS,
    outline: outlineRegulations,
    needs: "privacy.erase",
  },
  notices: { schema: Notices, defaults: DEFAULT_NOTICES, outline: outlineNotices },
  branding: { schema: Branding, defaults: DEFAULT_BRANDING, outline: outlineBranding },
  thresholds: { schema: ThresholdRules, defaults: DEFAULT_THRESHOLDS, outline: outlineThresholds, perClaim: "chosen" },
  capture: { schema: CaptureRules, defaults: DEFAULT_CAPTURE, outline: outlineCapture },
  feedback: { schema: FeedbackRules, defaults: DEFAULT_FEEDBACK, outline: outlineFeedback },
  llm: { schema: LlmRules, defaults: DEFAULT_LLM, outline: outlineLlm },
};

export interface Ruleset<K extends RulesetKind> {
  kind: K;
  version: number;
  document: Documents[K];
  note: string | null;
  publishedAt: string;
}

/** The versions that decide where one claim stands. */
export type Rules = { [K in "routing" | "workflows" | "requirements" | "thresholds"]: Ruleset<K> };
