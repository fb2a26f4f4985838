import { z } from "zod";
import { type Glossary, onOrOff, type Outline } from "./outline.ts";

const BUDGET = "Enter a monthly budget of 0 to 2,000,000,000 whole tokens.";
const PARTS = "Send from 1 to 50 parts of each file.";

export const LlmRules = z.object({
  enabled: z.boolean().describe("Send the text of each new file to the provider that the operator set up."),
  template: z.string().trim().max(8000, "Use at most 8,000 characters in the prompt.")
    .includes("{fields}", "The prompt needs {fields}, which is where the list of fields goes.")
    .describe("What the model is asked. The rules on quoting and on untrusted text are added to it."),
  monthlyTokens: z.number(BUDGET).int(BUDGET).min(0, BUDGET).max(2e9, BUDGET),
  mostParts: z.number(PARTS).int(PARTS).min(1, PARTS).max(50, PARTS).describe("A long file is cut off after these."),
}).meta({ id: "LlmRules" });
export type LlmRules = z.infer<typeof LlmRules>;

export const DEFAULT_LLM: LlmRules = {
  enabled: false,
  template: [
    "You are helping an insurer to take in a claim. Find these details in one of the claim's documents:",
    "{fields}",
    "Names, contact details and vehicles must be the insured's own, not an agent's, a repairer's or another driver's. " +
    "Leave out whatever the document does not state.",
  ].join("\n\n"),
  monthlyTokens: 2_000_000,
  mostParts: 8,
};

export function outlineLlm({ enabled, template, monthlyTokens, mostParts }: LlmRules, { locale }: Glossary): Outline {
  return [
    ["The LLM reader", onOrOff(enabled)],
    ["Prompt", template],
    ["Monthly budget", `${monthlyTokens.toLocaleString(locale)} tokens`],
    ["Parts of each file", String(mostParts)],
  ];
}
