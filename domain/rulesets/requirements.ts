import { z } from "zod";
import { LEVELS } from "../claims/levels.ts";
import { LINES } from "../claims/terms.ts";
import { CAUSES, CLAIM_FIELDS, FIELDS, isField } from "../facts/fields.ts";
import { keysOf } from "../keys.ts";
import { keyOf } from "../parse.ts";
import { CHECKS } from "./names.ts";
import type { Outline } from "./outline.ts";

const Requirement = z.object({
  needs: z.enum([...CLAIM_FIELDS, ...keysOf(CHECKS)]).describe("A field that must have a value, or a named check."),
  level: keyOf(LEVELS),
  lines: z.array(keyOf(LINES)).default([]).describe("Only for these lines of business. Empty means all."),
  causes: z.array(keyOf(CAUSES)).default([]).describe("Only for these causes of loss. Empty means all."),
});
export type Requirement = z.infer<typeof Requirement>;

export const Requirements = z.object({ items: z.array(Requirement).max(200) }).meta({ id: "RequirementsRules" });
export type Requirements = z.infer<typeof Requirements>;

export const DEFAULT_REQUIREMENTS: Requirements = Requirements.parse({
  items: [
    { level: "loadsave", needs: "evidence" },
    { level: "newloss", needs: "insuredName" },
    { level: "newloss", needs: "lossDate" },
    { level: "newloss", needs: "possible_date" },
    { level: "newloss", needs: "circumstances" },
    { level: "iso", needs: "lossLocation" },
    { level: "iso", needs: "causeOfLoss" },
    { level: "iso", needs: "vehicle", lines: ["auto"] },
    { level: "external", needs: "policyNumber" },
    { level: "external", needs: "contact" },
    { level: "payment", needs: "amount" },
    { level: "payment", needs: "policeReportNumber", causes: ["theft"] },
    { level: "payment", needs: "files_read" },
    { level: "payment", needs: "within_limit" },
    { level: "payment", needs: "no_duplicate" },
  ],
});

export function outlineRequirements({ items }: Requirements): Outline {
  return [...Map.groupBy(items, ({ needs }) => needs)].map(([needs, uses]) => [
    isField(needs) ? FIELDS[needs].label : CHECKS[needs],
    uses.map(({ level, lines, causes }) => {
      const only = [...lines.map((line) => LINES[line]), ...causes.map((cause) => CAUSES[cause])].join(", ");
      return `Needed for “${LEVELS[level]}”${only && ` (${only})`}`;
    }).join("; "),
  ]);
}
