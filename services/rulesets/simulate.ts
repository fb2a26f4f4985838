import { and, desc, lt, ne, type SQL, sql } from "drizzle-orm";
import { setImmediate } from "node:timers/promises";
import { claims } from "../../db/schema/claims.ts";
import { SUBJECTS } from "../../domain/access/subjects.ts";
import { LEVELS } from "../../domain/claims/levels.ts";
import { claimNumber } from "../../domain/claims/terms.ts";
import { toMajorUnits } from "../../domain/facts/money.ts";
import { counted, inSentence } from "../../domain/format.ts";
import { parse } from "../../domain/parse.ts";
import { Problem } from "../../domain/problems.ts";
import { authorityOf } from "../../domain/rulesets/approvals.ts";
import { type Documents, type Rules, type RulesetKind, RULESETS } from "../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { keptUntil, regulationFor } from "../../domain/rulesets/regulations.ts";
import type { Sample, Simulation } from "../../domain/rulesets/views.ts";
import { queueName, route } from "../../domain/work/route.ts";
import { authorize } from "../access/authorize.ts";
import { claimsShowing } from "../access/filters.ts";
import { staffOf } from "../access/members.ts";
import { assessAgain, type Assessment } from "../claims/assess.ts";
import { type ClaimFile, loadFiles } from "../claims/claim-file.ts";
import { claimsMatching, REPORT_ORDER } from "../claims/filter.ts";
import { loadPolicies } from "../claims/policies.ts";
import type { Context } from "../context.ts";
import { loadRules, loadRuleset } from "./rulesets.ts";

interface Replay {
  file: ClaimFile;
  now: string;
  staff: Awaited<ReturnType<typeof staffOf>>;
  /** The claim under the rules in use, with some of them replaced. */
  under(swap: (rules: Rules) => Partial<Rules>): Assessment;
}

interface Effect<D> {
  measure: string;
  of(document: D, replay: Replay): string;
}

const BATCH = 100;
const MOST_EXAMPLES = 50;

/** What each kind of rules decides about a claim, in words. Each runs the functions that make the real decision. */
const EFFECTS: { [K in RulesetKind]?: Effect<Documents[K]> } = {
  routing: {
    measure: "Queue",
    of(routing, { under }) {
      const { situation, reached } = under(() => ({}));
      return queueName(routing.queues, route(situation, reached, routing).queue);
    },
  },
  workflows: {
    measure: "Type and steps",
    of(document, { under }) {
      const { type, steps } = under(({ workflows }) => ({ workflows: { ...workflows, document } }));
      return `${type.name}, ${counted(steps.filter(({ state }) => state !== "skipped").length, "step")}`;
    },
  },
  requirements: {
    measure: "Validation level",
    of(document, { under }) {
      const { reached } = under(({ requirements }) => ({ requirements: { ...requirements, document } }));
      return reached ? LEVELS[reached] : "No level";
    },
  },
  thresholds: {
    measure: "Review",
    of(document, { under }) {
      const { facts } = under(({ thresholds }) => ({ thresholds: { ...thresholds, document } }));
      return `${counted(facts.filter(({ doubt }) => doubt).length, "value")} to review`;
    },
  },
  regulations: {
    measure: "Redaction and retention",
    of(regulations, { file: { claim }, now }) {
      const [{ redact, keepYears }, until] = [
        regulationFor(regulations, claim.jurisdiction),
        keptUntil(regulations, claim),
      ];
      const due = until && until <= now && !claim.erasedAt;
      const fate = due
        ? (claim.legalHold ? "Due, but on hold" : "Erased within the hour")
        : keepYears === null
        ? "Kept"
        : `Kept ${counted(keepYears, "year")} from its end`;
      return `${fate}; ${counted(redact.length, "kind")} redacted`;
    },
  },
  approvals: {
    measure: "Authority",
    of(approvals, { file: { claim, facts }, staff }) {
      const claimed = facts.find(({ field }) => field === "amount")?.chosen;
      const [minor, currency] = [claim.approvedMinor ?? claimed?.value, claim.currency ?? claimed?.currency];
      if (minor === undefined || !currency) return "No amount";
      const handler = staff.find(({ id }) => id === claim.assigneeId);
      const within = toMajorUnits(Number(minor), currency) <=
        (authorityOf(approvals, handler?.id ?? "", handler?.rights.lineage ?? ["adjuster"]) ?? Infinity);
      return `${within ? "Within" : "Above"} its handler's authority`;
    },
  },
};

export function canSimulate(kind: RulesetKind): boolean {
  return kind in EFFECTS;
}

async function* replays(ctx: Context, { size, ...filter }: Sample): AsyncGenerator<Replay> {
  const newClaim = { serial: NaN, reportedAt: ctx.now().toISOString(), workflowVersion: null };
  const [rules, staff] = [await loadRules(ctx, newClaim), await staffOf(ctx)];
  let before: SQL | undefined;
  for (let left = size; left > 0; left -= BATCH) {
    const rows = await ctx.db.sql.select().from(claims)
      .where(
        and(
          claimsMatching(ctx, filter, "claim.inspect"),
          claimsShowing(ctx, ...SUBJECTS),
          ne(claims.status, "draft"),
          before,
        ),
      )
      .orderBy(desc(claims.reportedAt), desc(claims.serial)).limit(Math.min(left, BATCH));
    const policies = await loadPolicies(ctx, rows.flatMap(({ policyId }) => policyId ?? []));
    for (const file of await loadFiles(ctx, rows)) {
      yield {
        file,
        staff,
        now: newClaim.reportedAt,
        under: (swap) => assessAgain(ctx, file, { ...rules, ...swap(rules) }, policies),
      };
    }
    const last = rows.at(-1);
    if (!last) return;
    before = lt(REPORT_ORDER, sql`(${last.reportedAt}, ${last.serial})`);
    await setImmediate();
  }
}

/** Runs past claims through the version in use and through a document, and counts what differs. It changes nothing. */
export async function simulate<K extends RulesetKind>(
  ctx: Context,
  kind: K,
  given: unknown,
  sample: Sample,
): Promise<Simulation> {
  authorize(ctx, "rules.draft");
  const effect = EFFECTS[kind];
  if (!effect) throw new Problem("bad_request", `Past claims do not depend on ${inSentence(RULESET_NAMES[kind])}.`);
  const current: Documents[K] = (await loadRuleset(ctx, kind)).document;
  const proposed = parse(RULESETS[kind].schema, given);
  const results: Simulation["examples"] = [];
  for await (const replay of replays(ctx, sample)) {
    const { claim } = replay.file;
    const [before, after] = [effect.of(current, replay), effect.of(proposed, replay)];
    results.push({ claimId: claim.id, number: claimNumber(claim), before, after });
  }
  const changed = results.filter(({ before, after }) => before !== after);
  const outcomes = [...new Set(results.flatMap(({ before, after }) => [before, after]))].map((name) => ({
    name,
    before: results.filter(({ before }) => before === name).length,
    after: results.filter(({ after }) => after === name).length,
  })).sort((a, b) => b.after - a.after || b.before - a.before);
  const { measure } = effect;
  return {
    measure,
    claims: results.length,
    changed: changed.length,
    outcomes,
    examples: changed.slice(0, MOST_EXAMPLES),
  };
}
