import type { FieldProfile, SyncPage } from "../domain/capture/items.ts";
import { PERSON_COOKIE } from "../domain/capture/protocol.ts";
import type { ClaimView } from "../domain/claims/views.ts";
import { callServer } from "./server.ts";
import { enrol } from "./signing.ts";
import type { Store } from "./store.ts";

/** The device's copy of what the server knows: whose it is, their rules, and their claims. */
export interface Holdings {
  profile?: FieldProfile;
  claims: ClaimView[];
  /** How far this device's clock was from the server's at the last sync, if that was since the app started. */
  skewMs?: number;
}

const CLAIMS = "claim ";

const personNow = (): string | undefined =>
  document.cookie.split("; ").find((one) => one.startsWith(`${PERSON_COOKIE}=`));

/** Whether what is held was fetched for someone who has since signed out, or given way to another. */
export async function isAnothers(store: Store): Promise<boolean> {
  const person = personNow();
  return person !== undefined && person !== await store.get("person");
}

export async function loadHoldings(store: Store): Promise<Holdings> {
  if (await isAnothers(store)) return await forgetHoldings(store);
  return { profile: await store.get("profile"), claims: [...(await store.under<ClaimView>(CLAIMS)).values()] };
}

/** Forgets everything that came from the server. The outbox and drafts stay, for when their owner is back. */
export async function forgetHoldings(store: Store): Promise<Holdings> {
  const names = [...(await store.under(CLAIMS)).keys()].map((id) => CLAIMS + id);
  await store.set(Object.fromEntries([...names, "profile", "cursor", "person"].map((name) => [name, undefined])));
  return { claims: [] };
}

/** Fetches what changed since the last time. Each page is saved with its cursor, so a broken sync loses no ground. */
export function pull(store: Store): Promise<Holdings> {
  return navigator.locks.request("pull", async () => {
    let held = await loadHoldings(store);
    for (let more = true; more;) {
      const cursor = await store.get<string>("cursor") ?? "";
      const person = personNow();
      const { text, headers } = await callServer("GET", `/sync/claims?limit=25&cursor=${cursor}`);
      const page: SyncPage = JSON.parse(text);
      const skewMs = Date.parse(headers.get("Date") ?? "") - Date.now() || 0;
      const claims = new Map([...held.claims, ...page.data].map((claim) => [claim.id, claim]));
      const [was, now] = [held.profile?.member, page.profile.member];
      // Another person, or the same with other rights, sees other things, and a claim that came into reach without changing lies behind the cursor.
      const outdated = was?.id !== now.id || was.rights !== now.rights ||
        (!page.more && page.heldIds.some((id) => !claims.has(id)));
      if (cursor && outdated) {
        held = await forgetHoldings(store);
        continue;
      }
      const gone = [...claims.keys()].filter((id) => !page.heldIds.includes(id));
      await store.set({
        ...Object.fromEntries([
          ...page.data.map((claim) => [CLAIMS + claim.id, claim]),
          ...gone.map((id) => [CLAIMS + id, undefined]),
        ]),
        profile: page.profile,
        cursor: page.nextCursor,
        person,
      });
      held = { skewMs, profile: page.profile, claims: [...claims.values()].filter(({ id }) => !gone.includes(id)) };
      more = page.more;
    }
    if (held.profile) await enrol(store, held.profile.member.id);
    return held;
  });
}
