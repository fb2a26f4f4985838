/** What ClaimFlow takes. Input past a limit is refused before the work begins, with a message that names the limit. */
export const LIMITS = {
  fileBytes: 200 * 1024 * 1024,
  filesPerRequest: 500,
  requestBytes: 2 * 1024 ** 3,
  pixels: 150_000_000,
  pages: 1000,
  /** Messages attached to messages, below the one received. */
  mailDepth: 8,
  /** Characters of one file's text that are kept and searched for facts. */
  textLength: 2_000_000,
} as const;

/** What someone with no account may send. The reports are counted for each network address. */
export const PORTAL_LIMITS = {
  fileBytes: 50 * 1024 ** 2,
  filesPerRequest: 30,
  requestBytes: 200 * 1024 ** 2,
  reportsAnHour: 30,
} as const;

export type UploadLimits = Record<"fileBytes" | "filesPerRequest" | "requestBytes", number>;
