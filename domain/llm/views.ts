import { z } from "zod";

export const LlmStatus = z.object({
  enabled: z.boolean().describe("The workspace has turned it on."),
  model: z.string().nullable().describe("Null if the operator has set up no provider."),
  month: z.string(),
  monthlyTokens: z.number(),
  tokens: z.number().describe("Used this month, with what is set aside for requests under way."),
  requests: z.number(),
  cached: z.number().describe("Parts of files that an earlier answer covered."),
  overBudget: z.number().describe("Files that were not read, or not to the end, for want of budget."),
}).meta({ id: "LlmStatus" });
export type LlmStatus = z.infer<typeof LlmStatus>;

/** Why the model did not read all of a file, as the end of a sentence for the timeline. */
export const SHORTFALLS = {
  budget: "the month's budget is used up",
  length: "the file is longer than the rules allow",
  unusable: "it declined, or its answer could not be used",
  unavailable: "the provider kept failing",
} as const;
export type Shortfall = keyof typeof SHORTFALLS;
