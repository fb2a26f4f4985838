import { z } from "zod";
import { keyOf, line } from "../parse.ts";
import { Coordinates, Disclosure, Proof } from "./formats.ts";
import { PLACE_VERDICTS } from "./geofence.ts";

export const SealSummary = z.object({
  sealedAt: z.string(),
  timestamped: z.boolean(),
  device: z.enum(["valid", "not_enrolled", "invalid", "none"]).nullable(),
  clockSkewSeconds: z.number().nullable(),
  replay: z.boolean(),
  arrivedAltered: z.boolean(),
  place: keyOf(PLACE_VERDICTS),
}).meta({ id: "SealSummary" });
export type SealSummary = z.infer<typeof SealSummary>;

export const NewShare = z.object({ recipient: line(120), location: Disclosure.default("verdict") });
export type NewShare = z.infer<typeof NewShare>;
export const Share = NewShare.extend({ id: z.string(), expiresAt: z.string() }).meta({ id: "Share" });
export type Share = z.infer<typeof Share>;

export const EvidenceProof = Proof.extend({
  derivatives: z.array(z.object({ variant: z.string(), sha256: z.string(), originalSha256: z.string() })),
}).meta({ id: "EvidenceProof" });
export type EvidenceProof = z.infer<typeof EvidenceProof>;

export const PinChange = z.object({
  position: Coordinates.nullable().describe("Null takes the pin away."),
  source: z.enum(["typed", "adjuster"]).default("typed"),
});
export type PinChange = z.infer<typeof PinChange>;

export const Hold = z.object({ reason: z.string(), by: z.string(), since: z.string() });
export type Hold = z.infer<typeof Hold>;

export const DeviceView = z.object({
  id: z.string(),
  name: z.string(),
  owner: z.string(),
  enrolledAt: z.string(),
  revokedAt: z.string().nullable(),
})
  .meta({ id: "Device" });
export type DeviceView = z.infer<typeof DeviceView>;

export const Enrolment = z.object({
  name: line(200),
  key: z.object({ kty: z.literal("EC"), crv: z.literal("P-256"), x: z.string().length(43), y: z.string().length(43) }),
});
export type Enrolment = z.infer<typeof Enrolment>;
