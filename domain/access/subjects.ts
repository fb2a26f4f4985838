import { z } from "zod";
import { CLAIM_FIELDS, type Field, FIELDS } from "../facts/fields.ts";
import { keysOf } from "../keys.ts";

/** The parts of a claim that a role can have or lack as a whole. */
export const PARTS = {
  files: "Files",
  notes: "Notes",
  parties: "Parties",
  messages: "Messages",
  settlement: "Reserves and settlement",
} as const;
export type Part = keyof typeof PARTS;

/** Whatever of a claim has an access of its own. */
export type Subject = Field | Part;
export const SUBJECTS: Subject[] = [...CLAIM_FIELDS, ...keysOf(PARTS)];
export const Subject = z.enum(SUBJECTS);

export const isPart = (subject: Subject): subject is Part => subject in PARTS;
export const subjectName = (subject: Subject): string => (isPart(subject) ? PARTS[subject] : FIELDS[subject].label);

/** From the least strict to the most. A masked value shows that it exists; a hidden one does not. */
export const ACCESS = { edit: "Edit", read: "Read", mask: "Masked", hide: "Hidden" } as const;
export type Access = keyof typeof ACCESS;

export const isShown = (access: Access): boolean => access === "edit" || access === "read";

/** The fields that each part would give away. It is hidden while any of them is not shown. */
export const GIVES_AWAY: Partial<Record<Part, Field[]>> = {
  parties: ["insuredName", "phone", "email", "otherParties"],
  messages: CLAIM_FIELDS,
  settlement: ["amount"],
};

export const MASK = "••••••";
