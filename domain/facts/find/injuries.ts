import { passageOf } from "./account.ts";
import { type Dossier, entriesFor, textOf } from "./dossier.ts";
import { type Lead, lead, PROSE_RANK, shifted, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { isDenied, oneLine, type Sentence, sentencesOf } from "./sentences.ts";

const BODY = /neck|back|head|shoulder|knee|wrist|arm|leg|chest|ankle|hip|ribs?|hand|nose|collarbone/;
const HARM = pattern(
  "gi",
)`\b(?:injur(?:y|ies|ed)|hurt(?:s|ing)?|whiplash|concussion|fractured?|sprain(?:ed)?|bruis(?:es?|ed|ing)|
  lacerations?|stitches|bleeding|unconscious|hospitali[sz]ed|fatalit(?:y|ies)|casualties|smoke inhalation|
  (?:taken|transported|rushed|went|admitted|airlifted) to (?:the |a )?(?:\w{1,12} ){0,2}(?:hospital|er|a&e|emergency room|urgent care)|
  ${BODY} (?:pain|strain|ache)|(?:sore|stiff|broken|broke (?:my|his|her)|burned (?:my|his|her)|pain in (?:my|his|her)) ${BODY}(?! (?:window|door|light|glass|lamp|rest|bumper))|
  ${BODY} (?:is|was|feels|has been) (?:\w{1,6} ){0,2}(?:sore|stiff|aching|painful))\b`;
const UNHARMED = pattern(
  "i",
)`\b(?:un(?:hurt|injured|harmed)|(?:every(?:one|body)|we|i|all (?:occupants|passengers|of us)|both drivers)
  (?:'s|'re|'m| is| are| am| was| were)? (?:all |both )?(?:ok|okay|fine|safe|alright))\b`;
const UNSURE = /\b(?:if|whether|in case|unknown|unsure|not sure|don't know|coverage|liability|protection)\b/i;
const SAYS_NO = /^\W{0,3}(?:no|none|nil|n|false|0|nobody|not injured)\b(?!\/)/i;

function labelled(dossier: Dossier): Lead[] {
  return entriesFor(dossier, "injuries", "injuryDetails").slice(0, 20).flatMap((entry) => {
    const [answer] = entry.answers;
    const text = answer ? textOf(dossier, answer) : "";
    if (!answer || /^\W{0,3}y(?:es)?\W{1,5}no?\W{0,3}$/i.test(text)) return [];
    const span = { start: answer.start, end: answer.end };
    if (SAYS_NO.test(text)) return [lead("injuries", { value: "no", ...span }, "labels/1", 0.95, 0)];
    const details = passageOf(dossier, entry);
    if (!details) return [];
    const says = /^\W{0,3}(?:yes|y|true|[1-9]|minor|serious)\b/i.test(text);
    const told = says ? [] : sentencesOf(dossier.text, details).flatMap(inProse);
    if (told.length > 0) return told.map((found) => ({ ...found, rank: found.rank - PROSE_RANK }));
    if (!says && answer.place === "below") return [];
    return [
      lead("injuries", { value: "yes", ...span }, "labels/1", says ? 0.95 : 0.8, 0),
      ...(text.length > 8 ? [lead("injuryDetails", details, "labels/1", says ? 0.92 : 0.8, 0)] : []),
    ];
  });
}

function inProse(sentence: Sentence): Lead[] {
  const { text, start, end } = sentence;
  if (
    UNSURE.test(text) || text.endsWith("?") || /^[\W\w]{0,12}injur\w{1,3}\W{0,3}$/i.test(text) && !/\bno/i.test(text)
  ) return [];
  const harms = firstMatches(text, HARM, 5).map((match) => spanOf(match)).filter(({ end }) => text[end] !== ":");
  const harm = harms.find((span) => !isDenied(text, span));
  if (harm) {
    return [
      // One person hurt makes it an injury claim, however many others were not.
      lead("injuries", { value: "yes", ...shifted(harm, start) }, "prose/1", 0.91, PROSE_RANK),
      lead("injuryDetails", { value: oneLine(text), start, end }, "prose/1", 0.9, PROSE_RANK),
    ];
  }
  const unharmed = UNHARMED.exec(text);
  const span = harms[0] ?? (unharmed && spanOf(unharmed));
  const onlySerious = /\b(?:serious|major|severe|badly|life)/i.test(text);
  const confidence = onlySerious ? 0.55 : harms[0] ? 0.93 : 0.85;
  return span
    ? [lead("injuries", { value: "no", ...shifted(span, start) }, "prose/1", confidence, PROSE_RANK + 1)]
    : [];
}

/** Whether anyone was hurt, and the words that say how. */
export function findInjuries(dossier: Dossier, account: Sentence[]): Lead[] {
  const told = account.slice(0, 2000).flatMap(inProse);
  const stated = labelled(dossier);
  // A form that says "none" above an account of neck pain is a conflict for a person to settle.
  const disputes = stated.some(({ value }) => value === "no");
  return [...stated, ...told.map((found) => disputes && found.value === "yes" ? { ...found, rank: 0 } : found)];
}
