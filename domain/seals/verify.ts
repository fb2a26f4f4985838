import { sha256Hex } from "../../wasm/sha256.ts";
import { check, checkDevice, checkPlace, checkTime } from "./circumstances.ts";
import { type Check, Copy, type KeySet, type Proof, Seal } from "./formats.ts";
import { frameChain } from "./frame-chain.ts";
import { open } from "./jws.ts";
import { checkSigner } from "./signer.ts";
import { embed, extract } from "./xmp.ts";

/** Gives an issuer's published keys: an empty set if there is no such issuer, and nothing if they cannot be had. */
export type KeySource = (issuer: string) => Promise<KeySet | undefined>;

const HEADLINES: Record<string, string> = {
  altered: "This file has been altered since it was sealed",
  bundle_changed: "This bundle is not as it was made",
  unknown_signer: "This was sealed by an unknown signer",
  could_not_check: "The seal could not be checked",
};

export function conclude(checks: Check[], about: Pick<Proof, "sha256" | "issuer" | "keyId" | "evidenceId">): Proof {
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

function checkContent({ sha256, converted, arrivedAltered }: Copy, seal: Seal): Check {
  const kept = sha256 === seal.sha256
    ? check("content", "pass", "unaltered", "Every byte is as it was received.")
    : converted
    ? check(
      "content",
      "pass",
      "converted",
      `For privacy, the signer saved this JPEG, with no metadata, from the original ${seal.sha256}.`,
    )
    : check(
      "content",
      "pass",
      "metadata_removed",
      `The signer removed this copy's metadata for privacy, and vouches that its pixels are those of the original, ${seal.sha256}.`,
    );
  const before = "But it was received with an earlier seal that it did not match, so it had been changed before that.";
  return arrivedAltered ? check("content", "warn", "arrived_altered", `${kept.message} ${before}`) : kept;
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
  const signer = await checkSigner(keys, {
    issuer: seal.issuer,
    at: seal.sealedAt,
    keyId: inner.keyId,
    copyKeyId: outer.keyId,
    stampedAt,
  });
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
  if (signer.outcome === "fail") return conclude([signer], about);

  const checks = [checkContent(copy, seal), signer, time, ...await checkDevice(copy, seal), checkPlace(copy, seal)];
  if (seal.replay) checks.push(check("replay", "warn", "replay", "The same capture had been submitted before."));
  if (seal.burst && sha256 === seal.sha256) {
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
  return conclude(checks, { ...about, evidenceId: seal.evidenceId });
}

/** Checks a file that carries its seal, or one with a sidecar. The browser, the server and the command line all run this. */
export async function verifyFile(file: Uint8Array, sidecar: string | undefined, keySource: KeySource): Promise<Proof> {
  const carried = extract(file);
  try {
    if (sidecar !== undefined) {
      const beside = await examine(sidecar.trim(), file, true, keySource);
      // A sealed copy may come with its original's sidecar. Then it is the seal inside that is checked.
      const ofOriginal = carried && beside.status === "failed" &&
        (await examine(sidecar.trim(), carried.content, true, keySource)).status !== "failed";
      if (!ofOriginal) return beside;
    }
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
