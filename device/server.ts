import { API_HEADER, MEMBER_HEADER } from "../domain/capture/protocol.ts";

/** Why the server cannot be used just now. None of these says anything about what was sent. */
export type Outage = "offline" | "portal" | "signed_out" | "access_ended" | "server_trouble";

export class Unavailable extends Error {
  constructor(readonly outage: Outage) {
    super(outage);
  }
}

/** The server understood the request, and said no. */
export class Refusal extends Error {
  constructor(readonly code: string, message: string) {
    super(message);
  }
}

interface Call {
  /** The member to act as. */
  owner?: string;
  headers?: Record<string, string>;
  json?: object;
  bytes?: Uint8Array<ArrayBuffer>;
}

const TIMEOUT_MS = 45_000;

/** Calls the API. Only an answer that is plainly ours is believed: a hotel's login page says 200 too. */
export async function callServer(
  method: string,
  path: string,
  { owner, headers, json, bytes }: Call = {},
): Promise<{ headers: Headers; text: string }> {
  const offline = (): never => {
    throw new Unavailable("offline");
  };
  const response = await fetch(`/api/v1${path}`, {
    method,
    headers: {
      ...headers,
      ...(owner && { [MEMBER_HEADER]: owner }),
      ...(json && { "Content-Type": "application/json" }),
    },
    body: bytes ?? (json && JSON.stringify(json)),
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(offline);
  const text = await response.text().catch(offline);
  if (!response.headers.has(API_HEADER)) {
    const broken = response.status === 413 || (response.status >= 500 && response.status !== 511);
    throw new Unavailable(broken ? "server_trouble" : "portal");
  }
  if (response.ok) return { headers: response.headers, text };

  const { code, detail }: { code: string; detail: string } = JSON.parse(text);
  if (response.status === 401) throw new Unavailable(code === "access_ended" ? code : "signed_out");
  if (response.status >= 500 || response.status === 429) throw new Unavailable("server_trouble");
  throw new Refusal(code, detail);
}

export function refusedWith(error: unknown, ...codes: string[]): boolean {
  return error instanceof Refusal && codes.includes(error.code);
}
