import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { isStranger } from "./parties.ts";
import { pattern } from "./pattern.ts";
import { placesIn } from "./places.ts";
import { oneLine, type Sentence } from "./sentences.ts";
import { mayTellOfLoss, tellsOfLoss } from "./telling.ts";

const SAME_ADDRESS = pattern(
  "i",
)`^\W{0,3}(?:same(?: address)?(?: as (?:the |my )?(?:above|mailing|postal|home|insured|policy|risk)[^]{0,30})?|
  (?:as|see) above|(?:at )?(?:the |my )?(?:insured(?:'s)?|mailing|home) (?:address|premises))\W{0,3}$`;

function readPlace(text: string): Found | undefined {
  if (/\b(?:occurred|happened|took place)\b/i.test(text)) return placesIn(text)[0];
  const value = text.replace(/[\s.,;]{1,9}$/, "");
  return /\p{L}{2}|\d\.\d{3}/u.test(value) && !/^(?:yes|no)$/i.test(value)
    ? { value: oneLine(value), start: 0, end: value.length }
    : undefined;
}

function joined(first: Found, second: Found | undefined, joint: string): Found {
  if (!second || second.start <= first.start) return first;
  const parts = [...(first.parts ?? [first]), second].map(({ start, end }) => ({ start, end }));
  return { value: `${first.value}${joint}${second.value}`, start: first.start, end: second.end, parts };
}

function placeOf(dossier: Dossier, entry: Entry): Found | undefined {
  let place = answerOf(dossier, entry, readPlace);
  const answer = entry.answers.find(({ start }) => start === place?.start);
  const [, wrapped] = answer?.lines ?? [];
  if (
    place && answer && wrapped && answer.lines.length <= 3 && !/\.$/.test(textOf(dossier, answer)) &&
    !tellsOfLoss(textOf(dossier, wrapped))
  ) {
    const more = readPlace(textOf(dossier, wrapped));
    const isWrap = /,$/.test(textOf(dossier, answer)) || answer.end - answer.start > 45 ||
      /\d{4}|, [A-Z]{2}\b/.test(String(more?.value));
    if (isWrap) {
      place = joined(place, more && shifted(more, wrapped.start), /,$/.test(textOf(dossier, answer)) ? ", " : " ");
    }
  }
  const at = dossier.entries.indexOf(entry);
  const following = dossier.entries.slice(at + 1, at + 5);
  const city = following.find(({ slot }) => slot === "city" || slot === "address");
  const town = city?.slot === "city" ? answerOf(dossier, city, readPlace) : undefined;
  return place ? joined(place, town, ", ") : entry.slot === "street" ? town : undefined;
}

/** "Location" may be a shop's and "Street" a home, so the vaguer labels need the loss around them. */
function locatesLoss({ entries, text }: Dossier, entry: Entry): boolean {
  const at = entries.indexOf(entry);
  const afterLoss = entries.slice(Math.max(0, at - 2), at).some(({ slot }) =>
    slot === "lossDate" || slot === "lossLocation"
  );
  const ofParty = entry.party !== "unknown" && entry.party !== "agent" && !entry.inherited;
  if (entry.slot === "lossLocation") {
    return entry.rank === 0 || entry.guessed === true || afterLoss || !ofParty || entry.party === "insured";
  }
  return !ofParty &&
    (entry.topic === "loss" || (afterLoss && (entry.slot === "street" || text[entry.end - 1] === "?")));
}

/** "Same as mailing address" points at the insured's own, elsewhere on the form. */
function sameAsAddress(dossier: Dossier, entry: Entry): Found | undefined {
  const [answer] = entry.answers;
  if (entry.slot !== "lossLocation" || !answer || !SAME_ADDRESS.test(textOf(dossier, answer))) return undefined;
  const home = entriesFor(dossier, "address", "street").find(({ party, topic }) =>
    !isStranger(party) && topic !== "loss"
  );
  return home && placeOf(dossier, home);
}

function labelled(dossier: Dossier): Lead[] {
  return entriesFor(dossier, "lossLocation", "street", "address").slice(0, 60).flatMap((entry) => {
    if (!locatesLoss(dossier, entry)) return [];
    const same = sameAsAddress(dossier, entry);
    if (same) return [lead("lossLocation", same, "labels/1", 0.92, 1)];
    const found = placeOf(dossier, entry);
    const rank = entry.slot === "lossLocation" ? entry.rank : 1;
    return found ? [lead("lossLocation", found, "labels/1", rank < 2 ? 0.95 : 0.8, rank)] : [];
  });
}

const ELSEWHERE =
  /\b(?:towed|taken|took it|repair|shop|hospital|live|lives|reside|staying|^(?:the )?(?:vehicle|car)(?: is)?(?: now)?(?= at)|estimate|quote|reach|contact|insur(?:ed|ance) with)\b[^,;]{0,25}$/i;

function inProse(account: Sentence[], isReport: boolean): Lead[] {
  const sentences = account.slice(0, 400);
  return sentences.flatMap(({ text, start }, index) => {
    const place = placesIn(text).find((found) => !ELSEWHERE.test(text.slice(0, found.start)));
    if (!place) return [];
    const direct = tellsOfLoss(text);
    const nearby = sentences.slice(Math.max(0, index - 1), index + 2).some((other) => mayTellOfLoss(other.text)) ||
      (isReport && sentences.length < 25);
    // An address alone on its line is a letterhead's or a signature's.
    const inWords = /\b\p{Ll}{2}/u.test(text.slice(0, place.start) + text.slice(place.end)) ||
      sentences[index - 1]?.text.endsWith("?");
    if (!direct && !(inWords && (place.precise ? nearby : isReport && mayTellOfLoss(text)))) return [];
    const { precise, ...found } = shifted(place, start);
    const rank = PROSE_RANK + (precise ? 0 : 2) + (direct ? 0 : 1) + index / 1000;
    return [lead("lossLocation", found, "prose/1", precise ? (direct ? 0.9 : 0.8) : 0.6, rank)];
  });
}

/** Where the loss happened. */
export function findLossLocation(dossier: Dossier, account: Sentence[], isReport: boolean): Lead[] {
  return [...labelled(dossier), ...inProse(account, isReport)];
}
