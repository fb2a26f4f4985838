import type { Database } from "../../db/database.ts";
import { events } from "../../db/schema/ledger.ts";
import { createTurns } from "../../db/turns.ts";
import type { Head } from "../../domain/ledger/chain.ts";
import { ACCESS_STREAM, type EventType, type Payloads } from "../../domain/ledger/events.ts";
import type { Context, Platform } from "../context.ts";
import { headOf, nextEntry } from "./streams.ts";

type AccessType = Extract<EventType, `access.${string}`>;

/** Logs who looked at what, in batches and to a stream of its own, so that looking never conflicts with editing. */
export interface AccessLog {
  note<T extends AccessType>(ctx: Context, type: T, payload: Payloads[T]): void;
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
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function append(tenantId: string, looks: Look[]): Promise<void> {
    let head: Head = await headOf(db, tenantId, ACCESS_STREAM);
    await db.write(looks.map(({ payload, ...look }) => {
      const entry = nextEntry(head, { ...look, stream: ACCESS_STREAM }, payload);
      head = entry;
      return db.sql.insert(events).values(entry);
    }));
  }

  const flush = (): Promise<void> =>
    inTurn(async () => {
      clearTimeout(timer);
      timer = undefined;
      const batch = waiting;
      waiting = [];
      for (const [tenantId, looks] of Map.groupBy(batch, (look) => look.tenantId)) {
        await append(tenantId, looks).catch((error) => {
          report("The access log will be written later", error);
          waiting = [...looks, ...waiting];
        });
      }
    });

  return {
    note({ tenant, actor, now }, type, payload): void {
      waiting.push({ tenantId: tenant.id, type, actorId: actor.id, at: now().toISOString(), payload });
      timer ??= setTimeout(flush, FLUSH_AFTER_MS);
    },
    flush,
  };
}
