import { z } from "zod";
import { CLAIM_FIELDS, type Field, FIELDS } from "../facts/fields.ts";
import { counted, inSentence, listed } from "../format.ts";
import { line, wholeNumber } from "../parse.ts";
import { Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import type { Outline } from "./outline.ts";

export const ShareTemplate = z.object({
  key: z.string().regex(Key, KEY_ADVICE),
  name: line(60),
  fields: z.array(z.enum(CLAIM_FIELDS)),
  days: wholeNumber(1, 365).describe("The longest that a link lasts."),
});
export type ShareTemplate = z.infer<typeof ShareTemplate>;

export const AccessRules = z.object({
  passes: z.object({
    longestHours: wholeNumber(1, 720),
    purposes: z.array(line(60)).min(1, "Give at least one.").max(30),
  }),
  creep: z.object({
    dormantDays: wholeNumber(7, 365),
    longGrantHours: wholeNumber(1, 2000).describe(
      "Temporary access that adds up to more than this, for one person and thing, is overlong.",
    ),
    autoRevoke: z.boolean(),
    noticeDays: wholeNumber(1, 60),
  }),
  rollBack: z.object({
    enabled: z.boolean(),
    hours: wholeNumber(1, 168).describe("How long a change to the roles is watched."),
    denials: wholeNumber(1, 10_000),
    people: wholeNumber(1, 100),
  }),
  shareTemplates: z.array(ShareTemplate).min(1, "Keep at least one.").max(30),
}).superRefine(({ shareTemplates }, context) => noRepeats(context, shareTemplates, ["key", "name"], "shareTemplates"))
  .meta({ id: "AccessRules" });
export type AccessRules = z.infer<typeof AccessRules>;

const LOSS: Field[] = ["lossDate", "causeOfLoss", "lossDescription"];

export const DEFAULT_ACCESS: AccessRules = {
  passes: {
    longestHours: 72,
    purposes: ["Covering for a colleague", "Fraud review", "Quality check", "Complaint", "Legal request"],
  },
  creep: { dormantDays: 60, longGrantHours: 120, autoRevoke: false, noticeDays: 7 },
  rollBack: { enabled: true, hours: 24, denials: 20, people: 2 },
  shareTemplates: [
    { key: "repairer", name: "Repairer", fields: [...LOSS, "vin", "licensePlate", "serialNumber"], days: 14 },
    {
      key: "contractor",
      name: "Contractor on site",
      fields: ["insuredName", "phone", "lossLocation", ...LOSS],
      days: 14,
    },
    { key: "counsel", name: "Counsel", fields: CLAIM_FIELDS, days: 30 },
  ],
};

export function outlineAccess({ passes, creep, rollBack, shareTemplates }: AccessRules): Outline {
  return [
    ["Temporary access", `Lasts at most ${counted(passes.longestHours, "hour")}, for: ${passes.purposes.join(", ")}.`],
    ["Dormant access", `Unused for ${counted(creep.dormantDays, "day")}.`],
    ["Overlong grants", `More than ${counted(creep.longGrantHours, "hour")} in all.`],
    ["Revoking automatically", creep.autoRevoke ? `After ${counted(creep.noticeDays, "day")} of notice.` : "Off"],
    [
      "Rolling roles back automatically",
      rollBack.enabled
        ? `After ${counted(rollBack.denials, "new denial")} among ${
          counted(rollBack.people, "person", "people")
        }, within ${counted(rollBack.hours, "hour")}.`
        : "Off",
    ],
    ...shareTemplates.map(({ name, fields, days }): Outline[number] => [
      `Share template “${name}”`,
      `Shows ${listed(fields.map((field) => inSentence(FIELDS[field].label))) || "no facts"}, for up to ${
        counted(days, "day")
      }.`,
    ]),
  ];
}
