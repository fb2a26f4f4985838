import { computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { type Capture, createCapture } from "../../../device/capture.ts";
import { type Holdings, loadHoldings } from "../../../device/holdings.ts";
import { createOutbox, type Outbox } from "../../../device/outbox.ts";
import { createLocator, type Locator } from "../../../device/position.ts";
import { holdOf, loadPreferences, type Preferences } from "../../../device/preferences.ts";
import { connectService, type Service } from "../../../device/service.ts";
import { isFull, openStore } from "../../../device/store.ts";
import { createWorkers, type Workers } from "../../../device/workers.ts";
import { type HeldClaim, holdClaim, keyOfClaim } from "../../../domain/capture/held-claim.ts";
import type { FieldProfile } from "../../../domain/capture/items.ts";
import { claimKeyOf, type Queued } from "../../../domain/capture/outbox.ts";
import { dayIn } from "../../../domain/format.ts";
import { type Drafts, openDrafts } from "./drafts.ts";
import { type Models, watchModels } from "./models.ts";
import { followOutbox } from "./records.ts";
import { startSync, type Sync } from "./sync.ts";

/** The running field app: what its screens show, and what they can do. */
export interface Field {
  holdings: Signal<Holdings>;
  /** The outbox of whoever is signed in, and how much else waits there. */
  records: ReadonlySignal<Queued[]>;
  others: ReadonlySignal<{ unsent: number; unreadable: number }>;
  preferences: Signal<Preferences>;
  installed: Signal<boolean>;
  updateWaiting: Signal<boolean>;
  toast: Signal<{ text: string; bad?: boolean } | undefined>;
  outbox: Outbox;
  drafts: Drafts;
  models: Models;
  service: Service;
  sync: Sync;
  workers: Workers;
  locator: Locator;
  prefer(change: Preferences): Promise<void>;
  claimKeys(profile: FieldProfile): string[];
  claim(profile: FieldProfile, key: string): HeldClaim;
  /** Saves something to a claim, then says so or says why not, and sends it on. */
  save(
    profile: FieldProfile,
    claim: HeldClaim,
    work: (capture: Capture) => Promise<unknown>,
    done?: string,
  ): Promise<boolean>;
}

export function todayFor({ workspace }: FieldProfile): string {
  return dayIn(workspace.timeZone, new Date());
}

function whyNotSaved(error: unknown): string {
  if (isFull(error)) {
    return "Not saved: this device is full. Sync, or free some space.";
  }
  return `Not saved. ${error instanceof Error ? error.message : ""}`;
}

export async function startField(): Promise<Field> {
  const store = await openStore();
  const [outbox, workers] = [createOutbox(store), createWorkers()];
  const holdings = signal(await loadHoldings(store));
  const toast: Field["toast"] = signal(undefined);
  const fail = (error: unknown): void => void (toast.value = { text: whyNotSaved(error), bad: true });
  const [{ all, unreadable }, drafts, models] = await Promise.all([
    followOutbox(outbox),
    openDrafts(store, fail),
    watchModels(),
  ]);
  const [preferences, installed, updateWaiting] = [signal(await loadPreferences(store)), signal(false), signal(false)];
  const owner = computed(() => holdings.value.profile?.member.id);
  const records = computed(() => all.value.filter((record) => record.owner === owner.value));

  // What was sent is listed only for its sender, so it goes when they do.
  effect(() => {
    for (const { position, state, owner: sender } of all.value) {
      if (state === "synced" && sender !== owner.value) outbox.remove(position, () => true);
    }
  });

  const service = connectService(store, outbox, {
    onInstalled: () => (installed.value = true),
    onUpdateWaiting: () => (updateWaiting.value = true),
    beforeReload: drafts.flush,
  });
  document.addEventListener("visibilitychange", async () => (preferences.value = await loadPreferences(store)));
  function onOnline(): void {
    if (
      holdings.value.profile?.capture.readOnDevice && holdOf({ wifiOnly: preferences.value.wifiOnly }) === undefined
    ) models.ensure();
  }

  const field: Field = {
    ...{ holdings, records, preferences, installed, updateWaiting, outbox, drafts, models, service, workers },
    others: computed(() => ({
      unreadable,
      unsent: all.value.filter((one) => one.owner !== owner.value && one.state !== "synced").length,
    })),
    toast,
    locator: createLocator(),
    sync: startSync({ store, service, holdings, records: all, onOnline }),
    async prefer(change): Promise<void> {
      preferences.value = { ...await loadPreferences(store), ...change };
      await store.set({ preferences: preferences.value });
      field.sync.run(true);
    },
    claimKeys(profile): string[] {
      const unsent = records.value.filter(({ state }) => state !== "synced").map(({ item }) => claimKeyOf(item))
        .reverse();
      const held = holdings.value.claims.toSorted((a, b) => b.reportedAt.localeCompare(a.reportedAt)).map(keyOfClaim);
      return [...new Set([...unsent, ...drafts.claimKeys(profile.member.id), ...held])];
    },
    claim(profile, key): HeldClaim {
      const server = holdings.value.claims.find((claim) => keyOfClaim(claim) === key);
      return holdClaim(
        key,
        server,
        records.value.filter(({ item }) => claimKeyOf(item) === key),
        profile,
        todayFor(profile),
      );
    },
    async save(profile, claim, work, done): Promise<boolean> {
      try {
        await work(createCapture({ store, outbox, workers, locator: field.locator }, profile, claim));
        if (done) field.toast.value = { text: done };
        return true;
      } catch (error) {
        fail(error);
        return false;
      } finally {
        navigator.storage?.persist?.();
        field.sync.run(true);
      }
    },
  };
  return field;
}
