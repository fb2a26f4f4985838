/** The occasions on which parties are told of their claim. */
export const NOTICES = {
  received: "The claim is received",
  approved: "It is approved",
  rejected: "It is rejected",
  closed: "It is closed",
  cancelled: "It is cancelled",
  reopened: "It is reopened",
  note: "A note is shared",
  consent: "Consent is asked for, or will soon end",
  invited: "Someone is added to those kept informed",
} as const;
export type Occasion = keyof typeof NOTICES;

export const PLACEHOLDERS = {
  name: "Who it is sent to",
  number: "The claim's number",
  company: "Your company",
  amount: "The approved amount",
  reason: "The reason for rejecting",
  note: "The shared note, or the news of consent",
} as const;
export type Fillings = Partial<Record<keyof typeof PLACEHOLDERS, string>>;

/** Fills a text in one pass, so that braces in what is filled in stay as they are. */
export function fillIn(text: string, fillings: Fillings): string {
  const given = new Map(Object.entries(fillings));
  return text.replace(/\{(\w+)\}/g, (_, name) => given.get(name) ?? "").replace(/\n{3,}/g, "\n\n");
}
