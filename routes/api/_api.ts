import type { OpenAPIHono } from "@hono/zod-openapi";
import { bodyLimit } from "hono/body-limit";
import { except } from "hono/combine";
import { createMiddleware } from "hono/factory";
import { MASK } from "../../domain/access/subjects.ts";
import { API_HEADER } from "../../domain/capture/protocol.ts";
import { Problem } from "../../domain/problems.ts";
import { contextForKey } from "../../services/access/actors.ts";
import { withPurpose } from "../../services/privacy/rules.ts";
import type { Env } from "../_env.ts";
import { contextFromSession, lacksSecondFactor, requireSameOrigin } from "../_session.ts";
import { describeApi } from "./_document.ts";
import { idempotent } from "./_idempotency.ts";
import { apiRoutes } from "./_openapi.ts";
import { accessRoutes } from "./access.ts";
import { activityRoutes } from "./activity.ts";
import { claimRoutes } from "./claims.ts";
import { connectionRoutes } from "./connections.ts";
import { consentRoutes } from "./consents.ts";
import { creepRoutes } from "./creep.ts";
import { custodyRoutes } from "./custody.ts";
import { disclosureRoutes } from "./disclosure.ts";
import { draftRoutes } from "./drafts.ts";
import { erasureRoutes } from "./erasures.ts";
import { estimateRoutes } from "./estimates.ts";
import { evidenceRoutes } from "./evidence.ts";
import { factRoutes } from "./facts.ts";
import { hookRoutes } from "./hooks.ts";
import { importRoutes } from "./imports.ts";
import { intakeRoutes } from "./intake.ts";
import { ledgerRoutes } from "./ledger.ts";
import { lifeCycleRoutes } from "./life-cycle.ts";
import { messageRoutes } from "./messages.ts";
import { partyRoutes } from "./parties.ts";
import { passRoutes } from "./passes.ts";
import { policyRoutes } from "./policies.ts";
import { portalRoutes } from "./portal.ts";
import { privacyRoutes } from "./privacy.ts";
import { proofRoutes } from "./proof.ts";
import { qualityRoutes } from "./quality.ts";
import { reportRoutes } from "./reports.ts";
import { roleRoutes } from "./roles.ts";
import { rulesetRoutes } from "./rulesets.ts";
import { sealRoutes } from "./seals.ts";
import { sharedRoutes } from "./shared.ts";
import { shareRoutes } from "./shares.ts";
import { signingRoutes } from "./signing.ts";
import { syncRoutes } from "./sync.ts";
import { uploadRoutes } from "./uploads.ts";
import { workRoutes } from "./work.ts";

export const API_ROOT = "/api/v1";
const PURPOSE_HEADER = "ClaimFlow-Purpose";
const JSON_BYTES = 1024 * 1024;
const AREAS = [
  ...[intakeRoutes, claimRoutes, lifeCycleRoutes, factRoutes, evidenceRoutes, sealRoutes, custodyRoutes],
  ...[partyRoutes, estimateRoutes, workRoutes, activityRoutes, messageRoutes, policyRoutes, importRoutes, reportRoutes],
  ...[
    rulesetRoutes,
    draftRoutes,
    connectionRoutes,
    qualityRoutes,
    syncRoutes,
    uploadRoutes,
    ledgerRoutes,
    signingRoutes,
    accessRoutes,
  ],
  ...[roleRoutes, passRoutes, creepRoutes, shareRoutes, privacyRoutes, consentRoutes, erasureRoutes, disclosureRoutes],
];
const OPEN_AREAS = [proofRoutes, portalRoutes, hookRoutes, sharedRoutes];
/** These stream their bodies to disk, and apply their own limits. */
const STREAMED = ["/intake", "/uploads/:id", "/imports/upload"].map((path) => API_ROOT + path);

/** Programs send an API key; the pages' islands send the session cookie. */
const authenticate = createMiddleware<Env>(async (c, next) => {
  const header = c.req.header("Authorization");
  const key = header?.match(/^Bearer +(\S+)$/i)?.[1];
  const ctx = header ? key && await contextForKey(c.var.host.platform, key) : await contextFromSession(c);
  if (!ctx && c.var.person?.seats.length === 0) {
    throw new Problem("access_ended", "Ask an admin to restore your access.");
  }
  if (!ctx) {
    const detail = header ? "That API key is unknown or revoked." : "Sign in, or send `Authorization: Bearer KEY`.";
    throw new Problem("unauthenticated", detail);
  }
  if (!header) requireSameOrigin(c);
  if (lacksSecondFactor(c, ctx)) {
    throw new Problem("second_factor_needed", "This workspace requires one. Set it up under your account.");
  }
  const declared = c.req.header(PURPOSE_HEADER);
  c.set("ctx", declared ? await withPurpose(ctx, declared) : ctx);
  await next();
  c.header(PURPOSE_HEADER, c.var.ctx.actor.rights.purpose?.key);
});

const smallBody = bodyLimit({
  maxSize: JSON_BYTES,
  onError(): never {
    throw new Problem("too_large", "A JSON body may be at most 1 MB.");
  },
});

/** A form that was filled from a masked text must not save the mask over what it hides. */
const keepsMasked = createMiddleware<Env>(async (c, next) => {
  if (
    c.req.header("Content-Type")?.includes("json") &&
    (await c.req.text()).includes(MASK)
  ) {
    throw new Problem(
      "invalid",
      "Part of this text is masked for you, and saving it would lose that part. Reveal it first, or retype it without the dots.",
    );
  }
  await next();
});

export function createApi(): OpenAPIHono<Env> {
  const api = apiRoutes();
  let document: object | undefined;
  api.get("/openapi.json", (c) => c.json(document ??= describeApi(api, API_ROOT)));
  api.use(async (c, next) => {
    await next();
    c.header(API_HEADER, "1");
  });
  for (const routes of OPEN_AREAS) api.route("/", routes());
  api.use(authenticate);
  api.use(except(STREAMED, smallBody, keepsMasked, idempotent));
  for (const routes of AREAS) api.route("/", routes());
  api.all("*", (c) => {
    throw new Problem("not_found", `There is no ${c.req.method} route at this path. See /api/docs.`);
  });
  return api;
}
