import { Checkpoint } from "../seals/formats.ts";
import { open } from "../seals/jws.ts";
import type { ChainError } from "./chain.ts";
import { merkleRoot } from "./merkle.ts";

/**
 * Holds a stream's hashes, by sequence, against its checkpoints. A chain can be rewritten whole by anyone who can
 * write to the database; a checkpoint needs the signing key as well.
 */
export async function verifyCheckpoints(
  stream: string,
  hashes: Map<number, string>,
  tokens: string[],
  keyIds: Set<string>,
): Promise<ChainError[]> {
  const errors: ChainError[] = [];
  let covered = 0;
  for (const token of tokens) {
    const opened = await open("claimflow-checkpoint", token, Checkpoint);
    const sequence = covered + 1;
    if (!opened || !keyIds.has(opened.keyId) || opened.payload.stream !== stream || opened.payload.first !== sequence) {
      return [...errors, {
        sequence,
        code: "bad_checkpoint",
        message: `The checkpoint from entry ${sequence} is missing or forged.`,
      }];
    }
    const { last, root } = opened.payload;
    const run = Array.from({ length: last - covered }, (_, at) => hashes.get(sequence + at)).filter((hash) =>
      hash !== undefined
    );
    if (!hashes.has(last)) {
      errors.push({
        sequence: last,
        code: "cut_off",
        message: `The ledger was signed up to entry ${last}, which is gone.`,
      });
    } else if (run.some((hash) => !/^[0-9a-f]{64}$/.test(hash)) || merkleRoot(run) !== root) {
      errors.push({
        sequence,
        code: "rewritten",
        message: `Entries ${sequence} to ${last} are not the ones that were signed.`,
      });
    }
    covered = last;
  }
  return errors;
}
