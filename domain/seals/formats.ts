/** What is signed. `docs/seals.md` specifies these; a released version never changes. */
import { z } from "zod";
import { keyOf } from "../parse.ts";
import { PIN_SOURCES, PLACE_VERDICTS } from "./geofence.ts";

const Hash = z.string().regex(/^[0-9a-f]{64}$/);
const Nonce = z.string().regex(/^[0-9a-f]{32}$/);
const Instant = z.iso.datetime({ offset: true });

export const Coordinates = z.object({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});
export const Fix = Coordinates.extend({ accuracyMeters: z.number().min(0).optional() });
export const Pin = Coordinates.extend({ source: keyOf(PIN_SOURCES) });
export type Pin = z.infer<typeof Pin>;

/** Signed by a phone at the moment of capture, with or without a signal. */
export const CaptureStatement = z.object({
  v: z.literal(1),
  sha256: Hash,
  nonce: Nonce,
  capturedAt: Instant,
  position: Fix.optional(),
});
export type CaptureStatement = z.infer<typeof CaptureStatement>;

/** Signed once, in the commit that takes the evidence in. It holds no coordinates, so it can go to anyone. */
export const Seal = z.object({
  v: z.literal(1),
  issuer: z.string(),
  evidenceId: z.string(),
  sha256: Hash,
  size: z.number(),
  nonce: Nonce,
  sealedAt: Instant,
  place: keyOf(PLACE_VERDICTS),
  replay: z.boolean(),
  foundIn: Hash.optional(),
  burst: z.object({ frames: z.number(), chain: Hash }).optional(),
  device: z.object({
    signature: z.enum(["valid", "not_enrolled", "invalid", "none"]),
    keyId: z.string().optional(),
    statementSha256: Hash.optional(),
    capturedAt: Instant,
    /** The server's clock less the device's, when it was sent. */
    skewSeconds: z.number().optional(),
    /** It was chosen from the phone's files, so `capturedAt` is not when it was made. */
    picked: z.boolean(),
  }).optional(),
});
export type Seal = z.infer<typeof Seal>;

export const Disclosure = z.enum(["exact", "coarse", "verdict"]).describe("How much of the position a copy tells.");
export type Disclosure = z.infer<typeof Disclosure>;

/** Signed for each copy that leaves. It wraps the seal, so that no byte of what a copy carries is unsigned. */
export const Copy = z.object({
  v: z.literal(1),
  /** Of the content that this token goes with. It differs from the seal's only if metadata was removed. */
  sha256: Hash,
  /** It was drawn again as a JPEG, since its format's metadata cannot be taken out. */
  converted: z.boolean().optional(),
  /** It came in with an earlier seal that it did not match. */
  arrivedAltered: z.boolean().optional(),
  seal: z.string(),
  /** RFC 3161, as base64, over the SHA-256 of `seal`. */
  timestamp: z.string().optional(),
  statement: z.string().optional(),
  /** Against the claim's pin as it is now, which may have been set after the seal was made. */
  place: z.object({
    verdict: keyOf(PLACE_VERDICTS),
    radiusMeters: z.number(),
    disclosure: Disclosure,
    /** When the pin was last set, if that was after the seal. */
    pinnedAt: Instant.optional(),
    /** An earlier pin, since the seal was made, put it outside. */
    wasOutside: z.boolean().optional(),
    source: z.enum(["device", "metadata"]).optional(),
    position: Fix.optional(),
  }),
});
export type Copy = z.infer<typeof Copy>;

export const Checkpoint = z.object({
  v: z.literal(1),
  issuer: z.string(),
  stream: z.string(),
  first: z.number(),
  last: z.number(),
  /** The Merkle root of those entries' hashes. */
  root: Hash,
  at: Instant,
});
export type Checkpoint = z.infer<typeof Checkpoint>;

/** Signed over a custody export. Its subject is a claim's id, or a file's. */
export const CustodyExport = z.object({
  v: z.literal(1),
  issuer: z.string(),
  subject: z.string(),
  at: Instant,
  sha256: Hash,
});
export type CustodyExport = z.infer<typeof CustodyExport>;

export const Deletion = z.object({
  v: z.literal(1),
  issuer: z.string(),
  deletedAt: Instant,
  files: z.array(z.object({ evidenceId: z.string(), sha256: Hash, sealSha256: Hash })),
});
export type Deletion = z.infer<typeof Deletion>;

/** A JWK Set, with who it belongs to. */
export const KeySet = z.object({
  issuer: z.string().optional(),
  name: z.string().optional(),
  keys: z.array(z.object({
    kty: z.string(),
    crv: z.string(),
    x: z.string(),
    kid: z.string().optional(),
    use: z.string().optional(),
    alg: z.string().optional(),
    createdAt: z.string().optional(),
    retiredAt: z.string().optional(),
    revokedAt: z.string().optional(),
  })),
  timestampRoots: z.array(z.string()).optional().describe(
    "Certificates, as base64 DER, of the time-stamp authorities in use.",
  ),
}).meta({ id: "KeySet" });
export type KeySet = z.infer<typeof KeySet>;

export const Check = z.object({
  name: z.enum(["seal", "signer", "content", "time", "device", "place", "replay", "burst", "bundle", "custody"]),
  outcome: z.enum(["pass", "note", "warn", "fail"]),
  code: z.string(),
  message: z.string(),
}).meta({ id: "Check" });
export type Check = z.infer<typeof Check>;

export const Proof = z.object({
  status: z.enum(["verified", "warning", "failed", "unsealed"]),
  headline: z.string(),
  sha256: z.string().describe("Of the content, without its seal."),
  issuer: z.string().optional(),
  keyId: z.string().optional(),
  evidenceId: z.string().optional(),
  checks: z.array(Check),
}).meta({ id: "Proof" });
export type Proof = z.infer<typeof Proof>;
