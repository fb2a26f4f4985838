import { z } from "zod";
import { counted } from "../format.ts";
import { verifyEntry } from "../ledger/chain.ts";
import { rootFromPath } from "../ledger/merkle.ts";
import { check } from "./circumstances.ts";
import { type Check, Checkpoint, type KeySet } from "./formats.ts";
import { open } from "./jws.ts";
import { keysById } from "./verify.ts";

const Hash = z.string().regex(/^[0-9a-f]{64}$/);

export const CustodyEntry = z.object({
  tenantId: z.string(),
  stream: z.string(),
  sequence: z.number(),
  type: z.string(),
  actorId: z.string(),
  at: z.string(),
  payload: z.string().nullable(),
  salt: z.string().nullable(),
  payloadDigest: Hash,
  previousHash: Hash,
  hash: Hash,
  /** Which of the record's checkpoints covers it, and the way from its hash to that checkpoint's root. */
  proof: z.object({ checkpoint: z.number(), path: z.array(Hash) }).nullable(),
  /** For people; these two are not signed. */
  actor: z.string().optional(),
  summary: z.string().optional(),
});
export type CustodyEntry = z.infer<typeof CustodyEntry>;

/** Ledger entries that can each be checked alone, against a signed checkpoint. */
export const CustodyRecord = z.object({ entries: z.array(CustodyEntry), checkpoints: z.array(z.string()) }).meta({
  id: "CustodyRecord",
});
export type CustodyRecord = z.infer<typeof CustodyRecord>;

export async function checkCustody(json: string, keys?: KeySet): Promise<Check> {
  const broken = check("custody", "fail", "altered", "The custody record does not match its signed checkpoints.");
  const record = await Promise.resolve().then(() => CustodyRecord.parse(JSON.parse(json))).catch(() => undefined);
  if (!record) return broken;
  const known = await keysById(keys);
  const checkpoints = await Promise.all(
    record.checkpoints.map((token) => open("claimflow-checkpoint", token, Checkpoint)),
  );
  const sound = record.entries.every((entry) => {
    const { payload: signed, keyId = "" } = checkpoints[entry.proof?.checkpoint ?? -1] ?? {};
    if (!signed || !entry.proof || (keys && !known.has(keyId)) || verifyEntry(entry).length > 0) return false;
    return signed.stream === entry.stream &&
      signed.root ===
        rootFromPath(entry.hash, entry.sequence - signed.first, signed.last - signed.first + 1, entry.proof.path);
  });
  const message = `${
    counted(record.entries.length, "custody entry", "custody entries")
  } proved to be in the signer's ledger. There may be others.`;
  return sound ? check("custody", "pass", "included", message) : broken;
}
