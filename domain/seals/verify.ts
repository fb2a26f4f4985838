import { sha256Hex } from "../../wasm/sha256.ts";
import { check, checkDevice, checkPlace, checkTime, inUtc } from "./circumstances.ts";
import { type Check, Copy, type KeySet, type Proof, Seal } from "./formats.ts";
import { frameChain } from "./frame-chain.ts";
import { keyIdOf, open } from "./jws.ts";
import { embed, extract } from "./xmp.ts";

/** Gives an issuer's published keys: an empty set if there is no such issuer, and nothing if they cannot be had. */
export type KeySource = (issuer: string) => Promise<KeySet | undefined>;

const HEADLINES: Record<string, string> = {
  altered: "This file has been altered since it was sealed",
  unknown_signer: "This was sealed by an unknown signer",
  could_not_check: "The seal could not be checked",
};

export function conclude(checks: Check[], about: Pick<Proof, "sha256" | "issuer" | "keyId">): Proof {
  const [failed, warned] = (["fail", "warn"] as const).map((wanted) =>
    checks.find(({ outcome }) => outcome === wanted)
  );
  if (failed) {
    return { ...about, status: "failed", headline: HEADLINES[failed.code] ?? "This file does not verify", checks };
  }
  if (warned) {
    return {
      ...about,
      status: "warning",
      headline: HEADLINES[warned.code] ?? "This file is unaltered, but read the warning",
      checks,
    };
  }
  return { ...about, status: "verified", headline: "This file is as it was sealed", checks };
}

export async function keysById(keys?: KeySet): Promise<Map<string, KeySet["keys"][number]>> {
  return new Map(await Promise.all((keys?.keys ?? []).map(async (key) => [await keyIdOf(key), key] as const)));
}

/** A thief can write any date into a seal, so only an outside time stamp can place one before a revocation for certain. */
async function checkSigner(
  keys: KeySet | undefined,
  seal: Seal,
  keyIds: { seal: string; copy: string },
  stampedAt?: string,
): Promise<Check> {
  if (!keys) {
    return check(
      "signer",
      "warn",
      "could_not_check",
      "The signer's published keys were not to be had, so anyone could have made this seal.",
    );
  }
  const known = await keysById(keys);
  const [sealKey, copyKey] = [known.get(keyIds.seal), known.get(keyIds.copy)];
  if (!sealKey || !copyKey || (keys.issuer && keys.issuer !== seal.issuer)) {
    return check(
      "signer",
      "fail",
      "unknown_signer",
      "The key that signed it is not among the published keys. Anyone could have made this seal.",
    );
  }
  const signed = `Signed by ${keys.name ?? "the holder of the given keys"}`;
  const revokedAt = sealKey.revokedAt ?? copyKey.revokedAt;
  if (sealKey.revokedAt && seal.sealedAt > sealKey.revokedAt) {
    return check(
      "signer",
      "fail",
      "revoked_key",
      `It was sealed after its key was revoked, on ${inUtc(sealKey.revokedAt)}.`,
    );
  }
  if (!revokedAt) return check("signer", "pass", "known_signer", `${signed}, with a published key.`);
  if (!copyKey.revokedAt && stampedAt && stampedAt < revokedAt) {
    return check(
      "signer",
      "pass",
      "before_revocation",
      `${signed}. The key has since been revoked, but the time stamp is from before that.`,
    );
  }
  return check(
    "signer",
    "warn",
    "revoked_key",
    `${signed}, with a key that was revoked on ${inUtc(revokedAt)}. The seal says that it is older.`,
  );
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array): boolean {
  return a?.length === b.length && a.every((byte, at) => byte === b[at]);
}

async function examine(
  token: string,
  content: Uint8Array,
  packedRightly: boolean,
  keySource: KeySource,
): Promise<Proof> {
  const sha256 = sha256Hex(content);
  const outer = await open("claimflow-copy", token, Copy);
  const inner = outer && await open("claimflow-seal", outer.payload.seal, Seal);
  if (!outer || !inner) {
    return conclude([check("seal", "fail", "altered", "The seal itself has been changed or damaged.")], { sha256 });
  }

  const [copy, seal] = [outer.payload, inner.payload];
  const keys = await keySource(seal.issuer);
  const [time, stampedAt] = await checkTime(copy, seal, keys);
  const signer = await checkSigner(keys, seal, { seal: inner.keyId, copy: outer.keyId }, stampedAt);
  const about = { sha256, keyId: inner.keyId, issuer: signer.code === "unknown_signer" ? undefined : keys?.name };
  // What a seal says of time and place is not shown for a file that it does not belong to, or from a stranger's key.
  if (sha256 !== copy.sha256 || !packedRightly) {
    return conclude([
      check(
        "content",
        "fail",
        "altered",
        "These are not the bytes that were sealed. The file was edited, saved again, or swapped.",
      ),
      signer,
    ], about);
  }
  const whole = copy.sha256 === seal.sha256
    ? check("content", "pass", "unaltered", "Every byte is as it was received.")
    : check(
      "content",
      "pass",
      "metadata_removed",
      `The signer removed this copy's metadata for privacy, and vouches that its pixels are those of the original, ${seal.sha256}.`,
    );
  if (signer.outcome === "fail") return conclude([signer], about);

  const checks = [whole, signer, time, ...await checkDevice(copy, seal), checkPlace(copy, seal)];
  if (seal.replay) checks.push(check("replay", "warn", "replay", "The same capture had been submitted before."));
  if (seal.burst) {
    const intact = frameChain(content)?.chain === seal.burst.chain;
    checks.push(
      check(
        "burst",
        intact ? "pass" : "fail",
        intact ? "frames_in_order" : "altered",
        `Its ${seal.burst.frames} frames are ${intact ? "" : "not "}all there, in order.`,
      ),
    );
  }
  return conclude(checks, about);
}

/** Checks a file that carries its seal, or one with a sidecar. The browser, the server and the command line all run this. */
export async function verifyFile(file: Uint8Array, sidecar: string | undefined, keySource: KeySource): Promise<Proof> {
  const carried = sidecar === undefined ? extract(file) : undefined;
  try {
    if (sidecar !== undefined) return await examine(sidecar.trim(), file, true, keySource);
    // Put together again, it must be this very file: so no byte around the token can have changed either.
    if (carried) {
      return await examine(
        carried.token,
        carried.content,
        sameBytes(embed(carried.content, carried.token), file),
        keySource,
      );
    }
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    return conclude([
      check(
        "seal",
        "warn",
        "could_not_check",
        "Signatures cannot be checked here. It takes a recent browser, and an HTTPS address.",
      ),
    ], { sha256: sha256Hex(file) });
  }
  const none = check(
    "seal",
    "note",
    "unsealed",
    "It carries no seal. If it came with a .seal file, check the two together. Messaging apps and editors remove seals.",
  );
  return { status: "unsealed", headline: "This file has no seal", sha256: sha256Hex(file), checks: [none] };
}
