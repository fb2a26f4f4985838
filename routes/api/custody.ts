import type { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { ClaimView } from "../../domain/claims/views.ts";
import { line } from "../../domain/parse.ts";
import { CustodyRecord } from "../../domain/seals/custody.ts";
import { PinChange } from "../../domain/seals/views.ts";
import { claimAfterChange } from "../../services/claims/view.ts";
import { deleteEvidence } from "../../services/evidence/delete.ts";
import { custodyCsv, exportCustody } from "../../services/seals/custody.ts";
import { setHold } from "../../services/seals/hold.ts";
import { requestGeocoding, setPin } from "../../services/seals/pin.ts";
import type { Env } from "../_env.ts";
import { Bytes, downloadHeaders } from "./_download.ts";
import { apiRoutes, ById, ifMatch, json, jsonBody } from "./_openapi.ts";

const tags = ["Custody"];
const Reason = z.object({ reason: line(500) });

export function custodyRoutes(): OpenAPIHono<Env> {
  const routes = apiRoutes();

  routes.openapi({
    method: "get",
    path: "/claims/{id}/custody",
    operationId: "exportCustody",
    tags,
    summary: "Export all that was done to a claim and every look at it, with proofs",
    request: { params: ById, query: z.object({ format: z.enum(["json", "csv"]).default("json") }) },
    responses: { 200: { description: "The record", content: { ...json(CustodyRecord).content, "text/csv": Bytes } } },
  }, async (c) => {
    const { number, ...record } = await exportCustody(c.var.ctx, c.req.valid("param").id);
    if (c.req.valid("query").format === "json") {
      return c.json(record, 200, downloadHeaders({ name: `${number}-custody.json`, mediaType: "application/json" }));
    }
    // The mark makes Excel read it as UTF-8.
    return c.body(
      `\ufeff${custodyCsv(record)}`,
      200,
      downloadHeaders({ name: `${number}-custody.csv`, mediaType: "text/csv; charset=utf-8" }),
    );
  });

  routes.openapi({
    method: "put",
    path: "/claims/{id}/hold",
    operationId: "setHold",
    tags,
    summary: "Place or lift a legal hold",
    request: { params: ById, body: jsonBody(Reason.extend({ held: z.boolean() })) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const id = await setHold(c.var.ctx, c.req.valid("param").id, c.req.valid("json"), ifMatch(c.req));
    return c.json(await claimAfterChange(c.var.ctx, id), 200);
  });

  routes.openapi({
    method: "post",
    path: "/evidence/{id}/delete",
    operationId: "deleteEvidence",
    tags,
    summary: "Delete a file for good, and get a signed receipt",
    description: "Under a legal hold the answer is 423, and the attempt is recorded.",
    request: { params: ById, body: jsonBody(Reason) },
    responses: { 200: json(z.object({ receipt: z.string(), claim: ClaimView })) },
  }, async (c) => {
    const { claimId, receipt } = await deleteEvidence(c.var.ctx, c.req.valid("param").id, c.req.valid("json").reason);
    return c.json({ receipt, claim: await claimAfterChange(c.var.ctx, claimId) }, 200);
  });

  routes.openapi({
    method: "put",
    path: "/claims/{id}/pin",
    operationId: "setPin",
    tags,
    summary: "Pin the place of loss, which photos' positions are compared with",
    request: { params: ById, body: jsonBody(PinChange) },
    responses: { 200: json(ClaimView) },
  }, async (c) => {
    const { position, source } = c.req.valid("json");
    const id = await setPin(c.var.ctx, c.req.valid("param").id, position && { ...position, source }, ifMatch(c.req));
    return c.json(await claimAfterChange(c.var.ctx, id), 200);
  });

  routes.openapi(
    {
      method: "post",
      path: "/claims/{id}/geocode",
      operationId: "geocodeClaim",
      tags,
      summary: "Have the geocoder pin the place of loss from its address",
      request: { params: ById },
      responses: { 202: json(ClaimView, "Queued") },
    },
    async (c) =>
      c.json(await claimAfterChange(c.var.ctx, await requestGeocoding(c.var.ctx, c.req.valid("param").id)), 202),
  );

  return routes;
}
