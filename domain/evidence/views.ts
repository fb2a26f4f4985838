import { z } from "zod";
import { Shot } from "../capture/shot.ts";
import { PROMPTS } from "../capture/shutter.ts";
import { CandidateView } from "../facts/views.ts";
import { keyOf } from "../parse.ts";
import { KINDS } from "../privacy/kinds.ts";
import { SealSummary } from "../seals/views.ts";

export const EvidenceRole = z.enum(["upload", "message", "attachment", "inline"]);
export type EvidenceRole = z.infer<typeof EvidenceRole>;

export const EvidenceState = z.enum(["pending", "read", "unreadable"]);
export type EvidenceState = z.infer<typeof EvidenceState>;

export const PhotoTarget = z.enum(["vin", "plate", "serial"]);

/** What the field app says of something captured with it. */
export const OnDevice = z.object({ capturedAt: z.string(), shot: Shot.optional() });
export type OnDevice = z.infer<typeof OnDevice>;

/** What reading a file learned besides its text and facts. */
export const EvidenceDetails = z.object({
  pages: z.array(z.object({ width: z.number(), height: z.number() })).optional(),
  capture: z.object({ takenAt: z.string(), latitude: z.number(), longitude: z.number(), device: z.string() })
    .partial().optional(),
  quality: z.object({
    score: z.number(),
    pass: z.boolean(),
    blur: z.number(),
    glare: z.number(),
    problem: keyOf(PROMPTS).optional(),
  }).optional(),
  subject: z.string().optional(),
  holds: z.array(keyOf(KINDS)).optional().describe("The kinds of personal data in its text."),
  arrivedAltered: z.boolean().optional().describe("It carried a seal that it did not match."),
  warnings: z.array(z.string()).optional(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
  progress: z.object({ done: z.number(), total: z.number() }).optional().describe("Pages, while it is being read."),
});
export type EvidenceDetails = z.infer<typeof EvidenceDetails>;

export const EvidenceView = EvidenceDetails.extend({
  id: z.string(),
  name: z.string(),
  sha256: z.string(),
  size: z.number(),
  mediaType: z.string(),
  kind: z.enum(["photo", "pdf", "email", "text", "audio", "table", "unknown"]),
  role: EvidenceRole,
  parentId: z.string().nullable().describe("The email that it was attached to."),
  state: EvidenceState,
  receivedAt: z.string(),
  onDevice: OnDevice.nullable(),
  seal: SealSummary.nullable(),
  candidates: z.array(CandidateView).describe("Every value read from this file, chosen or not."),
}).meta({ id: "Evidence" });
export type EvidenceView = z.infer<typeof EvidenceView>;

/** The longer side of each size of preview, in pixels. */
export const PREVIEW_SIDES = { thumbnail: 240, page: 1800 } as const;
export type PreviewSize = keyof typeof PREVIEW_SIDES;
