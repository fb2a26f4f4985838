import { z } from "zod";
import { Named } from "../access/people.ts";
import { line, prose } from "../parse.ts";

export const NewNote = z.object({
  text: prose(10_000),
  shared: z.boolean().default(false).describe("Shown in the portal, and sent to the parties who are kept informed."),
}).meta({ id: "NewNote" });
export type NewNote = z.infer<typeof NewNote>;

export const Note = NewNote.extend({ id: z.string(), author: Named, createdAt: z.string() }).meta({ id: "Note" });
export type Note = z.infer<typeof Note>;

export const NewExcerpt = z.object({
  section: line(120).describe("Where it stands in the policy, such as “Section I, Exclusions 3”."),
  text: prose(10_000).describe("The policy's own words."),
  evidenceId: z.string().nullable().default(null).describe("The file of this claim that it is quoted from."),
}).meta({ id: "NewExcerpt" });
export type NewExcerpt = z.infer<typeof NewExcerpt>;

export const Excerpt = NewExcerpt.extend({
  id: z.string(),
  approvedBy: z.string().nullable().describe("Who vouched that these are the words of this claim's policy."),
  createdAt: z.string(),
}).meta({ id: "Excerpt" });
export type Excerpt = z.infer<typeof Excerpt>;
