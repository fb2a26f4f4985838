import { actingAs, readAnswer, unreachable } from "./api.ts";

/** Hands the browser something to save. */
export function saveFile(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves what the API gives at a path. Unlike a link, a refusal is thrown, and the page stays. */
export async function downloadFrom(path: string): Promise<void> {
  const response = await fetch(`/api/v1${path}`, { headers: [actingAs()] }).catch(() => Promise.reject(unreachable()));
  if (!response.ok) readAnswer(response.status, await response.text());
  saveFile(
    decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "file"),
    await response.blob(),
  );
}
