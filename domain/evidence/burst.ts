/** A burst is one file: a ZIP of its untouched frames, which `docs/core.md` lays out. */
export const BURST_MEDIA_TYPE = "application/vnd.claimflow.burst+zip";

export const BURST_LIMITS = {
  frames: 32,
  frameBytes: 32 * 1024 * 1024,
} as const;

/** What became of a burst's frames. They are counted from 0, in the order of the file. */
export interface BurstSummary {
  /** The best single frame. The fused picture lies where this frame does. */
  reference: number;
  frames: { used: boolean; reason?: "blurred" | "misaligned" | "glare" | "damaged" }[];
}
