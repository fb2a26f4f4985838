import { z } from "zod";
import { Named } from "../access/people.ts";
import { Paging } from "../parse.ts";

export const EventView = z.object({
  sequence: z.number(),
  type: z.string(),
  at: z.string(),
  actor: Named,
  summary: z.string().describe("The entry as a sentence."),
  payload: z.unknown(),
  payloadDigest: z.string(),
  previousHash: z.string(),
  hash: z.string(),
}).meta({ id: "Event" });
export type EventView = z.infer<typeof EventView>;

export const Verdict = z.object({
  valid: z.boolean(),
  entries: z.number(),
  signed: z.number().describe("How many of them are under a signed checkpoint."),
  errors: z.array(z.object({ sequence: z.number(), code: z.string(), message: z.string() })),
}).meta({ id: "LedgerVerdict" });
export type Verdict = z.infer<typeof Verdict>;

export const ActivityQuery = Paging.extend({
  q: z.string().max(200).optional().describe("Only claims that these words find."),
  actor: z.string().max(60).optional().describe("`me`, `people` for all but ClaimFlow itself, or a member's id."),
});
export type ActivityQuery = z.infer<typeof ActivityQuery>;

export const ActivityView = EventView.pick({ type: true, at: true, actor: true, summary: true })
  .extend({ claimId: z.string(), claimNumber: z.string() }).meta({ id: "Activity" });
export type ActivityView = z.infer<typeof ActivityView>;
