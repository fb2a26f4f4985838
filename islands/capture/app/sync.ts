import { type Signal, signal } from "@preact/signals";
import { forgetHoldings, type Holdings, isAnothers, pull } from "../../../device/holdings.ts";
import { type Outage, Refusal, Unavailable } from "../../../device/server.ts";
import type { Service } from "../../../device/service.ts";
import { isFull, type Store } from "../../../device/store.ts";
import { dueAt, headsOfLine, type Queued } from "../../../domain/capture/outbox.ts";
import { isBeingRead } from "../../../domain/claims/summary.ts";

export type Connection = "unknown" | "online" | "not_allowed" | "device_full" | Outage;

export interface Sync {
  connection: Signal<Connection>;
  /** Sends what waits and fetches what changed. `atOnce` skips any backoff. */
  run(atOnce: boolean): void;
}

/** How often to ask: while waiting for a signal or for the server's reading, and otherwise. */
const EVERY_MS = { eager: 4000, idle: 30_000 };

interface Parts {
  store: Store;
  service: Service;
  holdings: Signal<Holdings>;
  records: Signal<Queued[]>;
  onOnline(): void;
}

function connectionAfter(error: unknown): Connection {
  if (error instanceof Unavailable) return error.outage;
  if (error instanceof Refusal) return "not_allowed";
  return isFull(error) ? "device_full" : "server_trouble";
}

/** Keeps the device in step: on launch, on a new item, when the signal or the app comes back, and on a timer. */
export function startSync({ store, service, holdings, records, onOnline }: Parts): Sync {
  const connection = signal<Connection>("unknown");
  let timer: ReturnType<typeof setTimeout> | undefined;
  let running = false;
  /** Set if another round was asked for meanwhile, to whether it should skip backoff. */
  let again: boolean | undefined;

  async function fetchNews(): Promise<void> {
    try {
      if (holdings.value.profile && await isAnothers(store)) holdings.value = await forgetHoldings(store);
      holdings.value = await pull(store);
      connection.value = "online";
      onOnline();
    } catch (error) {
      connection.value = connectionAfter(error);
      if (connection.value === "access_ended" || connection.value === "not_allowed") {
        holdings.value = await forgetHoldings(store);
      }
    }
  }

  async function round(atOnce: boolean): Promise<void> {
    const wasOut = connection.value !== "online";
    // New items go first: the page may be closed at any moment, and this is what hands them to the browser.
    const early = atOnce ? service.drain(true) : undefined;
    await fetchNews();
    const first = await early;
    const reached = connection.value === "online" || connection.value === "device_full";
    const second = reached && (first?.waiting ?? true) ? await service.drain(wasOut) : undefined;
    if (first?.sent || second?.sent) await fetchNews();
  }

  function nextDelay(): number {
    const now = Date.now();
    const eager = connection.value !== "online" || holdings.value.claims.some(isBeingRead);
    const dues = connection.value === "online"
      ? headsOfLine(records.value).map((record) => dueAt(record, now) - now)
      : [];
    return Math.min(eager ? EVERY_MS.eager : EVERY_MS.idle, ...dues.map((due) => (due > 0 ? due : EVERY_MS.eager)));
  }

  function run(atOnce: boolean): void {
    if (running) return void (again ||= atOnce);
    clearTimeout(timer);
    running = true;
    round(atOnce).catch(() => {}).then(() => {
      const asked = again;
      [running, again] = [false, undefined];
      if (asked !== undefined) run(asked);
      else if (!document.hidden) timer = setTimeout(run, nextDelay(), false);
    });
  }

  addEventListener("online", () => run(true));
  addEventListener("offline", () => (connection.value = "offline"));
  navigator.connection?.addEventListener("change", () => run(false));
  document.addEventListener("visibilitychange", () => {
    run(true);
    if (!document.hidden) service.lookForUpdate();
  });
  run(true);
  return { connection, run };
}
