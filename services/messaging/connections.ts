import { and, eq, inArray } from "drizzle-orm";
import { randomBytes } from "node:crypto";
import { newId } from "../../db/ids.ts";
import { connections, messages } from "../../db/schema/messaging.ts";
import {
  type ConnectionChange,
  type ConnectionView,
  type NewConnection,
  SECRET_SETTINGS,
  SETTINGS,
  type Settings,
} from "../../domain/messaging/connections.ts";
import type { MessagingPayloads } from "../../domain/messaging/events.ts";
import { type ConnectionKind, isSubscriber } from "../../domain/messaging/terms.ts";
import { parse } from "../../domain/parse.ts";
import { invalidField, notFound, Problem } from "../../domain/problems.ts";
import { authorize } from "../access/authorize.ts";
import type { Change, Recorder } from "../change.ts";
import { addContact } from "../claims/parties.ts";
import { commit, expectVersion } from "../commit.ts";
import type { Context } from "../context.ts";
import { type Connection, hookUrl, unseal } from "./connection-store.ts";
import { Forbidden } from "./outbound.ts";

type Any = Connection<ConnectionKind>;

const MOST_CONNECTIONS = 50;
const OLD_SECRET_MS = 24 * 3_600_000;

const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;
const isSigned = (kind: ConnectionKind): boolean => kind === "webhook" || kind === "inbound";

function present(ctx: Context, { id, kind, name, settings, events, active, trouble, version }: Any): ConnectionView {
  const shown = Object.entries(settings).filter(([key]) => !SECRET_SETTINGS.includes(key))
    // Whoever has a chat hook's whole address can post to it.
    .map(([key, value]) => [key, kind === "slack" || kind === "teams" ? `${new URL(String(value)).origin}/…` : value]);
  const receivesAt = kind === "oidc"
    ? `${ctx.site.origin}/sign-in/sso/callback`
    : kind === "twilio" || kind === "inbound"
    ? hookUrl(ctx, id)
    : null;
  return { id, kind, name, settings: Object.fromEntries(shown), events, active, trouble, receivesAt, version };
}

/** Refuses at once an address that could never be used. A name that is not found now may be later. */
async function checkedSettings(ctx: Context, kind: ConnectionKind, given: unknown): Promise<Settings[ConnectionKind]> {
  const settings = parse<Settings[ConnectionKind]>(SETTINGS[kind], given);
  const [field, value] = Object.entries(settings).find(([key]) => ["url", "issuer", "host"].includes(key)) ?? [];
  if (!field) return settings;
  const url = field === "host" ? undefined : new URL(String(value));
  const plain = url ? url.protocol === "http:" : "security" in settings && settings.security === "none";
  await ctx.outbound.resolve(url?.hostname ?? String(value), plain ? "plain" : "encrypted").catch((error) => {
    if (error instanceof Forbidden) throw invalidField(field, error.message);
  });
  return settings;
}

export function storeConnection(
  ctx: Context,
  change: Change,
  record: Recorder,
  { settings, secrets, memberId, ...plain }: Any,
  what: MessagingPayloads["connection.changed"]["change"],
): void {
  const row = { ...plain, settings: ctx.vault.encrypt(JSON.stringify({ settings, secrets, memberId })) };
  change.write(ctx.db.sql.insert(connections).values(row).onConflictDoUpdate({ target: connections.id, set: row }));
  record("connection.changed", { connectionId: row.id, kind: row.kind, name: row.name, change: what });
}

async function loadAll(ctx: Context): Promise<Any[]> {
  const rows = await ctx.db.sql.select().from(connections).where(eq(connections.tenantId, ctx.tenant.id)).orderBy(
    connections.createdAt,
  );
  return rows.map((row) => unseal(ctx, row));
}

export async function loadConnection(ctx: Context, id: string): Promise<Any> {
  const found = (await loadAll(ctx)).find((one) => one.id === id);
  if (!found) throw notFound("connection");
  return found;
}

export async function listConnections(ctx: Context): Promise<ConnectionView[]> {
  authorize(ctx, "workspace.manage");
  return (await loadAll(ctx)).map((one) => present(ctx, one));
}

export async function showConnection(ctx: Context, id: string): Promise<ConnectionView> {
  authorize(ctx, "workspace.manage");
  return present(ctx, await loadConnection(ctx, id));
}

/** Whoever chooses the identity provider can sign in as anyone here, so it takes the right to manage people too. */
function authorizeKind(ctx: Context, kind: ConnectionKind): void {
  if (kind === "oidc") authorize(ctx, "people.manage");
}

export async function addConnection(
  ctx: Context,
  { kind, name, events, ...given }: NewConnection,
): Promise<ConnectionView> {
  authorize(ctx, "workspace.manage");
  authorizeKind(ctx, kind);
  const settings = await checkedSettings(ctx, kind, given.settings);
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const others = await loadAll(ctx);
    const twin = !isSubscriber(kind) && kind !== "inbound" && others.find((other) => other.kind === kind);
    if (twin) {
      throw new Problem("already_exists", `There is one of these already: “${twin.name}”. Change or remove it.`);
    }
    if (others.length >= MOST_CONNECTIONS) {
      throw new Problem("too_large", `A workspace has at most ${MOST_CONNECTIONS} connections.`);
    }
    const secret = isSigned(kind) ? newSecret() : undefined;
    const connection = {
      ...{ id: newId("con"), tenantId: ctx.tenant.id, kind, name, settings, events },
      ...{ active: true, trouble: null, version: 1, createdAt: change.at },
      secrets: secret ? [{ secret }] : [],
      memberId: kind === "inbound" ? addContact(ctx, change, name).id : undefined,
    };
    storeConnection(ctx, change, record, connection, "added");
    return { ...present(ctx, connection), secret };
  });
}

export async function changeConnection(
  ctx: Context,
  id: string,
  edit: ConnectionChange,
  ifMatch?: string,
): Promise<ConnectionView> {
  authorize(ctx, "workspace.manage");
  const { kind } = await loadConnection(ctx, id);
  authorizeKind(ctx, kind);
  const checked = edit.settings && await checkedSettings(ctx, kind, edit.settings);
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const old = await loadConnection(ctx, id);
    expectVersion(ifMatch, old.version);
    const { name = old.name, events = old.events, active = old.active } = edit;
    const next = {
      ...old,
      name,
      events,
      active,
      settings: checked ?? old.settings,
      trouble: null,
      version: old.version + 1,
    };
    storeConnection(ctx, change, record, next, "changed");
    return present(ctx, next);
  });
}

/** Makes a new signing secret. For a day, the old one signs and is accepted beside it. */
export async function rotateSecret(ctx: Context, id: string): Promise<ConnectionView> {
  authorize(ctx, "workspace.manage");
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const old = await loadConnection(ctx, id);
    if (!isSigned(old.kind)) throw new Problem("wrong_state", "Only a webhook has a signing secret.");
    const [secret, until] = [newSecret(), new Date(Date.parse(change.at) + OLD_SECRET_MS).toISOString()];
    const secrets = [{ secret }, ...old.secrets.slice(0, 1).map((one) => ({ ...one, until }))];
    const next = { ...old, secrets, version: old.version + 1 };
    storeConnection(ctx, change, record, next, "rotated");
    return { ...present(ctx, next), secret };
  });
}

export async function removeConnection(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "workspace.manage");
  const { sql } = ctx.db;
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const { kind, name } = await loadConnection(ctx, id);
    const unsent = and(
      eq(messages.tenantId, ctx.tenant.id),
      eq(messages.address, id),
      inArray(messages.status, ["queued", "waiting"]),
    );
    change.write(
      sql.delete(connections).where(eq(connections.id, id)),
      sql.update(messages).set({ status: "cancelled" }).where(unsent),
    );
    record("connection.changed", { connectionId: id, kind, name, change: "removed" });
  });
}
