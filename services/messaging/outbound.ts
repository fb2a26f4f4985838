import ipaddr from "ipaddr.js";
import { Buffer } from "node:buffer";
import { lookup } from "node:dns/promises";
import http from "node:http";
import https from "node:https";

/** An address that a workspace gave, and that the operator does not let it reach. */
export class Forbidden extends Error {}

export interface OutboundRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  /** The most of an answer that is taken. */
  mostBytes?: number;
  signal?: AbortSignal;
}

/** The way to every address that a workspace, and not the operator, chose. */
export interface Outbound {
  /** The address to connect to. Using it, and not the name again, stops a name from changing between check and use. */
  resolve(host: string, protection: "encrypted" | "plain"): Promise<string>;
  /** It follows no redirect. */
  fetch(url: string, request?: OutboundRequest): Promise<Response>;
}

const TIMEOUT_MS = 15_000;

/** Whether an address is not one of the public internet's. IPv4 inside IPv6 counts as the IPv4 address. */
export function isPrivate(address: string): boolean {
  return ipaddr.process(address).range() !== "unicast";
}

function isListed(allowed: string[], host: string, address: string): boolean {
  const ip = ipaddr.process(address);
  return allowed.some((entry) => {
    if (!ipaddr.isValidCIDR(entry)) return entry === host.toLowerCase() || entry === ip.toString();
    const [range, bits] = ipaddr.parseCIDR(entry);
    return range.kind() === ip.kind() && ip.match(range, bits);
  });
}

async function collect(answer: http.IncomingMessage, mostBytes: number): Promise<Response> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of answer) {
    if ((size += chunk.length) > mostBytes) throw new Error("Its answer is too large.");
    chunks.push(chunk);
  }
  const headers = Object.entries(answer.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const status = answer.statusCode ?? 502;
  return new Response([204, 205, 304].includes(status) ? null : Buffer.concat(chunks), { status, headers });
}

/** `allowed` lists the private host names, addresses and ranges that may be reached. */
export function createOutbound(allowed: string[]): Outbound {
  const resolve: Outbound["resolve"] = async (named, protection) => {
    const host = named.replace(/^\[|\]$/g, "");
    const addresses = (await lookup(host, { all: true })).sort((a, b) => a.family - b.family).map(({ address }) =>
      address
    );
    const usable = addresses.find((address) => isListed(allowed, host, address));
    if (usable) return usable;
    if (addresses.some(isPrivate)) {
      throw new Forbidden(`${host} is a private address. The operator can allow it with CLAIMFLOW_ALLOW_PRIVATE.`);
    }
    if (protection === "plain") throw new Forbidden(`${host} is on the internet, so the connection must be encrypted.`);
    return addresses[0] ?? host;
  };

  return {
    resolve,
    async fetch(text, { method = "GET", headers, body, mostBytes = 1024 * 1024, signal } = {}): Promise<Response> {
      const url = new URL(text);
      const secure = url.protocol === "https:";
      const options = {
        method,
        host: await resolve(url.hostname, secure ? "encrypted" : "plain"),
        port: url.port || undefined,
        path: url.pathname + url.search,
        servername: ipaddr.isValid(url.hostname.replace(/^\[|\]$/g, "")) ? undefined : url.hostname,
        headers: {
          "User-Agent": "ClaimFlow",
          ...headers,
          Host: url.host,
          ...body && { "Content-Length": Buffer.byteLength(body) },
        },
        agent: false,
      };
      return await new Promise((done, fail) => {
        const request = (secure ? https : http).request(
          options,
          (answer) => collect(answer, mostBytes).then(done, fail),
        );
        const giveUp = (): void =>
          void request.destroy(new Error(`It did not answer within ${TIMEOUT_MS / 1000} seconds.`));
        const timer = setTimeout(giveUp, TIMEOUT_MS);
        signal?.addEventListener("abort", giveUp);
        request.on("error", fail).on("close", () => {
          clearTimeout(timer);
          signal?.removeEventListener("abort", giveUp);
        }).end(body);
      });
    },
  };
}
