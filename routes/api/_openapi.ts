import { OpenAPIHono } from "@hono/zod-openapi";
import { z } from "zod";
import { keyOf, type Page, problemFromIssues } from "../../domain/parse.ts";
import { PROBLEMS } from "../../domain/problems.ts";
import type { Env, Exchange } from "../_env.ts";

type Json<T> = { description: string; content: { "application/json": { schema: T } } };

const ProblemBody = z.object({
  type: z.string(),
  title: z.string(),
  status: z.number(),
  code: keyOf(PROBLEMS),
  detail: z.string(),
  lacks: z.object({ permission: z.string(), claimId: z.string().optional() }).optional().describe(
    "What to ask for at POST /access-requests.",
  ),
  errors: z.array(z.object({ field: z.string(), message: z.string() })).optional(),
}).meta({ id: "Problem" });

export const REFUSAL = {
  description: "An RFC 9457 problem",
  content: { "application/problem+json": { schema: ProblemBody } },
};

export const DONE = { 204: { description: "Done" } };

export const ById = z.object({ id: z.string() });

/** A group of routes whose input is parsed by their schemas. */
export function apiRoutes(): OpenAPIHono<Env> {
  return new OpenAPIHono<Env>({
    defaultHook(result): void {
      if (!result.success) throw problemFromIssues(result.error);
    },
  });
}

export function json<T extends z.ZodType>(schema: T, description = "OK"): Json<T> {
  return { description, content: { "application/json": { schema } } };
}

/** An unknown key is refused: dropping `amount`, sent in place of `value`, would turn a correction into a confirmation. */
export function jsonBody<S extends z.ZodRawShape>(
  schema: z.ZodObject<S>,
): Json<z.ZodObject<S, z.core.$strict>> & { required: true } {
  return { ...json(schema.strict(), ""), required: true };
}

export function listOf<T extends z.ZodType>(
  item: T,
): Json<z.ZodObject<{ data: z.ZodArray<T>; nextCursor: z.ZodNullable<z.ZodString> }>> {
  return json(z.object({ data: z.array(item), nextCursor: z.string().nullable() }), "One page");
}

/** A list that is short enough to have one page. */
export function whole<T>(data: T[]): Page<T> {
  return { data, nextCursor: null };
}

/** The version that an update is conditional on, if it is. */
export function ifMatch(c: Pick<Exchange["req"], "header">): string | undefined {
  const tag = c.header("If-Match")?.trim();
  return !tag || tag === "*" ? undefined : tag.replace(/^W\//, "").replace(/^"(.*)"$/, "$1");
}

export function etag({ version }: { version: number }): { ETag: string } {
  return { ETag: `"${version}"` };
}
