import type { Next } from "hono";
import { createMiddleware } from "hono/factory";
import { sha256 } from "hono/utils/crypto";
import { Buffer } from "node:buffer";
import { Problem } from "../../domain/problems.ts";
import { earlierRequest, rememberResponse } from "../../services/idempotency.ts";
import type { Env, Exchange } from "../_env.ts";

interface Answer {
  status: number;
  headers: [string, string][];
  body: string;
  encoding?: "base64";
}

const KEPT_HEADERS = ["content-type", "content-disposition", "location", "etag", "preference-applied"];

function replay(stored: string): Response {
  const { status, headers, body, encoding }: Answer = JSON.parse(stored);
  return new Response(body ? Buffer.from(body, encoding) : null, {
    status,
    headers: [...headers, ["Idempotent-Replayed", "true"]],
  });
}

/** Runs a POST once for each `Idempotency-Key`. `content` is what makes it the same request. Refusals are not kept. */
export async function runOnce(c: Exchange, content: () => Promise<string> | string, next: Next): Promise<void> {
  const key = c.req.header("Idempotency-Key");
  if (!key || c.req.method !== "POST") return await next();
  if (key.length > 255) throw new Problem("bad_request", "An `Idempotency-Key` may have at most 255 characters.");
  const { pathname, search } = new URL(c.req.url);
  const fingerprint = await sha256(`${pathname}${search}\n${await content()}`) ?? "";
  const ctx = { ...c.var.ctx, idempotency: { key, fingerprint } };
  c.set("ctx", ctx);

  const earlier = (await earlierRequest(ctx))?.response;
  if (earlier) return void (c.res = replay(earlier));
  await next();
  if (!c.res.ok) return;
  const headers = [...c.res.headers].filter(([name]) => KEPT_HEADERS.includes(name));
  const encoding = c.res.headers.has("Content-Disposition") ? "base64" : undefined;
  const body = Buffer.from(await c.res.clone().arrayBuffer()).toString(encoding);
  const answer = JSON.stringify({ status: c.res.status, headers, body, encoding } satisfies Answer);
  const first = await rememberResponse(ctx, answer);
  if (first === answer) return;
  c.res = undefined;
  c.res = replay(first);
}

export const idempotent = createMiddleware<Env>((c, next) => runOnce(c, () => c.req.text(), next));
