import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

/** The last entry of a stream. An empty stream has `GENESIS`. */
export interface Head {
  sequence: number;
  hash: string;
}

export const GENESIS: Head = { sequence: 0, hash: "0".repeat(64) };

export interface EntryContent {
  tenantId: string;
  stream: string;
  type: string;
  actorId: string;
  at: string;
  /** JSON. It and its salt are null once erased. */
  payload: string | null;
  salt: string | null;
}

export interface Entry extends EntryContent, Head {
  payloadDigest: string;
  previousHash: string;
}

export interface ChainError {
  sequence: number;
  code:
    | "missing_entry"
    | "broken_link"
    | "altered_entry"
    | "altered_payload"
    | "wrong_head"
    | "bad_checkpoint"
    | "cut_off"
    | "rewritten";
  message: string;
}

const digest = (text: string): string => bytesToHex(sha256(utf8ToBytes(text)));

/** The hash covers the payload's salted digest, not the payload, so that a payload can be erased. */
function hashOf(entry: Omit<Entry, "hash">): string {
  const { tenantId, stream, sequence, type, actorId, at, payloadDigest, previousHash } = entry;
  return digest(JSON.stringify([tenantId, stream, sequence, type, actorId, at, payloadDigest, previousHash]));
}

/** The entry that follows `head`. */
export function chain(head: Head, content: EntryContent & { payload: string; salt: string }): Entry {
  const entry = {
    ...content,
    sequence: head.sequence + 1,
    payloadDigest: digest(content.salt + content.payload),
    previousHash: head.hash,
  };
  return { ...entry, hash: hashOf(entry) };
}

/** The faults of one entry, taken alone. */
export function verifyEntry(entry: Entry): ChainError[] {
  const { sequence, payload, salt } = entry;
  const errors: ChainError[] = [];
  if (hashOf(entry) !== entry.hash) {
    errors.push({ sequence, code: "altered_entry", message: `Entry ${sequence} was changed after it was written.` });
  }
  const erased = payload === null && salt === null;
  if (!erased && digest(`${salt}${payload}`) !== entry.payloadDigest) {
    errors.push({ sequence, code: "altered_payload", message: `The details of entry ${sequence} were changed.` });
  }
  return errors;
}

/** Every fault in a stream's entries, given in order. `expected` is the head as recorded outside the ledger. */
export function verifyChain(entries: Entry[], expected?: Head, from: Head = GENESIS): ChainError[] {
  const errors: ChainError[] = [];
  let previous = from;
  for (const entry of entries) {
    const { sequence } = entry;
    if (sequence !== previous.sequence + 1) {
      const lost = previous.sequence + 1;
      errors.push({ sequence: lost, code: "missing_entry", message: `Entry ${lost} is missing.` });
    } else if (entry.previousHash !== previous.hash) {
      errors.push({ sequence, code: "broken_link", message: `Entry ${sequence} does not follow the one before it.` });
    }
    errors.push(...verifyEntry(entry));
    previous = entry;
  }
  if (expected && (previous.sequence !== expected.sequence || previous.hash !== expected.hash)) {
    const message = `The ledger does not end with entry ${expected.sequence} as it was written.`;
    errors.push({ sequence: expected.sequence, code: "wrong_head", message });
  }
  return errors;
}
