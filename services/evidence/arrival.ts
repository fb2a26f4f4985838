import type { StoredBlob } from "../../db/blobs.ts";
import type { EvidenceRole } from "../../domain/evidence/views.ts";
import { sniff } from "../../readers/sniff.ts";
import type { Context } from "../context.ts";
import type { Arrival } from "./add.ts";

/** How much of a file's start is enough to tell its type. */
export const HEAD_BYTES = 64 * 1024;

/** Stored bytes as they are about to become evidence. The type comes from `head`, never from the name. */
export function arrivalOf(name: string, role: EvidenceRole, { sha256, size }: StoredBlob, head: Uint8Array): Arrival {
  return { name, role, sha256, size, ...sniff(head) };
}

/** Stores bytes or text that are already in memory. */
export async function storeArrival(
  ctx: Context,
  name: string,
  role: EvidenceRole,
  content: Uint8Array | string,
): Promise<Arrival> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return arrivalOf(name, role, await ctx.blobs.put(ctx.tenant.id, bytes), bytes);
}
