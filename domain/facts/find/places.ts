import { MONTH } from "./dates.ts";
import { type Found, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { oneLine } from "./sentences.ts";

const ROAD = pattern(
  "",
)`street|st|avenue|ave|road|rd|boulevard|blvd|drive|dr|lane|ln|way|highway|hwy|freeway|parkway|pkwy|court|ct|
  place|pl|terrace|close|crescent|circle|square|bridge|turnpike|expressway|motorway|trail|bypass|roundabout|loop|parade|pde|grove|cres|gardens|mews|cottages|marg|nagar|flyover|motorway|fwy`;
const CAPITAL_ROAD = new RegExp(ROAD.source.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()));
const NOT_A_PLACE = pattern(
  "",
)`(?:I(?!-\d)|My|We|The|It|He|She|They|Policy|VIN|AM|PM|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|Mon|Tues?|Wed|Thu(?:rs?)?|Fri|Sat)\b`;
const PROPER = pattern("u")`(?!${NOT_A_PLACE})(?:(?:St|Mt|Ft|[NSEW])\.|\p{Lu}[\p{L}\d'-]{0,24}|\d{1,3}(?:st|nd|rd|th))`;
const NAME = pattern("u")`${PROPER}(?: (?:${PROPER}|\d{1,5}\b(?![:./]\d| ?[ap]\.?m))){0,5}`;
const SETTING = pattern(
  "",
)`(?:intersection|corner|junction|crossing|parking (?:lot|garage)|car park|driveway) (?:of|at|outside|behind) (?:the )?`;
const JOINT = pattern(
  "",
)`,? (?:and|&|at|near|in|on|off|by|outside|just (?:past|before|outside)|(?:just )?(?:north|south|east|west) of)
  (?: the(?: (?:city|town) of)?| downtown)? |, `;
const MARKER = pattern("")`(?:exit|junction|mile (?:marker|post)) \d{1,4}[A-Z]?`;
const PLACE = pattern(
  "gu",
)`\b(?:[Aa]t|[Oo]n|[Ii]n|[Nn]ear|[Oo]utside(?: of)?|[Aa]long|[Oo]ff|[Oo]nto|[Dd]own|[Oo]ut of|(?<=(?:roof|rear|front|garden|basement|kitchen) )of|[Ff]rom(?= (?:the )?[^.,]{3,40}(?:car park|parking|station))|within(?: the \w{3,10} of)?|[a-z]{4,12}(?= the (?:intersection|junction|corner) of)) (?:the )?
  (?:(?:my|our|his|her|their) (?:home|house|property|shop|store|apartment|flat|office|driveway),? (?:at |on |in )?)?
  (${SETTING}?(?:(?:No\.|Plot|Flat|Unit) ?\d{1,5}[A-Z]?,? )?(?:\d{1,6}[A-Za-z]? )?${NAME}(?:\(M\))?(?: (?:parking (?:lot|garage)|car park|station|mall|shopping cent(?:re|er)|(?:north|south|east|west)bound|${ROAD})\b)?
  (?:${JOINT}(?:${MARKER}|${SETTING}?(?:\d{1,6} )?${NAME})){0,5}
  (?: (?:near|outside|opposite|by) the [a-z]{3,12}(?: [a-z]{3,12})?(?=[,.]))?)`;
/** Messages typed on a phone have no capitals to go by. */
const LOWER_CASE_PLACE = pattern(
  "g",
)`\b(?:at|on|near|off|in) (?:the )?((?:route|highway|hwy|interstate|i-?) ?\d{1,4}\b|\d{1,3}(?:st|nd|rd|th) (?:and|&) [a-z]{3,15}\b|
  (?:\d{1,6} )?(?!the\b|my\b|a\b|our\b|wet\b|icy\b|side\b|same\b|other\b|main road|wrong\b|his\b|her\b|in\b|at\b|on\b|that\b|this\b)[a-z\d]{1,15}(?: [a-z]{3,12})?? (?:street|st|avenue|ave|road|rd|blvd|parking lot|car park)\b
  (?: (?:and|&) [a-z\d]{3,15}(?: (?:street|st|avenue|ave|road|rd|blvd))?(?= ?(?:[.,\n]|$|yesterday|today|last|this)))?)`;
/** A house number, a street, and the town and postcode after it, whatever word comes before. */
const ADDRESS = pattern(
  "gu",
)`(?<![\w/.:$-])((?:(?:Flat|Unit|Apt\.?|Suite) \w{1,5},? )?\d{1,6}[A-Za-z]?(?:/\d{1,4})?\x20(?:\d{1,3}\x20)?
  (?:${PROPER}\x20){0,4}${CAPITAL_ROAD}\b(?:\x20[NS]?[EW]?\b(?<!\x20))?(?:\.?,\x20(?:\d{1,5}\x20)?${NAME}){0,4}(?:\x20\d[A-Z][A-Z\d]{1,2}\b)?)`;
const IS_ROAD = pattern(
  "i",
)`\b(?:${ROAD}|route|interstate|intersection|corner|parking|car park|station|exit)\b|^\d{1,3}(?:st|nd|rd|th) (?:and|&)|\b(?:I|US|SR|NH|[AM])-?\d{1,3}\b`;
const DAY_AND_MONTH = pattern(
  "gi",
)`\b(?:\d\d?(?:st|nd|rd|th)? (?:of )?${MONTH}\b(?! ${ROAD}\b)|${MONTH}\.? \d\d?(?:st|nd|rd|th)?\b)`;
const DATE_AHEAD = pattern(
  "i",
)`(?:${JOINT}|^)(?:\d\d?(?:st|nd|rd|th)? (?:of )?${MONTH}\b|${MONTH}(?:\.? \d|$))[^]{0,200}`;

/** The places that a sentence names, with a road or an address before a bare name. */
export function placesIn(sentence: string): (Found & { precise: boolean })[] {
  // "On 14th October 2026 on Hosur Road" would otherwise be one place that begins with a date.
  const text = sentence.replace(DAY_AND_MONTH, (date) => "~".repeat(date.length));
  const places = [
    ...firstMatches(text, ADDRESS, 3),
    ...firstMatches(text, PLACE, 6),
    ...firstMatches(text, LOWER_CASE_PLACE, 2),
  ].flatMap((match) => {
    const { start } = spanOf(match, match[1]);
    const written = (match[1] ?? "").replace(DATE_AHEAD, "");
    const precise = IS_ROAD.test(written);
    // "On" and "off" lead to many capitalised words that are not places, so they need a road.
    if (
      written.length < 2 || /^\d+\w\w$/.test(written) ||
      (!precise && /^(?:on|off|down|along|out of|of)/i.test(match[0]))
    ) {
      return [];
    }
    return [{ value: oneLine(written), start, end: start + written.length, precise }];
  });
  const isPart = (place: Found): boolean =>
    places.some(({ start, end }) => start <= place.start && end >= place.end && end - start > place.end - place.start);
  return places.filter((place) => !isPart(place)).sort((a, b) =>
    Number(b.precise) - Number(a.precise) || a.start - b.start
  );
}
