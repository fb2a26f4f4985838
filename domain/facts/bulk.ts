import { z } from "zod";
import { keyOf } from "../parse.ts";
import { PROBLEMS } from "../problems.ts";
import { ClaimField } from "./views.ts";

const MOST_ITEMS = 200;

const ItemName = z.object({ claimId: z.string().max(60), field: ClaimField });
export type ItemName = z.infer<typeof ItemName>;

const some = <T extends z.ZodType>(item: T): z.ZodArray<T> =>
  z.array(item).min(1, "Choose at least one value.").max(MOST_ITEMS, `Choose at most ${MOST_ITEMS} values at a time.`);

export const BulkAccept = z.object({
  items: some(ItemName.extend({ revision: z.string().max(200).describe("The `revision` of the fact as you saw it.") })),
});
export type BulkAccept = z.infer<typeof BulkAccept>;

export const BulkAssign = z.object({
  items: some(ItemName),
  assigneeId: z.string().max(60).nullable().describe("Null leaves them to be taken."),
});
export type BulkAssign = z.infer<typeof BulkAssign>;

export const BulkResult = z.object({
  operationId: z.string().describe("Each ledger entry that this made for an item carries it."),
  succeeded: z.number(),
  failed: z.number(),
  results: z.array(ItemName.extend({ error: z.object({ code: keyOf(PROBLEMS), message: z.string() }).nullable() }))
    .describe("In the order of `items`."),
}).meta({ id: "BulkResult" });
export type BulkResult = z.infer<typeof BulkResult>;
