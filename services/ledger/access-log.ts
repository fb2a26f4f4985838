import { sql } from "drizzle-orm";
import type { Database } from "../../db/database.ts";
import { permissionUses } from "../../db/schema/access.ts";
import { events } from "../../db/schema/ledger.ts";
import { createTurns } from "../../db/turns.ts";
import { type Action, permissionOf, withNeeds } from "../../domain/access/actions.ts";
import { isStaff } from "../../domain/access/decision.ts";
import type { Head } from "../../domain/ledger/chain.ts";
import { ACCESS_STREAM, type EventType, type Payloads } from "../../domain/ledger/events.ts";
import type { Context, Platform } from "../context.ts";
import { headOf, nextEntry } from "./streams.ts";

type AccessType = Extract<EventType, `access.${string}`>;

/** Logs who looked at what, in batches and to a stream of its own, so that looking never conflicts with editing. */
export interface AccessLog {
  note<T extends AccessType>(ctx: Context, type: T, payload: Payloads[T]): void;
  /** Counts a refusal, or a use. Pages and streams ask many times over, so a permission is used at most once a minute. */
  count(ctx: Context, action: Action, allowed: boolean): void;
  flush(): Promise<void>;
}

interface Look {
  tenantId: string;
  type: AccessType;
  actorId: string;
  at: string;
  payload: object;
}

const FLUSH_AFTER_MS = 1000;

export function createAccessLog(db: Database, report: Platform["report"]): AccessLog {
  const inTurn = createTurns();
  let waiting: Look[] = [];
  let counts: (typeof permissionUses.$inferInsert)[] = [];
  const recent = { minute: "", used: new Set<string>() };
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function append(tenantId: string, looks: Look[]): Promise<void> {
    let head: Head = await headOf(db, tenantId, ACCESS_STREAM);
    await db.write(looks.map(({ payload, ...look }) => {
      const entry = nextEntry(head, { ...look, stream: ACCESS_STREAM }, payload);
      head = entry;
      return db.sql.insert(events).values(entry);
    }));
  }

  function addUp(rows: typeof counts): Promise<void> {
    const { tenantId, memberId, permission, day, uses, denials } = permissionUses;
    const set = { uses: sql`${uses} + excluded.uses`, denials: sql`${denials} + excluded.denials` };
    return db.write(
      rows.map((row) =>
        db.sql.insert(permissionUses).values(row).onConflictDoUpdate({
          target: [tenantId, memberId, permission, day],
          set,
        })
      ),
    );
  }

  const flush = (): Promise<void> =>
    inTurn(async () => {
      clearTimeout(timer);
      timer = undefined;
      const [batch, counted] = [waiting, counts];
      [waiting, counts] = [[], []];
      await addUp(counted).catch((error) => {
        report("The use of permissions will be written later", error);
        counts = [...counted, ...counts];
      });
      for (const [tenantId, looks] of Map.groupBy(batch, (look) => look.tenantId)) {
        await append(tenantId, looks).catch((error) => {
          report("The access log will be written later", error);
          waiting = [...looks, ...waiting];
        });
      }
    });

  return {
    note({ tenant, actor, now }, type, payload): void {
      waiting.push({
        tenantId: tenant.id,
        type,
        actorId: actor.id,
        at: now().toISOString(),
        payload: { purpose: actor.rights.purpose?.name, ...payload },
      });
      timer ??= setTimeout(flush, FLUSH_AFTER_MS);
    },
    count({ tenant, actor, now }, action, allowed): void {
      if (actor.kind === "system" || !isStaff(actor)) return;
      const minute = now().toISOString().slice(0, 16);
      if (minute !== recent.minute) Object.assign(recent, { minute, used: new Set() });
      for (const permission of (allowed ? withNeeds([action]) : [action]).map(permissionOf)) {
        const key = `${actor.id} ${permission}`;
        if (allowed && recent.used.has(key)) continue;
        if (allowed) recent.used.add(key);
        counts.push({
          tenantId: tenant.id,
          memberId: actor.id,
          permission,
          day: minute.slice(0, 10),
          uses: Number(allowed),
          denials: Number(!allowed),
        });
        timer ??= setTimeout(flush, FLUSH_AFTER_MS);
      }
    },
    flush,
  };
}
