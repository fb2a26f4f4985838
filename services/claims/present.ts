import type { ClaimRow } from "../../db/schema/claims.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { Named } from "../../domain/access/people.ts";
import type { ClaimAction } from "../../domain/access/actions.ts";
import { SUBJECTS } from "../../domain/access/subjects.ts";
import type { Veil } from "../../domain/access/veil.ts";
import { namedLevel } from "../../domain/claims/levels.ts";
import { isOpen, MOVES } from "../../domain/claims/life-cycle.ts";
import type { Policy } from "../../domain/claims/policy.ts";
import { CLAIM_STATUSES, claimNumber } from "../../domain/claims/terms.ts";
import type { ClaimView } from "../../domain/claims/views.ts";
import type { EvidenceView } from "../../domain/evidence/views.ts";
import { candidateView, type ClaimFact, factView, maskedFactView } from "../../domain/facts/claim-fact.ts";
import { CLAIM_FIELDS } from "../../domain/facts/fields.ts";
import { toMajorUnits } from "../../domain/facts/money.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import type { Thresholds } from "../../domain/facts/thresholds.ts";
import type { FactView } from "../../domain/facts/views.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Queue } from "../../domain/rulesets/routing.ts";
import type { ClaimType } from "../../domain/rulesets/workflows.ts";
import type { Fence } from "../../domain/seals/geofence.ts";
import { queueName } from "../../domain/work/route.ts";
import { can } from "../access/authorize.ts";
import { namesOf } from "../access/names.ts";
import type { Context } from "../context.ts";
import { isFileShown } from "../evidence/access.ts";
import { loadQueues, loadRuleset } from "../rulesets/rulesets.ts";
import { pinOf, sealSummary, type Site } from "../seals/place.ts";
import { taskView } from "../work/task-view.ts";
import { type ClaimFile, loadFiles } from "./claim-file.ts";
import { loadPolicies } from "./policies.ts";
import { survivorOf, tiesOf } from "./reach.ts";
import { veilOf } from "./veils.ts";

interface Lookups {
  people: Named[];
  policies: Policy[];
  queues: Queue[];
  thresholds: Thresholds;
  fence: Fence;
}

function visibleEvidence(ctx: Context, file: ClaimFile, veil: Veil, site: Site): EvidenceView[] {
  const found = Map.groupBy(file.candidates, ({ evidenceId }) => evidenceId);
  return file.evidence.filter((row) => isFileShown(ctx, veil, file, row)).map((row) => {
    const { id, name, sha256, size, mediaType, kind, role, parentId, state, receivedAt, onDevice, details } = row;
    const candidates = (found.get(id) ?? []).filter(({ origin, field }) => origin !== "person" && veil.shows(field));
    return {
      id,
      name,
      sha256,
      size,
      mediaType,
      kind,
      role,
      parentId,
      state,
      receivedAt,
      onDevice,
      seal: sealSummary(row, site),
      ...details,
      // A camera notes where and when the loss was.
      ...veil.conceals && { capture: undefined },
      candidates: candidates.map(candidateView),
    };
  });
}

/** The claim as its own files tell it. What the insurer has learned since is no part of that. */
function asReportedIn(evidence: EvidenceView[], { candidates }: ClaimFile, thresholds: Thresholds): ClaimFact[] {
  const own = candidates.filter(({ origin, evidenceId, field }) =>
    origin !== "person" && CLAIM_FIELDS.includes(field) && evidence.some(({ id }) => id === evidenceId)
  );
  return resolveFacts(own, thresholds);
}

function visibleFacts(ctx: Context, facts: ClaimFact[], veil: Veil): FactView[] {
  return facts.flatMap((fact) => {
    const access = fact.chosen.origin === "policy" && !can(ctx, "policy.read") ? "hide" : veil.access(fact.field);
    return access === "hide" ? [] : [(access === "mask" ? maskedFactView : factView)(fact)];
  });
}

function financialsOf(ctx: Context, claim: ClaimRow, policy: Policy | null): ClaimView["financials"] {
  const currency = claim.currency ?? policy?.currency ?? ctx.tenant.currency;
  const major = (minor: number): number => toMajorUnits(minor, currency);
  return {
    currency,
    reserves: Object.fromEntries(Object.entries(claim.reserves).map(([kind, minor]) => [kind, major(minor)])),
    deductible: claim.deductibleMinor === null
      ? (policy?.currency === currency ? policy.deductible : null)
      : major(claim.deductibleMinor),
    approvedAmount: claim.approvedMinor && major(claim.approvedMinor),
    paidAmount: major(claim.paidMinor),
  };
}

function handling(
  ctx: Context,
  { claim, tasks }: ClaimFile,
  { people, policies, queues }: Lookups,
  types: ClaimType[],
  veil: Veil,
) {
  const { queue, routeReason, routeVersion, policyStatus, policyReason } = claim;
  const policy = policies.find(({ id }) => id === claim.policyId) ?? null;
  const type = types.find(({ key }) => key === claim.typeKey);
  return {
    line: claim.line,
    jurisdiction: claim.jurisdiction,
    type: type ? { key: type.key, name: type.name, workflowVersion: claim.workflowVersion } : null,
    details: claim.details,
    financials: veil.shows("settlement") ? financialsOf(ctx, claim, policy) : null,
    verdict: claim.verdict,
    validationLevel: claim.level && namedLevel(claim.level),
    queue,
    routing: queue
      ? { queueName: queueName(queues, queue), reason: routeReason ?? "", rulesetVersion: routeVersion }
      : null,
    assignee: people.find(({ id }) => id === claim.assigneeId) ?? null,
    policyMatch: policyStatus && can(ctx, "policy.read")
      ? { status: policyStatus, reason: policyReason ?? "", chosen: Boolean(claim.pinned.policy), policy }
      : null,
    duplicates: claim.duplicates.map(({ claimId, number, reason }) => ({ claimId, number, reason })),
    gaps: claim.gaps,
    tasks: tasks.map((task) => taskView(task, people, queues)),
  } satisfies Partial<ClaimView>;
}

const NO_HANDLING = {
  line: null,
  jurisdiction: null,
  type: null,
  details: {},
  financials: null,
  verdict: null,
  validationLevel: null,
  queue: null,
  routing: null,
  assignee: null,
  policyMatch: null,
};

async function present(ctx: Context, file: ClaimFile, lookups: Lookups): Promise<ClaimView> {
  const { claim } = file;
  const ties = tiesOf(file);
  const [veil, inspect] = [veilOf(ctx, file), isStaff(ctx.actor)];
  const may = (action?: ClaimAction): boolean => action !== undefined && !claim.mergedIntoId && can(ctx, action, ties);
  const pin = pinOf(claim, lookups.policies);
  const evidence = visibleEvidence(ctx, file, veil, { pin, fence: lookups.fence });
  const facts = visibleFacts(ctx, inspect ? file.facts : asReportedIn(evidence, file, lookups.thresholds), veil);
  const vin = facts.find(({ field, masked }) => field === "vin" && !masked);
  const vehicle = vin && ctx.vehicles.decode(String(vin.value));
  const lastDecisions = CLAIM_FIELDS.map((name) =>
    file.candidates.findLast(({ field, decision }) => field === name && decision)
  );
  const { types } = (await loadRuleset(ctx, "workflows", claim.workflowVersion ?? claim)).document;
  const asked = claim.gaps.filter(({ kind }) => kind === "missing");
  const limits = SUBJECTS.map((subject) => [subject, veil.access(subject)]).filter(([, access]) => access !== "edit");
  const ends = ctx.actor.rights.passes.filter(({ claimId }) => claimId === claim.id).map(({ endsAt }) => endsAt);
  const reveals = ctx.actor.rights.reveals.filter(({ claimId }) => claimId === claim.id);
  return veil.scrub({
    id: claim.id,
    number: claimNumber(claim),
    clientId: claim.clientId,
    photoConsent: inspect ? claim.photoConsent : null,
    lossPin: inspect && veil.shows("lossLocation") ? pin : null,
    legalHold: inspect ? claim.legalHold : null,
    status: claim.status,
    moves: keysOf(CLAIM_STATUSES).filter((to) =>
      may(MOVES[claim.status][to]) && (to !== "approved" || veil.access("settlement") === "edit")
    ),
    channel: claim.channel,
    version: claim.version,
    reportedAt: claim.reportedAt,
    updatedAt: claim.updatedAt,
    ...(inspect
      ? handling(ctx, file, lookups, types, veil)
      : { ...NO_HANDLING, duplicates: [], tasks: [], gaps: asked }),
    vehicle: vehicle && (vehicle.make || vehicle.year) ? vehicle : null,
    mergedInto: claim.mergedIntoId && claimNumber(await survivorOf(ctx, claim)),
    facts,
    removedFields: lastDecisions.flatMap((last) => (inspect && last?.decision === "cleared" ? [last.field] : [])),
    evidence,
    limits: Object.fromEntries(limits),
    withheldFiles: inspect ? file.evidence.length - evidence.length : 0,
    erasedAt: claim.erasedAt,
    masks: veil.masks,
    revealed: reveals.map(({ kinds, endsAt }) => ({ kinds, endsAt })),
    accessEndsAt: ends.sort().at(-1) ?? null,
    can: {
      inspect,
      add: may("claim.add") && veil.access("files") === "edit",
      work: may("claim.edit"),
      edit: may("claim.edit") && isOpen(claim),
      assign: may("claim.assign"),
      reveal: may("claim.reveal"),
      hold: may("claim.hold"),
      share: may("claim.share"),
      originals: !veil.conceals && veil.shows("files"),
      seeAs: can(ctx, "access.review") && SUBJECTS.every(veil.shows),
      geocode: may("claim.edit") && Boolean(ctx.geocoderUrl),
    },
  });
}

/** Claims that the actor has been allowed to reach, as that actor may see them. Every claim leaves through here. */
export async function presentClaims(ctx: Context, claims: ClaimRow[]): Promise<ClaimView[]> {
  const files = await loadFiles(ctx, claims);
  const [people, policies, queues, { document: thresholds }, { document: capture }] = await Promise.all([
    namesOf(ctx, files.flatMap(({ claim, tasks }) => [claim, ...tasks]).map(({ assigneeId }) => assigneeId)),
    loadPolicies(ctx, claims.flatMap(({ policyId }) => policyId ?? [])),
    loadQueues(ctx, "ever"),
    loadRuleset(ctx, "thresholds"),
    loadRuleset(ctx, "capture"),
  ]);
  if (policies.length > 0 && can(ctx, "policy.read")) ctx.accessLog.count(ctx, "policy.read", true);
  return await Promise.all(
    files.map((file) => present(ctx, file, { people, policies, queues, thresholds, fence: capture.geofence })),
  );
}
