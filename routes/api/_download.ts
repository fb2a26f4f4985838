import { z } from "zod";

interface Named {
  name: string;
  mediaType: string;
}

export const Bytes = { schema: z.string().meta({ format: "binary" }) };
export const A_FILE = { 200: { description: "The file", content: { "*/*": Bytes } } };

/** Always a download, never shown in our origin, under a name that cannot break out of the header (RFC 6266). */
export function asAttachment(name: string): string {
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${name.replace(/[^\w .()-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

export function downloadHeaders({ name, mediaType }: Named): Record<string, string> {
  return { "Content-Type": mediaType, "Content-Disposition": asAttachment(name) };
}

/** Text or bytes that a browser saves as a file. */
export function download(file: Named & ({ text: string } | { bytes: Uint8Array<ArrayBuffer> })): Response {
  return new Response("text" in file ? file.text : file.bytes, { headers: downloadHeaders(file) });
}
