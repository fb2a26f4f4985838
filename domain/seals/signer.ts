import { check, inUtc } from "./circumstances.ts";
import type { Check, KeySet } from "./formats.ts";
import { keyIdOf } from "./jws.ts";

interface Signing {
  issuer: string;
  keyId: string;
  /** When the token says that it was signed. */
  at: string;
  /** The key that signed the copy around it. */
  copyKeyId?: string;
  /** When an outside authority saw it. */
  stampedAt?: string;
}

/** A thief can write any date into a token, so only an outside time stamp can place one before a revocation for certain. */
export async function checkSigner(
  keys: KeySet | undefined,
  { issuer, keyId, at, copyKeyId = keyId, stampedAt }: Signing,
): Promise<Check> {
  if (!keys) {
    return check(
      "signer",
      "warn",
      "could_not_check",
      "The signer's published keys were not to be had, so anyone could have signed this.",
    );
  }
  const known = new Map(
    await Promise.all(keys.keys.map(async (key) => [await keyIdOf(key).catch(() => ""), key] as const)),
  );
  const [key, copyKey] = [known.get(keyId), known.get(copyKeyId)];
  if (!key || !copyKey || (keys.issuer && keys.issuer !== issuer)) {
    return check(
      "signer",
      "fail",
      "unknown_signer",
      "The key that signed it is not among the published keys. Anyone could have signed it.",
    );
  }
  const signed = `Signed by ${keys.name ?? "the holder of the given keys"}`;
  const revokedAt = key.revokedAt ?? copyKey.revokedAt;
  if (!revokedAt) return check("signer", "pass", "known_signer", `${signed}, with a published key.`);
  if (key.revokedAt && at > key.revokedAt) {
    return check("signer", "fail", "revoked_key", `It was signed after its key was revoked, on ${inUtc(revokedAt)}.`);
  }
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
    `${signed}, with a key that was revoked on ${inUtc(revokedAt)}. It says that it is older than that.`,
  );
}
