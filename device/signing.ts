import { bytesToHex } from "@noble/hashes/utils.js";
import type { CaptureStatement } from "../domain/seals/formats.ts";
import { sign, type Signer } from "../domain/seals/jws.ts";
import { callServer } from "./server.ts";
import { type Store, unlessFull } from "./store.ts";

/** This device's key, which scripts can use but cannot read out. It is P-256, since older phones lack Ed25519. */
function deviceKey({ db }: Store): Promise<Signer> {
  return navigator.locks.request("device key", async () => {
    let [privateKey, publicKey] = await Promise.all([db.get("keys", "signing"), db.get("keys", "verifying")]);
    if (!privateKey || !publicKey) {
      ({ privateKey, publicKey } = await crypto.subtle.generateKey({ name: "ECDSA", namedCurve: "P-256" }, false, [
        "sign",
        "verify",
      ]));
      const { store, done } = db.transaction("keys", "readwrite", { durability: "strict" });
      await Promise.all([store.put(privateKey, "signing"), store.put(publicKey, "verifying"), done]);
    }
    const { kty, crv, x, y } = await crypto.subtle.exportKey("jwk", publicKey);
    return { key: privateKey, jwk: { kty, crv, x, y } };
  });
}

/** Signs what was captured, when and where. It needs no signal, and if it fails the capture is kept unsigned. */
export function attest(store: Store, capture: Omit<CaptureStatement, "v" | "nonce">): Promise<string | undefined> {
  const statement: CaptureStatement = {
    v: 1,
    nonce: bytesToHex(crypto.getRandomValues(new Uint8Array(16))),
    ...capture,
  };
  return deviceKey(store).then((key) => sign("claimflow-capture", statement, key)).catch(() => undefined);
}

function deviceName(): string {
  const first = (names: string[]): string | undefined => names.find((name) => navigator.userAgent.includes(name));
  return `${first(["Firefox", "Chrome", "Safari"]) ?? "A browser"} on ${
    first(["iPhone", "iPad", "Android", "Windows", "Mac", "Linux"]) ?? "a device"
  }`;
}

/** Tells the server this device's key, once for each member who uses it. */
export async function enrol(store: Store, owner: string): Promise<void> {
  const mark = `enrolled ${owner}`;
  const key = await store.get(mark) ? undefined : await deviceKey(store).catch(() => undefined);
  if (!key) return;
  await callServer("POST", "/devices", { owner, json: { name: deviceName(), key: key.jwk } });
  await store.set({ [mark]: true }).catch(unlessFull);
}
