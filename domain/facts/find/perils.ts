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
const VEHICLE = pattern(
  "",
)`car|vehicle|truck|van|suv|bus|lorry|driver|motorist|motorcycle|motorbike|scooter|semi|taxi|pickup|
  trailer|forklift|(?:snow)?plow|sedan|ute|tractor|rickshaw|tempo|hgv|cyclist|unit \d|[io]v|v\d`;
const PLUMBING = pattern(
  "",
)`pipes?|pipework|hose|water (?:heater|line|main|tank|supply|softener)|supply line|boiler|toilet|
  dishwasher|washing machine|washer|sprinklers?|radiator|valve|sink|tub|bath(?:tub)?|shower|faucet|tap|geyser|ice maker|
  sump pump|cistern|hot water (?:system|cylinder|service)|drain|fridge|refrigerator`;
const PANE = /windshield|windscreen|windows?|glass|sunroof/;
const OBSTACLE = pattern(
  "",
)`deer|elk|moose|kangaroo|roo|animal|cow|dog|door|bumper|fender|tree|fence|pole|guard ?rail|barrier|curb|
  kerb|wall|pothole|post|pillar|bollard|divider|median|reservation|hydrant|mailbox|gate|pedestrian|${VEHICLE}`;
const GOODS = pattern(
  "",
)`laptops?|phone|bag|handbag|purse|wallet|tools|cash|money|jewell?e?ry|tv|bike|bicycle|camera|converter|
  wheels|stereo|watch|ring|${VEHICLE}`;
const SOMEONE = /someone|somebody|kids|youths|teenagers|tenants?|intruders?|they/;
const WEATHER_WATER = /rain(?:water)?|snow|melt ?water|storm ?water/;

export const PERILS: Peril[] = [
  {
    cause: "collision",
    names:
      words`coll?ision|collid(?:ed|ing)|crash(?:ed)?(?! (?:down|through|onto))|rear[\s-]?end(?:ed)?|side[\s-]?swiped?|t[\s-]?boned?|in a wreck|
      fender[\s-]bender|head-on|hit[\s-](?:and|&|n)[\s-]run|roll(?:ed\x20)?over|overturned|pile-?up|jack-?knifed|hydroplaned|
      aquaplaned|chain reaction|paint transfer|(?:backed|reversed|drove) (?:\w{1,8} ){0,2}through|rt[ac]|mv[ac]|(?:${VEHICLE}|auto|traffic|road|motor) accident|(?:deer|roo|animal) strike|dashed (?:against|into)|
      (?:backed|backing|reversed|reversing|ran|drove|slammed|bumped|skidded|slid|swerved|rammed|merged|spun|veered|ploughed|plowed)
      (?: \w{1,10}){0,4}? into|(?:went|smashed|changed lanes) into|(?:ran|went|slid|skidded|spun) off the (?:road|highway)|
      ${VEHICLE} (?:\w{1,12} ){0,7}?(?:hit|struck|clipped|scraped|rammed|knocked|made contact)
      (?! by (?:\w{1,8} ){0,3}(?:hail|lightning|rock|stone|tree|branch))|
      (?:hit|struck|clipped) (?:\w{1,8} ){0,2}(?:from behind|in (?:the )?rear|by (?:\w{1,12} ){0,3}${VEHICLE})|
      (?<!(?:lightning|hail|rock|stone|tree|branch|ball) (?:\w{1,8} ){0,2})
      (?:hit|struck|clipped|scraped|collected) (?:an?|the|my|our) (?:\w{1,10} ){0,2}${OBSTACLE}`,
    hints:
      words`accident|deer|other driver|red light|bumper|lost control|airbags?|hit me|pulled out|(?:stop|brake) in time|
      (?:give|gave) way|to yield|black ice|(?:car|vehicle) (?:ahead|in front)|ditch|(?:my|our|the other|his|her) lane|swung wide|made contact with|didn'?t stop|in front of me|quarter panel|not drive?able|cut me off|prang(?:ed)?|bingle`,
    explains: ["glass", "fire", "liability", "other"],
  },
  {
    cause: "theft",
    names:
      words`theft|stolen|stole|steal|burglar(?:y|s|i[sz]ed)?|burgled|robbery|robbed|thie(?:f|ves)|break[\s-]in(?! (?:the|a)\b)|
      (?<!(?:pipe|line|main|glass|window|was|is) )broken? in(?:to)?(?! (?:half|two|the|a)\b)|broken? into|carjack(?:ed|ing)|larceny|
      shoplift\w{0,3}|mugged|nicked|snatched|pinched|swiped (?:my|our) (?:bag|phone|wallet|purse)|converter (?:\w{1,8} ){0,2}(?:cut|sawn|sawed|removed)|pickpocket\w{0,2}|made off with|taken from (?:\w{1,8} ){0,2}(?:locked|${VEHICLE})|ransacked|
      (?:${SOMEONE}|and) (?:has |had |have )?(?:took|taken|grabbed) (?:my|our|the|his|her|a|all) (?:\w{1,10} ){0,2}${GOODS}(?! (?:to|in|for|back)\b)|
      ${GOODS} (?:\w{1,12}\W{1,3}){0,4}(?:was|were|is|are|been|got) (?:taken(?! (?:to|in|for|away|by)\b)|gone)`,
    hints:
      words`disappeared|vanished|(?:wasn'?t|isn'?t|not|no longer) (?:there|in the (?:driveway|garage))|cut lock|(?:was|were) lifted|forced (?:entry|open)|(?:was|were|is|are) gone|(?:is|are|was|were|went) missing|pried|jimmied|kicked in|
      (?:lock|chain) (?:was|had been) cut`,
    explains: ["vandalism", "glass"],
  },
  {
    cause: "vandalism",
    names:
      words`vand[ae]l\w{0,6}|graf{1,2}it{1,2}[iy]?|tagging|keyed|slashed|spray[\s-]?paint(?:ed)?|malicious(?:ly)?|egged|defaced|
      criminal (?:damage|mischief)|threw (?:eggs|paint|a (?:brick|rock|bottle))|deliberately (?:\w{1,8} )?(?:put|broke|smashed|damaged|scratched)`,
    hints:
      words`${SOMEONE} (?:\w{1,8} )?(?:smashed|threw|scratched|kicked|broke|ripped|poured)|deliberately|on purpose|with a key|t[iy]res (?:were )?(?:cut|punctured|stabbed)`,
    explains: ["glass"],
  },
  {
    cause: "glass",
    names:
      words`(?:cracked|chipped|shattered|broken?|smashed) (?:\w{1,8} ){0,2}${PANE}|glass (?:breakage|damage|claim|only)|^glass|
      ${PANE} (?:\w{1,8} ){0,3}(?:crack(?:ed)?|chip(?:ped)?|shattered|broken?|smashed)|(?:rock|stone) chip|^wind(?:screen|shield)|
      (?:rock|stone|pebble|gravel|crack|chip) (?:\w{1,10} ){0,9}(?:windshield|windscreen)`,
    hints: words`windshield|windscreen|glass(?! of)|panes?`,
    explains: [],
  },
  {
    cause: "fire",
    names:
      words`(?:wild|bush)?fire(?! (?:dep\w{1,7}|dept|hydrants?|station|truck|engine|lane|ext\w{0,10}|marshal|sprinklers?|alarms?|
      brigade|chief|hall|house|door|escape|hose|(?:and|&) (?:theft|casualty|rescue|police)))|
      blaze|flames|arson|burn(?:ed|t) (?:down|out|up)|ignited|explosion|smoke damage|caught alight|gutted by`,
    hints:
      words`smoke|soot|scorched|charred|burn(?:ed|t|ing)|firefighters|fire brigade|(?:kitchen|house|shed|garage|barn|it) went up|short circuit|candle|put it out|melted`,
    explains: ["glass", "water_plumbing", "water_weather"],
  },
  {
    cause: "lightning",
    names: words`lighting (?:strike|struck)|strike (?:during|in) (?:a |the )?(?:thunder)?storm|light?e?ning|lightnig`,
    explains: ["fire", "other", "wind"],
  },
  {
    cause: "hail",
    names: words`hail(?:storm|stones?)?|(?:ball|marble|pea|quarter)[\s-]sized? ice`,
    explains: ["glass", "wind", "water_weather"],
  },
  {
    cause: "wind",
    names: words`winds?|windstorm|tornado|hurricane|cyclone|typhoon|gales?|gusts?|derecho|microburst|
      (?:blew|blown) (?:\w{1,10} ){0,3}(?:off|down|over|away)|^storm$`,
    hints:
      words`(?:thunder)?storms?|(?:tree|branch|limb) (?:\w{1,8} ){0,3}(?:fell|came down|fallen|come down)|fallen tree|uprooted`,
    explains: ["glass", "water_weather", "other"],
  },
  {
    cause: "flood",
    names:
      words`flash flood\w{0,3}|flood ?waters?|storm surge|(?:burst|broke|topped) its banks|waterlogg\w{2,3}|flood(?:s|ed|ing)?(?! ?lights?)|inundated|submerged|
      (?:river|creek|stream|lake|brook|bayou) (?:\w{1,8} ){0,3}(?:overflowed|burst|rose|flooded|topped|breached|(?:came|come|went) over|broke)`,
    explains: ["water_weather"],
  },
  {
    cause: "water_weather",
    names:
      words`roof (?:\w{1,8} ){0,2}leak\w{0,3}|leak\w{0,3} (?:\w{1,8} ){0,2}roof|ice dam(?:s|ming)?|rain ?water|snow ?melt|melting snow|
      ${WEATHER_WATER} (?:\w{1,8} ){0,3}(?:came|coming|got|getting|leak\w{0,3}|seep\w{0,3}|pour\w{0,3}|drip\w{0,4}) (?:in|into|through)`,
    hints: words`(?:heavy|torrential) rains?|downpour|seepage|thaw|gutters?|rains`,
    explains: [],
  },
  {
    cause: "water_plumbing",
    names:
      words`(?:burst|broken|frozen|leak\w{0,3}|ruptured|overflowing|failed|blocked|clogged) (?:\w{1,10} ){0,3}${PLUMBING}|plumbing|
      ${PLUMBING} (?:\w{1,10} ){0,12}flood(?:ed|ing)|escape of water|(?:sewer|sewage|drain) back\w{0,3}(?: ?up)?|water (?:\w{1,12}\W{1,3}){0,12}from (?:[\w']{1,12} ){0,4}${PLUMBING}|
      ${PLUMBING} (?:\w{1,10} ){0,5}(?:burst|broke|break|failed|froze|leak\w{0,3}|ruptured|overflow\w{0,3}|split|let go|gave way|drained|
      came (?:off|loose)|backed up|(?:left )?running)`,
    hints: words`leak(?:s|ed|ing|age)?|plumber|${PLUMBING}(?=[^]{0,80}(?:water|wet|soak))|^water$|^freez\w{1,3}$`,
    explains: ["flood"],
  },
  {
    cause: "liability",
    names: words`slip(?:ped)?[\s-](?:and|&)[\s-]f[ae]ll|tripped (?:on|over)|slipped (?:on|in)|dog bite|dog bit|bitten|
      lost (?:his|her|their) footing|(?:customer|guest|visitor|patron|shopper) (?:\w{1,8} ){0,2}(?:hurt|injured|fell|slipped|tripped)|(?:public|premises|general) liability`,
    hints: words`slipped|tripped`,
    explains: [],
  },
  {
    cause: "other",
    names:
      words`earthquake|sinkhole|landslide|subsidence|power surge|mechanical (?:failure|breakdown)|rodents?|raccoons?|squirrels?|termites|vermin|power (?:outage|cut|failure|was out)|accidental damage|
      (?:dropped|spill?(?:ed|t) \w{1,8} on) (?:my|our|his|her|the) (?:\w{1,8} )?(?:i?phone|laptop|tablet|ipad|camera|tv)`,
    explains: [],
  },
];
