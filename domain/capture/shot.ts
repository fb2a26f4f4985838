import { z } from "zod";
import { keyOf } from "../parse.ts";
import { GUIDES } from "./guides.ts";

/** How a photo was taken, as its device tells it. What a device cannot measure is absent. */
export const Shot = z.object({
  guide: keyOf(GUIDES),
  trigger: z.enum(["auto", "manual", "picked"]),
  /** Set for a burst. */
  frames: z.number().int().optional(),
  score: z.number().min(0).max(1).optional().describe("The quality meter at the moment of capture."),
  tiltDegrees: z.number().optional(),
  torch: z.boolean().optional(),
  rulesVersion: z.number().int(),
}).meta({ id: "Shot" });
export type Shot = z.infer<typeof Shot>;
