import { z } from "zod";
import { counted } from "../format.ts";
import { keysOf } from "../keys.ts";
import { keyOf, line, prose, wholeNumber } from "../parse.ts";
import { DATA, dataNamed, KINDS, kindsNamed, PROTECTED, type Protected } from "../privacy/kinds.ts";
import { inWords } from "../work/labels.ts";
import { fault, Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import type { Outline } from "./outline.ts";
import { RoleKey } from "./roles.ts";

export const CONSENT_NEEDS = {
  none: "Needs no consent",
  unless_refused: "Allowed unless refused",
  required: "Needs consent",
} as const;
export const SEND_ACTIONS = { allow: "Allow", redact: "Redact", block: "Block" } as const;

const Kinds = z.array(z.enum(PROTECTED));

export const UsePurpose = z.object({
  key: z.string().regex(Key, KEY_ADVICE),
  name: line(60),
  data: z.array(keyOf(DATA)).describe("All else is masked, and cannot be revealed."),
  consent: keyOf(CONSENT_NEEDS).default("none"),
  exports: z.boolean().default(true).describe("Whether files and reports may be downloaded for it."),
}).meta({ id: "Purpose" });
export type UsePurpose = z.infer<typeof UsePurpose>;

export const PrivacyRules = z.object({
  masked: Kinds,
  seenBy: z.record(RoleKey, Kinds).describe(
    "What each role sees unmasked. One that is left out takes after its nearest base.",
  ),
  reveal: z.object({ minutes: wholeNumber(1, 120), perHour: wholeNumber(1, 500), secondFactor: Kinds }),
  purposes: z.array(UsePurpose).min(1, "Keep at least one.").max(30).describe(
    "The first is everyone's until they declare another.",
  ),
  consent: z.object({ wording: prose(2000), days: wholeNumber(1, 3650), noticeDays: wholeNumber(1, 90) }),
  outbound: z.record(z.enum(PROTECTED), keyOf(SEND_ACTIONS)),
}).superRefine(({ purposes }, context) => {
  noRepeats(context, purposes, ["key", "name"], "purposes");
  if (purposes[0] && (purposes[0].consent !== "none" || keysOf(DATA).some((one) => !purposes[0]?.data.includes(one)))) {
    fault(
      context,
      "The first purpose is everyone's by default, so it must use all data and need no consent.",
      "purposes",
      0,
    );
  }
}).meta({ id: "PrivacyRules" });
export type PrivacyRules = z.infer<typeof PrivacyRules>;

/** The purposes that share links and de-identified packages are for. A workspace that removes one sets no limit on it. */
export const SHARING = "sharing";
export const RESEARCH = "research";

const ALL = keysOf(DATA);

export const DEFAULT_PRIVACY: PrivacyRules = PrivacyRules.parse({
  masked: PROTECTED,
  seenBy: Object.fromEntries(
    ["admin", "manager", "adjuster", "investigator", "claimant"].map((role) => [role, ["medical"]]),
  ),
  reveal: { minutes: 5, perHour: 20, secondFactor: ["ssn", "card", "bank_account"] },
  purposes: [
    { key: "handling", name: "Handling claims", data: ALL },
    { key: "payment", name: "Payment", data: ["contact", "identity", "financial"] },
    { key: "fraud", name: "Fraud review", data: ALL },
    { key: "medical", name: "Medical review", data: ["contact", "identity", "health"], consent: "required" },
    {
      key: SHARING,
      name: "Sharing with vendors and counsel",
      data: ["contact", "identity", "health"],
      consent: "unless_refused",
    },
    { key: RESEARCH, name: "Research and training", data: [], consent: "unless_refused", exports: false },
  ],
  consent: {
    wording:
      "I agree that {company} may use my details for this purpose until the date shown. I can withdraw this at any time.",
    days: 365,
    noticeDays: 14,
  },
  outbound: {
    ssn: "block",
    card: "block",
    bank_account: "block",
    licence: "redact",
    birth_date: "redact",
    medical: "allow",
  },
});

/** What a role sees unmasked, given its key and those of its bases. */
export function seenBy(rules: PrivacyRules, lineage: string[]): Protected[] {
  return lineage.map((role) => new Map(Object.entries(rules.seenBy)).get(role)).find(Boolean) ?? [];
}

export function describePurpose({ data, consent, exports }: UsePurpose): string {
  return `Uses ${dataNamed(data)}. ${CONSENT_NEEDS[consent]}. ${exports ? "Allows" : "Forbids"} downloads.`;
}

export function outlinePrivacy({ masked, seenBy, reveal, purposes, consent, outbound }: PrivacyRules): Outline {
  return [
    ["Masked", kindsNamed(masked) || "Nothing"],
    ...Object.entries(seenBy).map((
      [role, kinds],
    ): Outline[number] => [`Seen by the ${inWords(role)} role`, kindsNamed(kinds) || "Nothing more"]),
    [
      "Revealing",
      `For ${counted(reveal.minutes, "minute")}, ${counted(reveal.perHour, "time")} an hour. A second factor for: ${
        kindsNamed(reveal.secondFactor) || "nothing"
      }.`,
    ],
    ...purposes.map((purpose): Outline[number] => [`Purpose “${purpose.name}”`, describePurpose(purpose)]),
    [
      "Consent",
      `For ${counted(consent.days, "day")}, with ${counted(consent.noticeDays, "day")} of notice: ${consent.wording}`,
    ],
    ...PROTECTED.map((kind): Outline[number] => [`Sending: ${KINDS[kind]}`, SEND_ACTIONS[outbound[kind]]]),
  ];
}
