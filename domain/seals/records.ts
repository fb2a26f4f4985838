/** The two signed things that are not evidence: a custody export, and a deletion receipt. */
import { decodeJwt, decodeProtectedHeader } from "jose";
import { sha256Hex } from "../../wasm/sha256.ts";
import { counted } from "../format.ts";
import { check, inUtc } from "./circumstances.ts";
import { checkCustody, CustodyRecord } from "./custody.ts";
import { type Check, Deletion, type KeySet, type Proof } from "./formats.ts";
import { open } from "./jws.ts";
import { conclude, keysById, type KeySource } from "./verify.ts";

const MOST_BYTES = 64 * 1024 * 1024;

/** A token from the record, which tells its kind and its issuer. */
function firstToken(text: string): { typ?: string; issuer: string } | undefined {
  try {
    const token = text.startsWith("{") ? CustodyRecord.parse(JSON.parse(text)).checkpoints[0] ?? "" : text;
    return { typ: decodeProtectedHeader(token).typ, issuer: String(decodeJwt(token).issuer) };
  } catch {
    return undefined;
  }
}

async function checkReceipt(token: string, keys?: KeySet): Promise<Check> {
  const opened = await open("claimflow-deletion", token, Deletion);
  if (!opened) return check("custody", "fail", "altered", "The receipt has been changed or damaged.");
  if (keys && !(await keysById(keys)).has(opened.keyId)) {
    return check("signer", "fail", "unknown_signer", "The key that signed it is not among the published keys.");
  }
  const { files, deletedAt } = opened.payload;
  return check(
    "custody",
    "pass",
    "deleted",
    `It is a receipt for deleting ${counted(files.length, "file")} on ${inUtc(deletedAt)}: ${
      files.map(({ sha256 }) => sha256).join(", ")
    }.`,
  );
}

/** The verdict on a record, or nothing if these bytes are none. */
export async function verifyRecord(bytes: Uint8Array, keySource: KeySource): Promise<Proof | undefined> {
  const text = bytes.length <= MOST_BYTES && [0x7b, 0x65].includes(bytes[0] ?? 0)
    ? new TextDecoder().decode(bytes).trim()
    : "";
  const { typ, issuer = "" } = firstToken(text) ?? {};
  if (typ !== "claimflow-deletion" && typ !== "claimflow-checkpoint") return undefined;
  const keys = await keySource(issuer);
  const checks = [typ === "claimflow-deletion" ? await checkReceipt(text, keys) : await checkCustody(text, keys)];
  if (!keys) checks.push(check("signer", "warn", "could_not_check", "The signer's published keys were not to be had."));
  return conclude(checks, { sha256: sha256Hex(bytes), issuer: checks[0]?.outcome === "pass" ? keys?.name : undefined });
}
