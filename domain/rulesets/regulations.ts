import { z } from "zod";
import { isWithin, jurisdictionName } from "../claims/jurisdictions.ts";
import { counted, inSentence, listed } from "../format.ts";
import { keysOf } from "../keys.ts";
import { Jurisdiction, keyOf, line, wholeNumber } from "../parse.ts";
import { KINDS, PROTECTED, SECRET } from "../privacy/kinds.ts";
import { noRepeats } from "./faults.ts";
import { type Outline, sentences } from "./outline.ts";

/** What can be blacked out of a file. */
export const MARK_KINDS = { ...KINDS, face: "Face", plate: "Licence plate" } as const;
export type MarkKind = keyof typeof MARK_KINDS;

export const Regulation = z.object({
  name: line(80),
  where: z.array(Jurisdiction).max(100).describe("A country covers its states and provinces. With none, every claim."),
  redact: z.array(keyOf(MARK_KINDS)),
  keepYears: wholeNumber(1, 100).nullable().describe("From the claim's end. Null sets no period."),
  source: z.string().trim().max(300).default(""),
}).meta({ id: "Regulation" });
export type Regulation = z.infer<typeof Regulation>;

export const Regulations = z.object({
  rules: z.array(Regulation).max(200),
  feed: z.object({
    url: z.url({ protocol: /^https?$/, error: "Give the feed's address." }).max(2000),
    key: z.string().regex(/^[\w-]{43}$/, "Give the publisher's Ed25519 key: 43 characters of base64url."),
    sequence: z.number().int().min(0).default(0).describe(
      "Of the last update that was taken. An older one is ignored.",
    ),
  }).nullable().default(null),
}).superRefine(({ rules }, context) => noRepeats(context, rules, ["name"], "rules")).meta({ id: "RegulationRules" });
export type Regulations = z.infer<typeof Regulations>;

/** What a feed's publisher signs. Each rule takes the place of the one with its name. */
export const FeedUpdate = z.object({ sequence: z.number().int().min(1), rules: z.array(Regulation).max(200) });

export const DEFAULT_REGULATIONS: Regulations = {
  rules: [{ name: "Everywhere", where: [], redact: [...SECRET, "face"], keepYears: null, source: "" }],
  feed: null,
};

export const NOT_ADVICE =
  "Starter packs are a starting point, and not legal advice. Have counsel check each before you publish it.";

const EVERYTHING = keysOf(MARK_KINDS);
const EEA = "AT BE BG HR CY CZ DK EE FI FR DE GR HU IS IE IT LV LI LT LU MT NL NO PL PT RO SK SI ES SE".split(" ");

export const STARTER_PACKS: Regulation[] = [
  {
    name: "United States",
    where: ["US"],
    redact: [...PROTECTED],
    keepYears: null,
    source: "Gramm-Leach-Bliley Act, 15 U.S.C. 6801. The states set the periods.",
  },
  {
    name: "US health information",
    where: ["US"],
    redact: EVERYTHING,
    keepYears: null,
    source: "Modelled on HIPAA's identifiers, 45 CFR 164.514(b)",
  },
  {
    name: "California",
    where: ["US-CA"],
    redact: [...PROTECTED, "face", "plate"],
    keepYears: 5,
    source: "10 CCR 2695.3",
  },
  { name: "New York", where: ["US-NY"], redact: [...PROTECTED], keepYears: 6, source: "11 NYCRR 243.2" },
  {
    name: "Canada",
    where: ["CA"],
    redact: EVERYTHING,
    keepYears: null,
    source: "PIPEDA, principle 4.5. It sets no period: choose yours.",
  },
  {
    name: "European Economic Area",
    where: EEA,
    redact: EVERYTHING,
    keepYears: null,
    source: "GDPR, article 5(1)(e). It sets no period: choose yours.",
  },
];

/** Every rule that covers a claim holds: all that any of them redacts, and the longest period. */
export function regulationFor(
  { rules }: Regulations,
  jurisdiction: string | null,
): Pick<Regulation, "redact" | "keepYears"> {
  const covering = rules.filter(({ where }) =>
    where.length === 0 || where.some((code) => isWithin(jurisdiction, code))
  );
  const periods = covering.flatMap(({ keepYears }) => keepYears ?? []);
  return {
    redact: EVERYTHING.filter((kind) => covering.some(({ redact }) => redact.includes(kind))),
    keepYears: periods.length > 0 ? Math.max(...periods) : null,
  };
}

interface Ended {
  status: string;
  jurisdiction: string | null;
  closedAt: string | null;
  verdict: { at: string } | null;
  reportedAt: string;
}

/** When a claim's personal data is to go, if the claim has ended and a rule sets a period. */
export function keptUntil(
  regulations: Regulations,
  { status, jurisdiction, closedAt, verdict, reportedAt }: Ended,
): string | undefined {
  const { keepYears } = regulationFor(regulations, jurisdiction);
  if (keepYears === null || (status !== "closed" && status !== "cancelled")) return undefined;
  const until = new Date(closedAt ?? verdict?.at ?? reportedAt);
  until.setUTCFullYear(until.getUTCFullYear() + keepYears);
  return until.toISOString();
}

export function outlineRegulations({ rules, feed }: Regulations): Outline {
  return [
    ...rules.map(({ name, where, redact, keepYears, source }): Outline[number] => [
      `Rule “${name}”`,
      sentences(
        `${where.length > 0 ? `In ${listed(where.map(jurisdictionName))}` : "Everywhere"}, redact ${
          listed(redact.map((kind) => inSentence(MARK_KINDS[kind]))) || "nothing"
        }.`,
        keepYears !== null && `Erase personal data ${counted(keepYears, "year")} after a claim ends.`,
        source,
      ),
    ]),
    ["Feed", feed ? `${feed.url}, signed by ${feed.key}, at update ${feed.sequence}` : "None"],
  ];
}
