import { z } from "zod";
import { keyOf } from "../parse.ts";
import { Note } from "./notes.ts";
import { CLAIM_STATUSES, CONTACT_CHANNELS } from "./terms.ts";
import { Statement } from "./views.ts";

export const PortalReport = z.strictObject({
  facts: Statement.describe("Needs `insuredName`, `lossDate`, `lossDescription`, and `email` or `phone`."),
  informedBy: keyOf(CONTACT_CHANNELS).default("email"),
}).meta({ id: "PortalReport" });
export type PortalReport = z.infer<typeof PortalReport>;

/** A claim as its parties see it. */
export const Progress = z.object({
  id: z.string(),
  number: z.string(),
  status: keyOf(CLAIM_STATUSES),
  history: z.array(z.object({ status: keyOf(CLAIM_STATUSES), at: z.string() })),
  handler: z.string().nullable(),
  approved: z.object({ amount: z.number(), deductible: z.number(), currency: z.string() }).nullable(),
  rejectedBecause: z.string().nullable(),
  missing: z.array(z.string()),
  notes: z.array(Note).describe("The newest 50 shared notes."),
  documents: z.array(z.object({ id: z.string(), name: z.string(), receivedAt: z.string() })).describe(
    "Those that you sent.",
  ),
}).meta({ id: "Progress" });
export type Progress = z.infer<typeof Progress>;
