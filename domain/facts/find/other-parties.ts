import { sameName } from "../agreement.ts";
import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import { namesAfter } from "./signature.ts";
import { type Lead, lead } from "./lead.ts";
import { readWrittenName } from "./names.ts";
import { pattern } from "./pattern.ts";

const OTHER_DRIVER = pattern(
  "gi",
)`\b(?:(?:other|another|at-fault|second|third)[\s-](?:driver|party|motorist)(?:'s name)?
  (?:,? (?:is|was|named|identified as|gave (?:his|her|their) name as)|,|\x20?\()?|(?<!my \w{1,12},? (?:was )?)driven by|
  (?:his|her|their) name (?:is|was))\s{0,3}`;

/** The other drivers and parties that a file names. */
export function findOtherParties(dossier: Dossier): Lead[] {
  const listed = entriesFor(dossier, "name", "otherParties").flatMap((entry) => {
    const isInsurer = /insur|carrier|agen/i.test(textOf(dossier, entry));
    if (entry.slot === "name" && (entry.party !== "other" || isInsurer)) return [];
    const found = answerOf(dossier, entry, (text) => /^(?:yes|no)\b/i.test(text) ? undefined : readWrittenName(text));
    return found ? [found] : [];
  });
  const spoken = namesAfter(dossier, OTHER_DRIVER);
  const names = (listed.length > 0 ? listed : spoken).slice(0, 6)
    .filter((name, index, all) => all.findIndex(({ value }) => sameName(String(value), String(name.value))) === index);
  const [first] = names;
  if (!first) return [];
  const value = names.map((name) => name.value).join("; ");
  const found = { value, start: first.start, end: first.end, ceiling: first.ceiling };
  return [lead("otherParties", found, listed.length > 0 ? "labels/1" : "prose/1", listed.length > 0 ? 0.92 : 0.85, 0)];
}
