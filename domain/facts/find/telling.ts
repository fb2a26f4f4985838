import { pattern } from "./pattern.ts";
import { PERILS } from "./perils.ts";

const EVENT = pattern(
  "i",
)`\b(?:accident|incident|happened|occurred|took place|loss|lost|dam[ae]?ge[ds]?|dmgd?|hit|struck|fell|broken?|
  leak\w{0,3}|discovered|noticed|found|(?:came|got) (?:home|back|out|down)|woke up|storm|destroyed|ruined|wrecked|smashed|dent(?:s|ed)?|crushed|disappeared|fried|injured|hurt|
  cracked|scratched|soaked|dripping|collapsed?|burn(?:ed|t)|knocked|kicked|ripped|torn|missing|taken|froze|frozen|shot|bent|holes?|freeze|mou?ld|dropped|spoiled|
  water (?:\w{1,10} ){0,2}(?:coming|came|pouring|everywhere))\b`;
/** Cover that is asked about or sold, an earlier claim, and what might happen: each names a peril, and none is this loss. */
const SUPPOSED = pattern(
  "i",
)`\b(?:(?<!\b(?:no|any|never had an?) )(?:previous|prior|earlier) (?:claim|loss|accident)|last year|covers|coverage for|
  (?:does|do|will|would) (?:[\w'-]{1,16} ){1,5}cover|(?:am i|are we) covered|insured against|such as|in (?:the )?(?:case|event) of|
  what if|if (?:i|we|you|there|a|my|your)\b[^,]{0,30}\b(?:is|are|were|gets?|have)\b(?! (?:any|further|more|questions))|prevention|there will be|drill|no liability|
  (?:\w{1,12} ){1,3}(?:excess|deductible|limit)\W{1,40}\d[\d,.%]{0,9}$)`;

/** Whether a sentence speaks of a loss that is not the one being reported. */
export function isSupposed(text: string): boolean {
  return SUPPOSED.test(text);
}

/** Whether a sentence speaks of the event itself. */
export function tellsOfLoss(text: string): boolean {
  return EVENT.test(text) && !isSupposed(text) || namesPeril(text);
}

/** Whether a sentence names a cause of loss outright. */
export function namesPeril(text: string): boolean {
  return PERILS.some(({ names }) => text.search(names) >= 0) && !isSupposed(text);
}

/** Long enough that a word one slip away from them is no other word. */
const LONG_NAMES = [
  "vandalism",
  "vandalized",
  "graffiti",
  "collision",
  "burglary",
  "hurricane",
  "windstorm",
  "explosion",
];
const withOneLess = (
  word: string,
): string[] => [word, ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1))];
const NEAR_NAMES = new Set(LONG_NAMES.flatMap(withOneLess));

/** Whether a note holds a misspelt name of a peril, which the cause model can still read by its pieces. */
export function misspellsPeril(text: string): boolean {
  return (text.toLowerCase().match(/[a-z]{7,12}/g) ?? []).flatMap(withOneLess).some((near) => NEAR_NAMES.has(near));
}

const INSURABLE = pattern(
  "i",
)`\b(?:car|vehicle|truck|van|suv|ute|bike|motor\w{3,5}|scooter|trailer|caravan|boat|house|home|flat|
  apartment|condo|building|shop|store|barn|shed|garage|kitchen|bathroom|bedroom|basement|attic|crawlspace|roof|ceiling|walls?|floors?|
  carpets?|doors?|windows?|fence|gate|deck|porch|hood|bonnet|bumper|fender|wing|mirror|tires?|tyres?|wheels?|engine|phone|laptop|
  camera|bag|luggage|ring|stock|tools|furniture|rego|plate|vin|police|cops|ambulance)\b`;
const PAST = pattern(
  "i",
)`\b(?:[a-z]{2,12}[^e\s]ed|was|were|had|been|came|went|got|ran|drove|left|took|blew|caught|cut|threw|tore|slid|
  yesterday|last night|this morning|ago)\b`;
const PAPERWORK = pattern(
  "i",
)`\b(?:sent|attach\w{0,5}|enclosed|paid|bought|purchased|sold|moved house|renew\w{0,3}|premium|
  add(?:ed)?|cancel\w{0,6}|signed|uploaded|emailed|submitted|repaired|fixed|collected|quote for)\b`;

/**
 * Whether a sentence may tell of the event, in words that no list holds: something befell a thing that people insure.
 * What rests on this alone is offered for review.
 */
export function mayTellOfLoss(text: string): boolean {
  const hinted = INSURABLE.test(text) || PERILS.some(({ hints }) => hints && text.search(hints) >= 0);
  return tellsOfLoss(text) || (hinted && PAST.test(text) && !PAPERWORK.test(text) && !isSupposed(text));
}
