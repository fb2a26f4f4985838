import { MEMBER_HEADER } from "../domain/capture/protocol.ts";
import type { ProblemDocument } from "../domain/problems.ts";

/** The server's refusal, or with the code `offline` no answer at all. */
export class ApiError extends Error {
  constructor(
    readonly code: ProblemDocument["code"] | "offline",
    message: string,
    readonly errors: ProblemDocument["errors"] = [],
  ) {
    super(message);
  }
}

export const unreachable = (): ApiError =>
  new ApiError("offline", "The server could not be reached. Check your connection and try again.");

export function asApiError(error: unknown): ApiError {
  return error instanceof ApiError
    ? error
    : new ApiError("internal", "Something went wrong. Reload the page and try again.");
}

/** An answer's JSON. Anything else came from a proxy or a captive portal, not from us. */
export function readAnswer<T>(status: number, text: string): T {
  let body;
  try {
    body = JSON.parse(status === 204 ? "null" : text);
  } catch {
    throw status === 413
      ? new ApiError("too_large", "A proxy on the way refused a request of this size.")
      : unreachable();
  }
  if (status >= 400) throw new ApiError(body.code ?? "internal", body.detail ?? "The request failed.", body.errors);
  return body;
}

/** The header that ties a request to the member whose page this is. */
export function actingAs(): [string, string] {
  return [MEMBER_HEADER, document.body.dataset.member ?? ""];
}

/** Calls the API with the session's cookie. `version` makes an update conditional. */
export async function api<T>(method: string, path: string, body?: object, version?: string | number): Promise<T> {
  const headers = new Headers([actingAs()]);
  if (body) headers.set("Content-Type", "application/json");
  if (version !== undefined) headers.set("If-Match", `"${version}"`);
  const [status, text] = await fetch(`/api/v1${path}`, { method, headers, body: body && JSON.stringify(body) })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(unreachable()));
  return readAnswer(status, text);
}
