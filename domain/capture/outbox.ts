import type { Candidate } from "../facts/fact.ts";
import type { Receipt, SyncItem } from "./items.ts";

/**
 * - `reading`: saved, and being read on the device.
 * - `ready`: read, and held back while its taker may still retake it.
 * - `queued`: final, and waiting its turn.
 * - `synced`: the server's receipt matched, and the local file is gone.
 * - `refused`: it cannot go as it is, and waits for a person.
 */
export type OutboxState = "reading" | "ready" | "queued" | "synced" | "refused";

/** An item as a device keeps it. Later releases must go on reading every released `format`. */
export interface OutboxRecord {
  format: 1;
  /** The item's id on the server. */
  id: string;
  /** The member who captured it. It is only ever sent as them. */
  owner: string;
  item: SyncItem;
  state: OutboxState;
  /** When it entered this state, by the device's clock. */
  since: number;
  /** What its claim was called, for when the claim is no longer held. */
  about?: { number?: string; insured?: string };
  thumbnail?: string;
  /** What a note says, for the list of what is missing. The server reads the note again itself. */
  found?: Candidate[];
  /** A code was looked for in it, and not read with confidence. */
  unsure?: boolean;
  upload?: { id: string; offset: number };
  retry?: { attempts: number; at: number };
  trouble?: { code: string; message: string };
  receipt?: Receipt;
}

/** A record with its place in the outbox, which is the order of capture. */
export interface Queued extends OutboxRecord {
  position: number;
}

/** An item held for a retake goes anyway after this long, since the app may have been closed on it. */
export const HOLD_MS = 120_000;
const LONGEST_WAIT_MS = 15 * 60_000;

export function claimKeyOf({ claim }: SyncItem): string {
  return "id" in claim ? claim.id : claim.clientId;
}

/** 1 s, 2 s, 4 s and so on up to 15 minutes, spread by a `chance` from 0 to 1 so that phones do not retry together. */
export function retryDelay(attempts: number, chance: number): number {
  return Math.min(LONGEST_WAIT_MS, 1000 * 2 ** (attempts - 1) * (0.75 + chance / 2));
}

/** When a record may next be sent. A time further off than any wait means that the clock was set back. */
export function dueAt({ state, since, retry }: OutboxRecord, now: number): number {
  const due = state === "queued" ? retry?.at ?? now : since + HOLD_MS;
  return due > now + LONGEST_WAIT_MS ? now : due;
}

/**
 * The next record of each claim, oldest first. One that is waiting holds back the rest of its own claim, and no other.
 * A refused one steps aside, so that a rejected value does not strand the photos behind it.
 */
export function headsOfLine<T extends OutboxRecord>(records: T[]): T[] {
  const unsent = records.filter(({ state }) => state !== "synced" && state !== "refused");
  return [...Map.groupBy(unsent, ({ owner, item }) => `${owner} ${claimKeyOf(item)}`).values()].flatMap((line) =>
    line.slice(0, 1)
  );
}

export const SHOWN_STATES = {
  reading: "Reading",
  ready: "Ready",
  queued: "Queued",
  synced: "Synced",
  review: "Needs review",
} as const;

export function shownState({ state, unsure }: OutboxRecord): keyof typeof SHOWN_STATES {
  if (state === "refused") return "review";
  return unsure && (state === "ready" || state === "queued") ? "review" : state;
}
