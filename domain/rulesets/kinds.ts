import type { z } from "zod";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../facts/thresholds.ts";
import { CaptureRules, DEFAULT_CAPTURE } from "./capture.ts";
import { DEFAULT_FEEDBACK, FeedbackRules } from "./feedback.ts";
import { DEFAULT_LLM, LlmRules } from "./llm.ts";
import { DEFAULT_REQUIREMENTS, Requirements } from "./requirements.ts";
import { DEFAULT_ROUTING, Routing } from "./routing.ts";
import { ThresholdRules } from "./thresholds.ts";

export interface Documents {
  routing: Routing;
  requirements: Requirements;
  thresholds: Thresholds;
  capture: CaptureRules;
  feedback: FeedbackRules;
  llm: LlmRules;
}
export type RulesetKind = keyof Documents;

/** Each kind of ruleset supplies a schema, and the document that a new workspace starts with. */
export const RULESETS: { [K in RulesetKind]: { schema: z.ZodType<Documents[K]>; defaults: Documents[K] } } = {
  routing: { schema: Routing, defaults: DEFAULT_ROUTING },
  requirements: { schema: Requirements, defaults: DEFAULT_REQUIREMENTS },
  thresholds: { schema: ThresholdRules, defaults: DEFAULT_THRESHOLDS },
  capture: { schema: CaptureRules, defaults: DEFAULT_CAPTURE },
  feedback: { schema: FeedbackRules, defaults: DEFAULT_FEEDBACK },
  llm: { schema: LlmRules, defaults: DEFAULT_LLM },
};

export interface Ruleset<K extends RulesetKind> {
  kind: K;
  version: number;
  document: Documents[K];
  note: string | null;
  publishedAt: string;
}

/** The newest version of every kind that bears on where a claim stands. */
export type Rules = { [K in Exclude<RulesetKind, "feedback" | "llm">]: Ruleset<K> };
