import { z } from "zod";
import { Email, keyOf, line } from "../parse.ts";
import { CONTACT_CHANNELS, PARTY_ROLES } from "./terms.ts";

export const PartyDetails = z.object({
  role: keyOf(PARTY_ROLES),
  name: line(120),
  organisation: line(120).nullable().default(null),
  email: Email.nullable().default(null),
  phone: line(40).nullable().default(null).describe("Kept in international form, such as +16145550142."),
  address: line(300).nullable().default(null),
  informedBy: keyOf(CONTACT_CHANNELS).nullable().default(null)
    .describe("Tells them of each change of status and each shared note, with a link to the portal."),
}).meta({ id: "PartyDetails" });
export type PartyDetails = z.infer<typeof PartyDetails>;

export const Party = PartyDetails.extend({ id: z.string(), version: z.number() }).meta({ id: "Party" });
export type Party = z.infer<typeof Party>;
