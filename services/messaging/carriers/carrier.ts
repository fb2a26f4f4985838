import type { ClaimRow } from "../../../db/schema/claims.ts";
import type { MessageRow } from "../../../db/schema/messaging.ts";
import type { Letter } from "../../../domain/messaging/formats.ts";
import type { Context } from "../../context.ts";
import type { Download } from "../../seals/copies.ts";

export interface Parcel {
  message: MessageRow;
  letter: Letter;
  /** Its attachments, as they may leave. */
  files: Download[];
  claim?: ClaimRow;
  stopping?: AbortSignal;
}

/** How an attempt ended. `later` is tried again; `waiting` means that nothing is set up to carry it. */
export interface Outcome {
  status: "sent" | "delivered" | "failed" | "blocked" | "opted_out" | "waiting" | "later";
  detail: string;
}

/** Takes a message to one kind of outside service. Anything that it throws counts as `later`. */
export type Carrier = (ctx: Context, parcel: Parcel) => Promise<Outcome>;
