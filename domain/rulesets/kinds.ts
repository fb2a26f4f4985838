import type { z } from "zod";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../facts/thresholds.ts";
import { CaptureRules, DEFAULT_CAPTURE } from "./capture.ts";
import { DEFAULT_REQUIREMENTS, Requirements } from "./requirements.ts";
import { DEFAULT_ROUTING, Routing } from "./routing.ts";
import { ThresholdRules } from "./thresholds.ts";

export interface Documents {
  routing: Routing;
  requirements: Requirements;
  thresholds: Thresholds;
  capture: CaptureRules;
}
export type RulesetKind = keyof Documents;

/** Each kind of ruleset supplies a schema, and the document that a new workspace starts with. */
export const RULESETS: { [K in RulesetKind]: { schema: z.ZodType<Documents[K]>; defaults: Documents[K] } } = {
  routing: { schema: Routing, defaults: DEFAULT_ROUTING },
  requirements: { schema: Requirements, defaults: DEFAULT_REQUIREMENTS },
  thresholds: { schema: ThresholdRules, defaults: DEFAULT_THRESHOLDS },
  capture: { schema: CaptureRules, defaults: DEFAULT_CAPTURE },
};

export interface Ruleset<K extends RulesetKind> {
  kind: K;
  version: number;
  document: Documents[K];
  note: string | null;
  publishedAt: string;
}

/** The newest version of every kind. */
export type Rules = { [K in RulesetKind]: Ruleset<K> };
