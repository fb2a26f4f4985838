/** What a device sends. A phone can stay offline across many releases, so a format, once released, is taken for good. */
import { z } from "zod";
import { Named, WorkspaceSettings } from "../access/people.ts";
import { ClaimView } from "../claims/views.ts";
import { Anchor, ClaimField } from "../facts/views.ts";
import { Currency, line } from "../parse.ts";
import { CaptureRules } from "../rulesets/capture.ts";
import { Requirements } from "../rulesets/requirements.ts";
import { ThresholdRules } from "../rulesets/thresholds.ts";
import { Coordinates } from "../seals/formats.ts";
import { Shot } from "./shot.ts";

const Sha256 = z.string().regex(/^[0-9a-f]{64}$/, "Give a SHA-256 in lower-case hexadecimal.");

const DeviceReading = z.object({
  field: z.enum(["vin", "licensePlate", "serialNumber"]),
  value: line(100),
  confidence: z.number().min(0).max(1),
  anchor: Anchor.optional(),
  model: line(200),
  doubt: line(500).optional(),
});
export type DeviceReading = z.infer<typeof DeviceReading>;

const Content = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("file"),
    name: z.string().max(1000),
    sha256: Sha256,
    size: z.number().int().min(0),
    shot: Shot,
    readings: z.array(DeviceReading).max(20),
  }),
  z.object({ kind: z.literal("note"), text: z.string().min(1).max(100_000) }),
  z.object({
    kind: z.literal("value"),
    field: ClaimField,
    value: z.union([z.string().max(5000), z.number()]),
    currency: Currency.optional(),
    over: z.string().describe("The revision of the fact that the person saw, or `*` to replace whatever is there."),
  }),
  z.object({ kind: z.literal("pin"), position: Coordinates }),
  z.object({ kind: z.literal("consent"), given: z.boolean(), text: line(1000) }),
  z.object({ kind: z.literal("plate_lookup"), plate: line(20), region: line(40) }),
]);
export type ItemContent = z.infer<typeof Content>;

export const SyncItem = z.object({
  format: z.literal(1),
  claim: z.union([z.object({ id: z.string() }), z.object({ clientId: z.uuid() })])
    .describe("A claim that the server knows, or the device's own id for one that it started."),
  capturedAt: z.iso.datetime({ offset: true }).describe("The device's clock, with its offset."),
  content: Content,
  statement: z.string().max(4000).optional().describe("The device's signature on a file or note; see docs/seals.md."),
}).meta({ id: "SyncItem" });
export type SyncItem = z.infer<typeof SyncItem>;

export const Receipt = z.object({
  claimId: z.string(),
  claimNumber: z.string(),
  claimVersion: z.number(),
  evidenceId: z.string().optional(),
  sha256: Sha256.optional().describe("Of the bytes that the server now holds. Delete your copy only if it matches."),
}).meta({ id: "Receipt" });
export type Receipt = z.infer<typeof Receipt>;

export const FieldProfile = z.object({
  member: Named.extend({ role: z.string(), rights: z.string().describe("Changes whenever what they may see does.") }),
  workspace: WorkspaceSettings,
  capture: CaptureRules,
  captureVersion: z.number(),
  thresholds: ThresholdRules,
  requirements: Requirements,
  canLookUpPlates: z.boolean(),
}).meta({ id: "FieldProfile" });
export type FieldProfile = z.infer<typeof FieldProfile>;

export const SyncPage = z.object({
  data: z.array(ClaimView).describe("The held claims that changed after the cursor."),
  nextCursor: z.string().describe("Keep it for the next call, whether or not there is `more`."),
  more: z.boolean(),
  heldIds: z.array(z.string()).describe("Every claim to hold. Drop any other."),
  profile: FieldProfile,
}).meta({ id: "SyncPage" });
export type SyncPage = z.infer<typeof SyncPage>;
