import { tellsOfLoss } from "./account.ts";
import { MONTH } from "./dates.ts";
import { answerOf, type Dossier, entriesFor, textOf } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { oneLine, type Sentence } from "./sentences.ts";

const ROAD = pattern(
  "",
)`street|st|avenue|ave|road|rd|boulevard|blvd|drive|dr|lane|ln|way|highway|hwy|freeway|parkway|pkwy|court|ct|
  place|pl|terrace|close|crescent|circle|square|bridge|turnpike|expressway|motorway|trail|bypass|roundabout`;
const NOT_A_PLACE = pattern(
  "",
)`(?:I(?!-\d)|My|We|The|It|He|She|They|Policy|VIN|AM|PM|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day)\b`;
const PROPER = pattern("u")`(?!${NOT_A_PLACE})(?:(?:St|Mt|Ft|[NSEW])\.|\p{Lu}[\p{L}\d'-]{0,24}|\d{1,3}(?:st|nd|rd|th))`;
const NAME = pattern("u")`${PROPER}(?: (?:${PROPER}|\d{1,5}\b(?![:./]\d| ?[ap]\.?m))){0,5}`;
const SETTING = pattern(
  "",
)`(?:intersection|corner|junction|crossing|parking (?:lot|garage)|car park|driveway) (?:of|at|outside|behind) (?:the )?`;
const JOINT = pattern(
  "",
)`,? (?:and|&|at|near|in|on|off|by|outside|just (?:past|before|outside)|(?:north|south|east|west) of)
  (?: the(?: (?:city|town) of)?| downtown)? |, `;
const MARKER = pattern("")`(?:exit|junction|mile (?:marker|post)) \d{1,4}[A-Z]?`;
const PLACE = pattern(
  "gu",
)`\b(?:[Aa]t|[Oo]n|[Ii]n|[Nn]ear|[Oo]utside(?: of)?|[Aa]long|[Oo]ff|[Oo]nto|[Dd]own|within(?: the \w{3,10} of)?) (?:the )?
  (?:(?:my|our|his|her|their) (?:home|house|property|shop|store|apartment|flat|office|driveway),? (?:at |on |in )?)?
  (${SETTING}?(?:\d{1,6}[A-Za-z]? )?${NAME}(?: (?:parking (?:lot|garage)|car park|(?:north|south|east|west)bound|${ROAD})\b)?
  (?:${JOINT}(?:${MARKER}|${SETTING}?(?:\d{1,6} )?${NAME})){0,5})`;
/** Messages typed on a phone have no capitals to go by. */
const LOWER_CASE_PLACE = pattern("g")`\b(?:at|on|near|off) (?:the )?((?:route|highway|hwy|interstate|i-?) ?\d{1,4}\b|
  (?:\d{1,6} )?(?!the\b|my\b|a\b|our\b|wet\b|icy\b|side\b|same\b|other\b|main road|wrong\b|his\b|her\b)[a-z\d]{3,15} (?:street|st|avenue|ave|road|rd|blvd)\b)`;
const IS_ROAD = pattern(
  "i",
)`\b(?:${ROAD}|route|interstate|intersection|corner|parking|car park|exit)\b|\b(?:I|US|SR|NH|[AM])-?\d{1,3}\b`;
const DATE_AHEAD = pattern(
  "i",
)`(?:${JOINT}|^)(?:\d\d?(?:st|nd|rd|th)? (?:of )?${MONTH}\b|${MONTH}(?:\.? \d|$))[^]{0,200}`;

/** The places that a sentence names, with a road or an address before a bare name. */
function placesIn(text: string): (Found & { precise: boolean })[] {
  const places = [...firstMatches(text, PLACE, 6), ...firstMatches(text, LOWER_CASE_PLACE, 2)].flatMap((match) => {
    const { start } = spanOf(match, match[1]);
    const written = (match[1] ?? "").replace(DATE_AHEAD, "");
    const precise = IS_ROAD.test(written);
    // "On" and "off" lead to many capitalised words that are not places, so they need a road.
    if (written.length < 2 || /^\d+\w\w$/.test(written) || (!precise && /^(?:on|off|down|along)/i.test(match[0]))) {
      return [];
    }
    return [{ value: oneLine(written), start, end: start + written.length, precise }];
  });
  return places.sort((a, b) => Number(b.precise) - Number(a.precise));
}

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
function locatesLoss({ entries }: Dossier, entry: Entry): boolean {
  const at = entries.indexOf(entry);
  const afterLoss = entries.slice(Math.max(0, at - 2), at).some(({ slot }) =>
    slot === "lossDate" || slot === "lossLocation"
  );
  const ofParty = entry.party !== "unknown" && entry.party !== "agent" && !entry.inherited;
  if (entry.slot === "lossLocation") return entry.rank === 0 || afterLoss || !ofParty || entry.party === "insured";
  return !ofParty && (entry.topic === "loss" || (afterLoss && entry.slot === "street"));
}

function labelled(dossier: Dossier): Lead[] {
  return entriesFor(dossier, "lossLocation", "street", "address").slice(0, 60).flatMap((entry) => {
    if (!locatesLoss(dossier, entry)) return [];
    const found = placeOf(dossier, entry);
    const rank = entry.slot === "lossLocation" ? entry.rank : 1;
    return found ? [lead("lossLocation", found, "labels/1", rank < 2 ? 0.95 : 0.8, rank)] : [];
  });
}

const ELSEWHERE =
  /\b(?:towed|taken|took it|repair|shop|hospital|live|lives|reside|estimate|quote|reach|contact|insur(?:ed|ance) with)\b[^,;]{0,25}$/i;

function inProse(account: Sentence[]): Lead[] {
  const sentences = account.slice(0, 400);
  return sentences.flatMap(({ text, start }, index) => {
    const place = placesIn(text).find((found) => !ELSEWHERE.test(text.slice(0, found.start)));
    if (!place) return [];
    const direct = tellsOfLoss(text);
    const nearby = sentences.slice(Math.max(0, index - 1), index + 2).some((other) => tellsOfLoss(other.text));
    if (!direct && !(place.precise && nearby)) return [];
    const { precise, ...found } = shifted(place, start);
    const rank = PROSE_RANK + (precise ? 0 : 2) + (direct ? 0 : 1) + index / 1000;
    return [lead("lossLocation", found, "prose/1", precise ? (direct ? 0.9 : 0.8) : 0.6, rank)];
  });
}

/** Where the loss happened. */
export function findLossLocation(dossier: Dossier, account: Sentence[]): Lead[] {
  return [...labelled(dossier), ...inProse(account)];
}
