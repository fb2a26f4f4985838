import { transfer } from "comlink";
import { type GuideKey, GUIDES } from "../domain/capture/guides.ts";
import type { HeldClaim } from "../domain/capture/held-claim.ts";
import type { DeviceReading, FieldProfile, ItemContent, SyncItem } from "../domain/capture/items.ts";
import type { OutboxRecord, Queued } from "../domain/capture/outbox.ts";
import type { Shot } from "../domain/capture/shot.ts";
import { textOf } from "../domain/claims/known-facts.ts";
import { LIMITS } from "../domain/evidence/limits.ts";
import type { ReadOptions } from "../domain/evidence/reading.ts";
import type { Candidate } from "../domain/facts/fact.ts";
import { resolveField } from "../domain/facts/resolve.ts";
import { formatBytes } from "../domain/format.ts";
import { CaptureStatement } from "../domain/seals/formats.ts";
import type { Position } from "../domain/seals/geofence.ts";
import { peek } from "../domain/seals/jws.ts";
import { sha256Hex } from "../wasm/sha256.ts";
import type { Frame } from "./camera.ts";
import type { Outbox } from "./outbox.ts";
import type { Locator } from "./position.ts";
import { attest } from "./signing.ts";
import type { Store } from "./store.ts";
import type { Workers } from "./workers.ts";

/** Puts things in the outbox for one claim. Everything is saved before it is read, so a crash in reading costs nothing. */
export interface Capture {
  add(content: ItemContent): Promise<number>;
  addNote(text: string): Promise<void>;
  /** `held` keeps it back for reading and a retake. */
  addFile(file: Blob, name: string, shot: Omit<Shot, "rulesVersion">, held: boolean): Promise<number>;
  /** Queues chosen files. One that cannot be saved does not cost the others; its error is thrown at the end. */
  addPicked(files: File[], guide: GuideKey): Promise<void>;
  /** Reads a held photo. If that is unsure, the `later` frames are fused with it, and the burst takes its place. */
  read(position: number, photo: Blob, later: (unsure: Queued) => Promise<Frame[]>): Promise<Queued | undefined>;
}

interface Burst {
  file: Uint8Array<ArrayBuffer>;
  frames: number;
  sha256: string;
  statement?: string;
}

/** Now, with the device's offset from UTC. */
function localTimestamp(): string {
  const [now, pad] = [new Date(), (value: number): string => String(Math.floor(value)).padStart(2, "0")];
  const east = -now.getTimezoneOffset();
  const offset = `${east < 0 ? "-" : "+"}${pad(Math.abs(east) / 60)}:${pad(Math.abs(east) % 60)}`;
  return new Date(now.getTime() + east * 60_000).toISOString().replace("Z", offset);
}

export function createCapture(
  { store, outbox, workers, locator }: { store: Store; outbox: Outbox; workers: Workers; locator: Locator },
  profile: FieldProfile,
  { ref: claim, server, facts }: HeldClaim,
): Capture {
  const { locale, currency } = profile.workspace;
  const options = (): ReadOptions => ({ locale, currency, referenceDate: localTimestamp().slice(0, 10) });
  const record = (content: ItemContent, state: OutboxRecord["state"] = "queued"): OutboxRecord => {
    const item: SyncItem = { format: 1, claim, capturedAt: localTimestamp(), content };
    const about = { number: server?.number, insured: textOf(facts, "insuredName") };
    return { format: 1, id: crypto.randomUUID(), owner: profile.member.id, item, about, state, since: Date.now() };
  };

  async function signed(unsigned: OutboxRecord, sha256: string, position?: Position): Promise<OutboxRecord> {
    const { item } = unsigned;
    return {
      ...unsigned,
      item: { ...item, statement: await attest(store, { sha256, capturedAt: item.capturedAt, position }) },
    };
  }

  /** A burst takes its first frame's place, so it is signed with that frame's time and position. */
  async function signedBurst({ item }: Queued, file: Uint8Array<ArrayBuffer>, frames: number): Promise<Burst> {
    const sha256 = sha256Hex(file);
    const position = item.statement ? peek(item.statement, CaptureStatement).position : undefined;
    return { file, frames, sha256, statement: await attest(store, { sha256, capturedAt: item.capturedAt, position }) };
  }

  /** Saves what was read, unless the photo has gone into the queue meanwhile. */
  function saveReading(
    position: number,
    candidates: Candidate[],
    final: boolean,
    burst?: Burst,
  ): Promise<Queued | undefined> {
    return outbox.update(position, ({ state, item }) => {
      const wanted = item.content.kind === "file" && GUIDES[item.content.shot.guide].reads?.field;
      if (state !== "reading" || item.content.kind !== "file" || !wanted) return false;
      const readings = candidates.flatMap(({ field, value, confidence, anchor, model, doubt }): DeviceReading[] =>
        field === wanted ? [{ field: wanted, value: String(value), confidence, anchor, model, doubt }] : []
      ).slice(0, 5);
      const unsure = resolveField(wanted, readings, profile.thresholds)?.status !== "accepted";
      const { name, shot } = item.content;
      const swapped = burst &&
        {
          name: name.replace(/\.jpg$/, "-burst.zip"),
          sha256: burst.sha256,
          size: burst.file.length,
          shot: { ...shot, frames: burst.frames },
        };
      return {
        state: final || !unsure ? "ready" : "reading",
        unsure,
        item: { ...item, statement: (burst ?? item).statement, content: { ...item.content, ...swapped, readings } },
      };
    }, burst?.file);
  }

  const capture: Capture = {
    add: (content) => outbox.add(record(content)),
    async addNote(text): Promise<void> {
      const position = await outbox.add(
        await signed(record({ kind: "note", text }), sha256Hex(new TextEncoder().encode(text))),
      );
      workers.reader().readNote(text, options()).then((found) => outbox.update(position, () => ({ found })), () => {});
    },
    async addFile(file, name, shot, held): Promise<number> {
      if (file.size === 0) throw new Error(`${name} is empty. If it is in the cloud, download it first.`);
      if (file.size > LIMITS.fileBytes) {
        throw new Error(`${name} is over the limit of ${formatBytes(LIMITS.fileBytes)} a file.`);
      }
      const bytes = new Uint8Array(await file.arrayBuffer());
      const content: ItemContent = {
        kind: "file",
        name,
        sha256: sha256Hex(bytes),
        size: bytes.length,
        shot: { ...shot, rulesVersion: profile.captureVersion },
        readings: [],
      };
      // Where the phone is now says nothing of a picture that it already held.
      const place = shot.trigger === "picked" ? undefined : locator.latest();
      const position = await outbox.add(
        await signed(record(content, held ? "reading" : "queued"), content.sha256, place),
        bytes,
      );
      workers.reader().thumbnailOf(file).then((thumbnail) => outbox.update(position, () => ({ thumbnail })), () => {});
      return position;
    },
    async addPicked(files, guide): Promise<void> {
      const failures: unknown[] = [];
      for (const file of files) {
        await capture.addFile(file, file.name, { guide, trigger: "picked" }, false).catch((error) =>
          failures.push(error)
        );
      }
      if (failures.length > 0) throw failures[0];
    },
    async read(position, photo, later): Promise<Queued | undefined> {
      const content = (await outbox.get(position))?.item.content;
      const aimed = {
        ...options(),
        target: content?.kind === "file" ? GUIDES[content.shot.guide].reads?.target : undefined,
      };
      const candidates = await workers.reader().readPhoto(photo, aimed).catch(() => []);
      const first = await saveReading(position, candidates, false);
      const frames = first?.state === "reading" ? await later(first) : [];
      const file = frames.length > 0 &&
        await workers.reader().packBurst(photo, transfer(frames, frames.map(({ bitmap }) => bitmap))).catch(() =>
          undefined
        );
      // Saved before it is fused, so that the server gets the whole burst even if the adjuster does not wait.
      const saved = file && first &&
        await saveReading(position, candidates, false, await signedBurst(first, file, frames.length + 1));
      const better = file && saved ? await workers.reader().readBurst(file, aimed).catch(() => []) : [];
      return first?.state === "reading"
        ? await saveReading(position, better.length > 0 ? better : candidates, true)
        : first;
    },
  };
  return capture;
}
