import type { OpenAPIHono, RouteConfig } from "@hono/zod-openapi";
import { createMiddleware } from "hono/factory";
import { z } from "zod";
import { isBeingRead } from "../../domain/claims/summary.ts";
import { ClaimView } from "../../domain/claims/views.ts";
import { LIMITS, PORTAL_LIMITS } from "../../domain/evidence/limits.ts";
import { PhotoTarget } from "../../domain/evidence/views.ts";
import { parse } from "../../domain/parse.ts";
import { invalidField } from "../../domain/problems.ts";
import { authorize } from "../../services/access/authorize.ts";
import { intake, type LossReport } from "../../services/claims/intake.ts";
import { claimAfterChange } from "../../services/claims/view.ts";
import { awaitReading } from "../../services/claims/watch.ts";
import { arrivalOf } from "../../services/evidence/arrival.ts";
import type { Env, Exchange } from "../_env.ts";
import { runOnce } from "./_idempotency.ts";
import { type ReceivedPart, receiveUpload } from "./_multipart.ts";
import { apiRoutes, etag, json } from "./_openapi.ts";

const LONGEST_WAIT_SECONDS = 120;

const Fields = z.object({
  claimId: z.string().trim().optional().describe("The id or number of a claim to add to."),
  target: PhotoTarget.optional().describe("What the photos show, if you know."),
  draft: z.stringbool().optional().describe("`true` keeps a new claim as a draft: it is read, but not routed."),
});

const Form = z.object({
  message: z.string().optional().describe("Any text about the loss. It is kept as evidence too."),
  files: z.array(z.string().meta({ format: "binary" })).optional().describe("Photos, PDFs, emails, documents."),
  ...Fields.shape,
});

const DESCRIPTION: RouteConfig = {
  method: "post",
  path: "/intake",
  operationId: "intake",
  tags: ["Intake"],
  summary: "Report a loss, or add to a claim",
  description: "Answers once everything is stored. A report that turns out to follow up on a claim joins that claim, " +
    "and its id then leads there.",
  parameters: [{
    name: "Prefer",
    in: "header",
    description: "`wait=30` waits for the reading.",
    schema: { type: "string" },
  }],
  request: { body: { required: true, content: { "multipart/form-data": { schema: Form } } } },
  responses: { 201: json(ClaimView, "Read and routed"), 202: json(ClaimView, "Stored, and being read") },
};

/** A form sends its empty file picker and its empty text box too. An empty file with a name is a real file. */
function isBlank({ filename, size, head }: ReceivedPart): boolean {
  return !filename && size === head.length && !new TextDecoder().decode(head).trim();
}

/** The short fields, from the form or the query. A stray or doubled one is refused: ignoring it could misfile a report. */
function fieldsOf(c: Exchange, parts: ReceivedPart[]): z.infer<typeof Fields> {
  const sent = parts.map(({ field, head }) => [field, new TextDecoder().decode(head)] as const);
  const fields: Record<string, string> = {};
  for (const [name, value] of [...new URL(c.req.url).searchParams, ...sent]) {
    if (name === "files") {
      throw invalidField(name, "`files` must be sent as files, with a file name. In curl that is -F files=@NAME.");
    }
    if (!(name in Fields.shape)) {
      throw invalidField(name, `There is no field \`${name.slice(0, 40)}\`. Text goes in \`message\`.`);
    }
    if (fields[name] && fields[name] !== value) throw invalidField(name, `Send \`${name}\` once.`);
    if (value) fields[name] = value;
  }
  return parse(Fields, fields);
}

function lossReport(c: Exchange, received: ReceivedPart[]): LossReport {
  const isEvidence = ({ field, filename }: ReceivedPart): boolean => filename !== undefined || field === "message";
  const parts = received.filter((part) => !isBlank(part));
  return {
    ...fieldsOf(c, parts.filter((part) => !isEvidence(part))),
    client: c.req.header("User-Agent")?.slice(0, 200),
    parts: parts.filter(isEvidence).map((part) => {
      const role = part.field === "message" ? "message" : "upload";
      return {
        ...arrivalOf(part.filename || (role === "message" ? "message.txt" : ""), role, part, part.head),
        staged: part.staged,
      };
    }),
  };
}

async function answer(c: Exchange, report: LossReport): Promise<Response> {
  const { ctx } = c.var;
  let claim = await claimAfterChange(ctx, await intake(ctx, report));
  const wait = Math.min(Number(c.req.header("Prefer")?.match(/\bwait\s*=\s*"?(\d+)/i)?.[1] ?? 0), LONGEST_WAIT_SECONDS);
  if (wait > 0) {
    await awaitReading(ctx, claim.id, wait, c.var.host.stopping);
    claim = await claimAfterChange(ctx, claim.id);
    c.header("Preference-Applied", `wait=${wait}`);
  }
  return c.json(claim, wait > 0 && !isBeingRead(claim) ? 201 : 202, {
    ...etag(claim),
    Location: `/api/v1/claims/${claim.id}`,
  });
}

const receive = createMiddleware<Env>(async (c) => {
  authorize(c.var.ctx, "claim.file");
  await receiveUpload(c.req.raw, c.var.ctx.blobs, (upload) => {
    const report = lossReport(c, upload);
    // The boundary differs on every retry, so it is the parts that make it the same request.
    const content = JSON.stringify([
      report.claimId,
      report.target,
      report.draft,
      report.parts.map((p) => [p.role, p.name, p.sha256]),
    ]);
    return runOnce(c, () => content, async () => void (c.res = await answer(c, report)));
  }, c.var.ctx.actor.kind === "contact" ? PORTAL_LIMITS : LIMITS);
});

export function intakeRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();
  routes.openAPIRegistry.registerPath(DESCRIPTION);
  routes.post("/intake", receive);
  return routes;
}
