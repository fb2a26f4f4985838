import { z } from "zod";
import { counted } from "../format.ts";
import { verifyEntry } from "../ledger/chain.ts";
import { rootFromPath } from "../ledger/merkle.ts";
import { check, inUtc } from "./circumstances.ts";
import { type Check, Checkpoint, CustodyExport, type KeySet } from "./formats.ts";
import { digestOf, open } from "./jws.ts";
import { checkSigner } from "./signer.ts";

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
  payloadDigest: z.string(),
  previousHash: z.string(),
  hash: z.string(),
  /** Which of the record's checkpoints covers it, and the way from its hash to that checkpoint's root. */
  proof: z.object({ checkpoint: z.number(), path: z.array(Hash) }).nullable(),
  actor: z.string().optional(),
  summary: z.string().optional(),
});
export type CustodyEntry = z.infer<typeof CustodyEntry>;

/** Ledger entries that can each be checked against a checkpoint, under one signature that says that these are all. */
export const CustodyRecord = z.object({
  entries: z.array(CustodyEntry),
  checkpoints: z.array(z.string()),
  signature: z.string(),
})
  .meta({ id: "CustodyRecord" });
export type CustodyRecord = z.infer<typeof CustodyRecord>;

export const recordDigest = ({ entries, checkpoints }: Omit<CustodyRecord, "signature">): string =>
  digestOf(JSON.stringify([entries, checkpoints]));

/** The record with its keys in the order that they were written in, since that is what was signed. */
export function readRecord(json: string): CustodyRecord | undefined {
  try {
    const record = JSON.parse(json);
    return CustodyRecord.safeParse(record).success ? record : undefined;
  } catch {
    return undefined;
  }
}

function isIncluded(entry: CustodyEntry, signed?: Checkpoint): boolean {
  if (!signed || !entry.proof || signed.stream !== entry.stream || verifyEntry(entry).length > 0) return false;
  return signed.root ===
    rootFromPath(entry.hash, entry.sequence - signed.first, signed.last - signed.first + 1, entry.proof.path);
}

/** `evidenceId` is the file whose record it must be, if it came in a bundle. */
export async function checkCustody(json: string, keys?: KeySet, evidenceId?: string): Promise<Check[]> {
  const record = readRecord(json);
  const opened = record && await open("claimflow-custody", record.signature, CustodyExport);
  if (
    !opened || opened.payload.sha256 !== recordDigest(record) || (evidenceId && opened.payload.subject !== evidenceId)
  ) {
    return [check("custody", "fail", "altered", "This is not the custody record that was signed.")];
  }
  const { issuer, at } = opened.payload;
  const checkpoints = await Promise.all(
    record.checkpoints.map((token) => open("claimflow-checkpoint", token, Checkpoint)),
  );
  const unproved =
    record.entries.filter((entry) => !isIncluded(entry, checkpoints[entry.proof?.checkpoint ?? -1]?.payload)).length;
  const entries = (count: number): string => counted(count, "entry", "entries");
  return [
    await checkSigner(keys, { issuer, at, keyId: opened.keyId }),
    unproved > 0
      ? check("custody", "fail", "broken_ledger", `${entries(unproved)} cannot be proved to be in the signer's ledger.`)
      : check(
        "custody",
        "pass",
        "included",
        `The record is as exported on ${inUtc(at)}: ${entries(record.entries.length)}, each under a signed checkpoint.`,
      ),
  ];
}
