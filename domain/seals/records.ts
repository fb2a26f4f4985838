/** The two signed things that are not evidence: a custody export, and a deletion receipt. */
import { decodeJwt, decodeProtectedHeader } from "jose";
import { sha256Hex } from "../../wasm/sha256.ts";
import { counted } from "../format.ts";
import { check, inUtc } from "./circumstances.ts";
import { checkCustody, readRecord } from "./custody.ts";
import { type Check, Deletion, type KeySet, type Proof } from "./formats.ts";
import { open } from "./jws.ts";
import { checkSigner } from "./signer.ts";
import { conclude, type KeySource } from "./verify.ts";

const MOST_BYTES = 64 * 1024 * 1024;

/** What a record says that it is, and whose. */
function claimedBy(text: string): { typ?: string; issuer: string } | undefined {
  try {
    const token = readRecord(text)?.signature ?? text;
    return { typ: decodeProtectedHeader(token).typ, issuer: String(decodeJwt(token).issuer) };
  } catch {
    return undefined;
  }
}

async function checkReceipt(token: string, keys?: KeySet): Promise<Check[]> {
  const opened = await open("claimflow-deletion", token, Deletion);
  if (!opened) return [check("custody", "fail", "altered", "The receipt has been changed or damaged.")];
  const { issuer, files, deletedAt: at } = opened.payload;
  const says = `It is a receipt for deleting ${counted(files.length, "file")} on ${inUtc(at)}: ${
    files.map(({ sha256 }) => sha256).join(", ")
  }.`;
  return [await checkSigner(keys, { issuer, at, keyId: opened.keyId }), check("custody", "pass", "deleted", says)];
}

/** The verdict on a record, or nothing if these bytes are none. */
export async function verifyRecord(bytes: Uint8Array, keySource: KeySource): Promise<Proof | undefined> {
  const likely = bytes.length <= MOST_BYTES && /^\s*(\{|eyJ)/.test(new TextDecoder().decode(bytes.subarray(0, 16)));
  const text = likely ? new TextDecoder().decode(bytes).trim() : "";
  const { typ, issuer = "" } = claimedBy(text) ?? {};
  if (typ !== "claimflow-deletion" && typ !== "claimflow-custody") return undefined;
  const checks = await (typ === "claimflow-deletion" ? checkReceipt : checkCustody)(text, await keySource(issuer));
  const refuted = checks.filter(({ outcome }) => outcome === "fail");
  return conclude(refuted.length > 0 ? refuted : checks, { sha256: sha256Hex(bytes) });
}
