import type { Cause } from "../fields.ts";
import { pattern } from "./pattern.ts";

/** Words that name a cause outright, and words that only hint at it. */
export interface Peril {
  cause: Cause;
  names: RegExp;
  hints?: RegExp;
  /** What it commonly brings about: hail breaks glass, and the cause is still hail. */
  explains: Cause[];
}

const words = (template: TemplateStringsArray, ...parts: RegExp[]): RegExp =>
  pattern("gi")`\b${pattern("")(template, ...parts)}\b`;
const VEHICLE = /car|vehicle|truck|van|suv|bus|lorry|driver|motorist|motorcycle|semi|taxi|pickup|trailer|forklift|plow/;
const PLUMBING =
  /pipes?|hose|water (?:heater|line|main|tank|supply)|supply line|boiler|toilet|dishwasher|washing machine|washer|sprinklers?|radiator|valve|sink|tub|bathtub|faucet|geyser|ice maker|sump pump/;
const PANE = /windshield|windscreen|windows?|glass|sunroof/;

export const PERILS: Peril[] = [
  {
    cause: "collision",
    names:
      words`collision|collid(?:ed|ing)|crash(?:ed)?|rear[\s-]?end(?:ed)?|side[\s-]?swiped?|t-?boned?|fender[\s-]bender|head-on|
      hit[\s-](?:and|&|n)[\s-]run|roll(?:ed\x20)?over|overturned|pile-?up|(?:${VEHICLE}|auto|traffic|road|motor) accident|
      (?:backed|backing|reversed|reversing|ran|drove|slammed|bumped|skidded|slid|swerved|rammed|smashed|went) (?:\w{1,8} )?into|
      ${VEHICLE} (?:\w{1,12} ){0,5}?(?:hit|struck|clipped|scraped|rammed)(?! by (?:\w{1,8} ){0,2}(?:hail|lightning|rock|stone|tree|branch))|
      (?:hit|struck|clipped) (?:\w{1,8} ){0,2}(?:from behind|in (?:the )?rear|by (?:\w{1,12} ){0,3}${VEHICLE})|
      (?:hit|struck|clipped|scraped) (?:an?|the|my|our) (?:\w{1,10} )?
      (?:deer|door|bumper|fender|tree|fence|pole|guardrail|barrier|curb|kerb|wall|pothole|post|pillar|bollard|${VEHICLE})`,
    hints: words`accident|deer|other driver|red light|bumper|lost control|airbags?|hit me`,
    explains: ["glass", "fire", "liability", "other"],
  },
  {
    cause: "theft",
    names:
      words`theft|stolen|stole|steal|burglar(?:y|s|ized)?|burgled|robbery|robbed|thie(?:f|ves)|break-in|broken? in(?:to)?|
      carjack(?:ed|ing)|larceny|shoplift\w{0,3}|mugged|nicked|snatched|pickpocket\w{0,2}`,
    hints: words`forced entry|was gone|(?:is|are|was|were|went) missing|ransacked|pried`,
    explains: ["vandalism", "glass"],
  },
  {
    cause: "vandalism",
    names:
      words`vandal\w{0,6}|graffiti|keyed|slashed|spray[\s-]?paint(?:ed)?|malicious(?:ly)?|egged|defaced|criminal damage`,
    hints: words`(?:someone|somebody|kids) (?:\w{1,8} )?(?:smashed|threw|scratched|kicked|broke)|deliberately`,
    explains: ["glass"],
  },
  {
    cause: "glass",
    names:
      words`(?:cracked|chipped|shattered|broken?|smashed) (?:\w{1,8} ){0,2}${PANE}|glass (?:breakage|damage|claim|only)|^glass|
      ${PANE} (?:\w{1,8} ){0,3}(?:crack(?:ed)?|chip(?:ped)?|shattered|broken?|smashed)|(?:rock|stone) chip|
      (?:rock|stone|pebble|gravel|crack|chip) (?:\w{1,10} ){0,9}(?:windshield|windscreen)`,
    hints: words`windshield|windscreen`,
    explains: [],
  },
  {
    cause: "fire",
    names:
      words`(?:wild|bush)?fire(?! (?:dep\w{1,7}|dept|hydrant|station|truck|lane|extinguisher|marshal|sprinkler|(?:and|&) (?:theft|casualty)))|
      blaze|flames|arson|burn(?:ed|t) (?:down|out)|ignited|explosion|smoke damage`,
    hints: words`smoke|soot|scorched|charred|burn(?:ed|t|ing)|firefighters`,
    explains: ["glass", "water_plumbing"],
  },
  {
    cause: "lightning",
    names: words`lightn?ing (?:strike|struck|hit|damage)|lightning|lightening`,
    explains: ["fire", "other", "wind"],
  },
  { cause: "hail", names: words`hail(?:storm|stones?)?`, explains: ["glass", "wind", "water_weather"] },
  {
    cause: "wind",
    names:
      words`winds?|windstorm|tornado|hurricane|cyclone|typhoon|gales?|gusts?|derecho|(?:blew|blown) (?:off|down|over|away)|storm damage`,
    hints: words`(?:thunder)?storm|shingles|(?:tree|branch|limb) (?:\w{1,8} )?(?:fell|came down)|fallen tree`,
    explains: ["glass", "water_weather", "other"],
  },
  {
    cause: "flood",
    names:
      words`flash flood\w{0,3}|flood ?waters?|storm surge|(?:river|creek|stream|lake) (?:\w{1,8} ){0,2}(?:overflowed|burst|rose|flooded)|
      flood(?:s|ed|ing)?|inundated|submerged`,
    explains: ["water_weather"],
  },
  {
    cause: "water_weather",
    names:
      words`roof (?:\w{1,8} ){0,2}leak\w{0,3}|leak\w{0,3} (?:\w{1,8} ){0,2}roof|ice dam\w{0,4}|rain ?water|snow ?melt|
      rain (?:\w{1,8} ){0,2}(?:came|coming|got|leak\w{0,3}|seep\w{0,3}|enter\w{0,3}|pour\w{0,3}) (?:in|into|through)`,
    hints: words`(?:heavy|torrential) rains?|downpour|seepage`,
    explains: [],
  },
  {
    cause: "water_plumbing",
    names:
      words`(?:burst|broken|frozen|leak\w{0,3}|ruptured|overflowing|failed) (?:\w{1,10} ){0,2}${PLUMBING}|plumbing|escape of water|
      ${PLUMBING} (?:\w{1,10} ){0,5}(?:burst|broke|failed|froze|leak\w{0,3}|ruptured|overflow\w{0,3}|split)|(?:sewer|sewage|drain) back\w{0,3}(?: ?up)?`,
    hints: words`water (?:damage|leak)|leak(?:s|ed|ing|age)?|plumber|${PLUMBING}`,
    explains: ["flood"],
  },
  {
    cause: "liability",
    names: words`slip(?:ped)?[\s-](?:and|&)[\s-]f[ae]ll|tripped (?:on|over)|slipped on|dog bite|dog bit|bitten|
      (?:public|premises|general) liability`,
    hints: words`slipped|tripped`,
    explains: [],
  },
  {
    cause: "other",
    names: words`earthquake|sinkhole|landslide|subsidence|power surge|mechanical (?:failure|breakdown)|rodents?`,
    explains: [],
  },
];
