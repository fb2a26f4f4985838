import type { Download } from "../services/quality/report.ts";

/** An answer that a browser saves as a file. */
export function download({ name, mediaType, text }: Download): Response {
  return new Response(text, {
    headers: { "Content-Type": mediaType, "Content-Disposition": `attachment; filename="${name}"` },
  });
}
