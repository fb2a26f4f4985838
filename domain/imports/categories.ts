import type { Verdict } from "../claims/life-cycle.ts";
import { plainWords } from "../facts/agreement.ts";
import type { Cause } from "../facts/fields.ts";

export interface Standing {
  status: "under_review" | "closed" | "cancelled";
  verdict?: Verdict["status"];
}

const CAUSES: [Cause, RegExp][] = [
  ["theft", /\b(theft|stolen|burglary|robbery|break in)\b/],
  ["vandalism", /\b(vandalism|vandali[sz]ed|malicious damage)\b/],
  ["glass", /\b(glass|windshield|windscreen)\b/],
  [
    "collision",
    /\b(collision|crash|(auto|car|motor|road|traffic|vehicle) accident|rear end(ed)?|parked car|hit and run)\b/,
  ],
  ["lightning", /\blightning\b/],
  ["fire", /\b((wild)?fire|smoke)\b/],
  ["hail", /\bhail(storm)?\b/],
  ["flood", /\b(flood(ing)?|storm surge)\b/],
  ["water_weather", /\b(water (from )?weather|rain|ice dam)\b/],
  ["wind", /\b(wind(storm)?|hurricane|tornado)\b|^storm( damage)?$/],
  ["water_plumbing", /\b(plumbing|pipes?|escape of water)\b/],
  ["liability", /\b(liability|slip (and )?fall|injury or damage|dog bite)\b/],
];

/** Words that name two causes, or none, are another cause. The sheet's own words are kept beside it. */
export function causeNamed(text: string): Cause {
  const words = plainWords(text).join(" ");
  const [first, second] = CAUSES.filter(([, pattern]) => pattern.test(words));
  return first && !second ? first[0] : "other";
}

/** Each matches a whole cell: “not approved” has “approved” in it. */
const STANDINGS: [RegExp, Standing][] = [
  [/^(cancell?ed|withdrawn|void(ed)?)$/, { status: "cancelled", verdict: "cancelled" }],
  [/^(closed )?(denied|rejected|declined|repudiated|not approved)$/, { status: "closed", verdict: "rejected" }],
  [
    /^((re ?)?open(ed)?|pending|new|active|submitted|reported|unsettled|in progress|(in|under) (review|investigation))$/,
    { status: "under_review" },
  ],
  [/^(closed )?(approved|paid|settled|with payment)( in full)?$/, { status: "closed", verdict: "approved" }],
  [/^(closed|completed?|finali[sz]ed|cwop|closed (no|without) pay(ment)?|)$/, { status: "closed" }],
];

/** Where a past claim stands, if the words leave no doubt. With none, it is closed. */
export function standingNamed(text: string): Standing | undefined {
  const words = plainWords(text).join(" ");
  return STANDINGS.find(([pattern]) => pattern.test(words))?.[1];
}

/** Whether a policy's status says that it ran, or runs, for its whole term. */
export function runsItsTerm(text: string): boolean {
  return /^(active|in ?force|current|live|issued|bound|new|renew(ed|al)|expired|non ?renewed|)$/.test(
    plainWords(text).join(" "),
  );
}
