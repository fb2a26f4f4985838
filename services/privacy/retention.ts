import { and, eq, gt, isNull, lte } from "drizzle-orm";
import { compactVerify, importJWK } from "jose";
import { setImmediate } from "node:timers/promises";
import { type ClaimRow, claims } from "../../db/schema/claims.ts";
import { rootCause } from "../../domain/faults.ts";
import { tracerOf } from "../../domain/privacy/traces.ts";
import { Problem } from "../../domain/problems.ts";
import { FeedUpdate, keptUntil, Regulations } from "../../domain/rulesets/regulations.ts";
import { Draft } from "../../domain/rulesets/views.ts";
import { authorize } from "../access/authorize.ts";
import { peopleWhoMay } from "../access/members.ts";
import { loadFile } from "../claims/claim-file.ts";
import { reachClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { notify } from "../messaging/notifications.ts";
import { listDrafts, startDraft } from "../rulesets/drafts.ts";
import { authorizeKind } from "../rulesets/publish.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { eraseClaim } from "./erase-claim.ts";
import { forgetAnswers } from "./erase-workspace.ts";

/** In place of an erasure's id, for the job that compacts the database. */
export const RETENTION = "retention";
const BATCH = 200;

/** Erases the personal data of claims that ended longer ago than their jurisdiction's rules keep it. A hold stops that. */
export async function applyRetention(ctx: Context): Promise<void> {
  const [{ document: regulations }, now] = [await loadRuleset(ctx, "regulations"), ctx.now()];
  const shortest = Math.min(...regulations.rules.flatMap(({ keepYears }) => keepYears ?? []));
  if (shortest === Infinity) return;
  const isDue = (claim: ClaimRow): boolean =>
    !claim.legalHold && !claim.erasedAt && (keptUntil(regulations, claim) ?? "never") <= now.toISOString();
  const oldEnough = lte(claims.reportedAt, new Date(now.getTime() - shortest * 365 * 86_400_000).toISOString());

  const erased: string[] = [];
  for (let after: number | undefined = 0; after !== undefined; await setImmediate()) {
    const batch: ClaimRow[] = await ctx.db.sql.select().from(claims)
      .where(and(eq(claims.tenantId, ctx.tenant.id), gt(claims.serial, after), oldEnough, isNull(claims.erasedAt)))
      .orderBy(claims.serial).limit(BATCH);
    for (const { id } of batch.filter(isDue)) {
      await commit(ctx, async (change) => {
        const file = await loadFile(ctx, await reachClaim(ctx, id, "claim.hold"));
        if (!isDue(file.claim)) return;
        const insured = file.facts.filter(({ field }) => field === "insuredName").map(({ chosen }) => ({
          name: String(chosen.value),
        }));
        const tracer = tracerOf([...insured, ...file.parties.map(({ name }) => ({ name }))]);
        await eraseClaim(ctx, change, file, {
          tracer,
          whole: true,
          doomed: file.evidence.map((row) => row.id),
          why: "retention",
        });
      });
      erased.push(id);
      await setImmediate();
    }
    after = batch[BATCH - 1]?.serial;
  }
  if (erased.length === 0) return;
  await commit(ctx, async (change) => {
    await forgetAnswers(ctx, change, (text) => erased.some((id) => text.includes(id)));
    change.enqueue("erasure.finish", RETENTION);
  });
}

/** Fetches the feed. A newer update that its publisher signed becomes a draft; nothing is published until a person does. */
export async function checkFeed(ctx: Context): Promise<Draft | null> {
  authorize(ctx, "rules.draft");
  authorizeKind(ctx, "regulations");
  const { rules, feed } = (await loadRuleset(ctx, "regulations")).document;
  if (!feed) {
    throw new Problem("wrong_state", "No feed is set. Add its address and key to these rules, and publish them.");
  }
  const refuse = (why: string): Promise<never> => Promise.reject(new Problem("provider_failed", `The feed ${why}`));

  const answer = await ctx.outbound.fetch(feed.url).catch((error) =>
    refuse(`could not be fetched: ${rootCause(error).message}`)
  );
  if (!answer.ok) await refuse(`answered ${answer.status}.`);
  const { payload } = await importJWK({ kty: "OKP", crv: "Ed25519", x: feed.key }, "EdDSA")
    .then(async (key) => compactVerify((await answer.text()).trim(), key, { algorithms: ["EdDSA"] }))
    .catch(() => refuse("is not signed with the key in these rules, so it was ignored."));
  const update = await new Response(new Uint8Array(payload)).json().then(FeedUpdate.parse).catch(() =>
    refuse("is signed, but its rules are not valid.")
  );

  const drafted = (await listDrafts(ctx, "regulations")).map(({ document }) =>
    Regulations.parse(document).feed?.sequence ?? 0
  );
  if (update.sequence <= Math.max(feed.sequence, ...drafted)) return null;
  const merged = [...new Map([...rules, ...update.rules].map((rule) => [rule.name, rule])).values()];
  const draft = await startDraft(ctx, "regulations", {
    document: { rules: merged, feed: { ...feed, sequence: update.sequence } },
    note: `Update ${update.sequence} from the feed`,
  });
  await commit({ ...ctx, idempotency: undefined }, async (change) => {
    const admins = (await peopleWhoMay(ctx, "privacy.erase")).map(({ id }) => id).filter((id) => id !== ctx.actor.id);
    await notify(ctx, change, admins, {
      text: "An update to the redaction and retention rules waits for review",
      path: `/admin/rules/drafts/${draft.id}`,
    });
  });
  return draft;
}

/** An hour's work for one workspace. A feed that is down is tried again the next time. */
export async function keepRegulations(ctx: Context): Promise<void> {
  await applyRetention(ctx);
  await checkFeed(ctx).catch((error) => (error instanceof Problem ? undefined : Promise.reject(error)));
}
