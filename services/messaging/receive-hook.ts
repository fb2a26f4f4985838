import { and, eq } from "drizzle-orm";
import { Buffer } from "node:buffer";
import { Webhook } from "standardwebhooks";
import { connections } from "../../db/schema/messaging.ts";
import { HookReport } from "../../domain/messaging/views.ts";
import { parse } from "../../domain/parse.ts";
import { notFound, Problem } from "../../domain/problems.ts";
import { inWords } from "../../domain/work/labels.ts";
import { contextForMember, findTenant } from "../access/actors.ts";
import { findClaim } from "../claims/reach.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { storeArrival } from "../evidence/arrival.ts";
import { type Connection, liveSecrets, unseal } from "./connection-store.ts";
import { receive } from "./receive.ts";
import { takeTwilioCall } from "./receive-text.ts";

export interface Call {
  headers: Record<string, string>;
  search: string;
  body: string;
}

function requireSignature(secrets: string[], { headers, body }: Call): void {
  const faults = secrets.flatMap((secret) => {
    try {
      new Webhook(secret).verify(body, headers);
    } catch (error) {
      // The library parses a body once it has found it genuine, and ours need not be JSON.
      if (error instanceof Error && !(error instanceof SyntaxError)) return [error.message];
    }
    return [];
  });
  if (faults.length === secrets.length) {
    throw new Problem("bad_signature", `${faults[0]}. Sign it as Standard Webhooks describes.`);
  }
}

/** Any JSON as labelled lines, which is a shape that the readers know. */
function asLines(value: unknown, label = "", depth = 0): string[] {
  if (typeof value !== "object" || depth > 10) return [`${label && `${inWords(label)}: `}${value}`];
  return Object.entries(value ?? {}).flatMap(([key, part]) =>
    asLines(part, Array.isArray(value) ? label : key, depth + 1)
  );
}

function reportIn({ headers, body }: Call): ReturnType<typeof HookReport.parse> {
  const type = headers["content-type"] ?? "";
  if (!/json|x-www-form-urlencoded/.test(type)) return { message: body, files: [] };
  let content: Record<string, unknown>;
  try {
    content = /json/.test(type) ? { ...JSON.parse(body) } : Object.fromEntries(new URLSearchParams(body));
  } catch {
    throw new Problem("bad_request", "The body is not valid JSON.");
  }
  const { claimId, files, message, ...rest } = content;
  const text = [...asLines(rest), ...asLines(message ?? null)].join("\n");
  return parse(HookReport, { claimId, files, message: text });
}

async function takeReport(ctx: Context, connection: Connection<"inbound">, call: Call): Promise<string> {
  requireSignature(liveSecrets(ctx, connection), call);
  const { message = "", claimId, files } = reportIn(call);
  if (!message.trim() && files.length === 0) {
    throw new Problem("nothing_to_file", "Send a message, at least one file, or both.");
  }
  if (claimId && !await findClaim(ctx, claimId)) throw notFound("claim");
  const arrivals = await Promise.all([
    ...message.trim() ? [storeArrival(ctx, "message.txt", "message", message)] : [],
    ...files.map(({ name, content }) => storeArrival(ctx, name, "upload", Buffer.from(content, "base64"))),
  ]);
  return await receive(ctx, {
    channel: "webhook",
    address: connection.id,
    name: connection.name,
    subject: "",
    body: message.slice(0, 2000).replaceAll("\0", "").toWellFormed(),
    senderId: `${connection.id} ${call.headers["webhook-id"]}`,
    actor: (await contextForMember(ctx, connection.memberId ?? ""))?.actor,
    arrivals,
    findClaim: () => (claimId ? findClaim(ctx, claimId) : Promise.resolve(undefined)),
  });
}

/** Takes a signed call to one of our hooks. A report gives its claim's id. */
export async function takeCall(platform: Platform, id: string, call: Call): Promise<{ claimId: string } | undefined> {
  const row = await platform.db.sql.select().from(connections).where(
    and(eq(connections.id, id), eq(connections.active, true)),
  ).get();
  const tenant = row && await findTenant(platform, { id: row.tenantId });
  if (!row || !tenant || (row.kind !== "inbound" && row.kind !== "twilio")) {
    throw new Problem("not_found", "There is no hook at this address.");
  }
  const ctx = asSystem(platform, tenant);
  if (row.kind === "inbound") return { claimId: await takeReport(ctx, unseal(ctx, row), call) };
  await takeTwilioCall(ctx, unseal(ctx, row), { ...call, signature: call.headers["x-twilio-signature"] ?? "" });
}
