import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Env } from "../_env.ts";
import { REFUSAL } from "./_openapi.ts";

export type ApiDocument = ReturnType<OpenAPIHono["getOpenAPI31Document"]>;

const header = (name: string, description: string) =>
  ({ name, in: "header", description, schema: { type: "string" } }) as const;
const REPEATABLE = header("Idempotency-Key", "The same request again gives the same answer; other content gets 409.");
const CONDITIONAL = header("If-Match", "The `version` that you last saw. If it has moved on, the answer is 412.");

/** The OpenAPI document, made from the schemas that parse the requests. What holds for every route is added here. */
export function describeApi(api: OpenAPIHono<Env>, root: string): ApiDocument {
  for (const entry of api.openAPIRegistry.definitions) {
    if (entry.type === "route") entry.route.responses = { ...entry.route.responses, default: REFUSAL };
  }
  const document = api.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "ClaimFlow API", version: "1", description: "A loss report goes in, and a routed claim comes out." },
    servers: [{ url: root }],
    security: [{ apiKey: [] }],
  });
  for (const { post, put, patch } of Object.values(document.paths ?? {})) {
    if (post) post.parameters = [...post.parameters ?? [], REPEATABLE];
    for (const update of [put, patch]) if (update) update.parameters = [...update.parameters ?? [], CONDITIONAL];
  }
  const securitySchemes = { apiKey: { type: "http", scheme: "bearer" } } as const;
  return { ...document, components: { ...document.components, securitySchemes } };
}
