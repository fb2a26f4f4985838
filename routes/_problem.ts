import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { Problem } from "../domain/problems.ts";
import type { Exchange } from "./_env.ts";

/** Whatever was thrown, as a problem fit to show. A fault of ours is reported, and its details stay out of the answer. */
export function asProblem(c: Exchange, error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof HTTPException && error.status === 415) {
    return new Problem("unsupported_media_type", "Send JSON, with `Content-Type: application/json`.");
  }
  if (error instanceof HTTPException && error.status === 400) return new Problem("bad_request", `${error.message}.`);
  c.var.host.platform.report(`${c.req.method} ${c.req.routePath} failed`, error);
  return new Problem(
    "internal",
    "Nothing that was acknowledged is lost. Try again, and tell your admin if it goes on.",
  );
}

/** Hono's type lists only registered status codes, and tus has one of its own, 460. */
export const statusCode = (status: number): ContentfulStatusCode => status as ContentfulStatusCode;

export function problemResponse(c: Exchange, problem: Problem): Response {
  if (problem.retryAfterSeconds) c.header("Retry-After", String(problem.retryAfterSeconds));
  if (problem.code === "unauthenticated") c.header("WWW-Authenticate", "Bearer");
  return c.body(JSON.stringify(problem), statusCode(problem.status), { "Content-Type": "application/problem+json" });
}
