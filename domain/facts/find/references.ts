import type { DocumentType, Field } from "../fields.ts";
import { findBareCodes } from "./bare-codes.ts";
import { isBill } from "./document-kinds.ts";
import { answerOf, type Dossier, entriesFor } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { liesIn } from "./history.ts";
import type { Slot } from "./labels.ts";
import { type Found, type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { isStranger } from "./parties.ts";
import { firstMatches, pattern } from "./pattern.ts";
import { readCode, readPlate, readVin } from "./values.ts";
import { ownerAt, writerOf } from "./voice.ts";

interface Reference {
  field: Field;
  slot: Slot;
  read(text: string): Found | undefined;
  /** The words that announce it in prose. */
  cue: RegExp;
  /** Each party to a loss has one, so it matters whose it is. */
  owned: boolean;
}

const NUMBER = /(?:,?\s{0,3}(?:numbers?|num|no|nr|id|ref|reference)\b\.?|\s{0,3}#){0,3}/;
const LINK = pattern(
  "",
)`(?: (?:with you|for (?:this|the) \w{1,12}))?(?:,? (?:which )?(?:is|was|reads|being|of)\b|'s)?[\s:#,=(-]{0,6}`;
const cue = (words: RegExp): RegExp => pattern("gi")`\b${words}(?![a-z])${NUMBER}${LINK}`;

/** Police references often hide in an answer such as "Yes, filed as 24-1187". */
function readPoliceNumber(text: string): Found | undefined {
  const at = /^(?:yes|filed)\b[^\d#:]{0,40}?(?:[#:]|(?=\b[A-Z-]{0,8}\d))/i.exec(text)?.[0].length ?? 0;
  const code = readCode(text.slice(at));
  return code && shifted(code, at);
}

const REFERENCES: Reference[] = [
  {
    field: "policyNumber",
    slot: "policyNumber",
    read: readCode,
    cue: cue(/policy|pol\.?|insured under|covered under/),
    owned: true,
  },
  { field: "claimNumber", slot: "claimNumber", read: readCode, cue: cue(/claim/), owned: true },
  { field: "vin", slot: "vin", read: readVin, cue: cue(/vin|v\.i\.n\.?|chassis|vehicle identification/), owned: true },
  {
    field: "licensePlate",
    slot: "plate",
    read: readPlate,
    cue: cue(/plates?|tag|(?<!(?:gst|co|company|vat|tax|business)\.? ?)(?:registration|regn?\.?|rego)/),
    owned: true,
  },
  { field: "serialNumber", slot: "serialNumber", read: readCode, cue: cue(/serial|s\/n|imei/), owned: false },
  {
    field: "policeReportNumber",
    slot: "policeReport",
    read: readPoliceNumber,
    cue: cue(pattern("")`police (?:report|case|file|ref|reference)(?: filed)?|crime|incident report|FIR|
      (?<=(?:police|officer|sheriff|trooper|deputy|cops)[^]{0,100})(?:report|case|incident|reference|DR)`),
    owned: false,
  },
];

const SPEAKS_OF_VEHICLE = pattern(
  "i",
)`\b(?:vehicle|car|auto|automobile|truck|motor\w{0,5}|van|suv|bike|scooter|sedan|vin|odometer|
  mileage|bumper|tyres?|tires?|windscreen|windshield|towing)\b`;
const OF_THE_FIRM =
  /\b(?:co|company|business|gst|sst|vat|tax|roc|charity|england|wales|scotland|ltd|bhd|limited)\b[^\n]{0,12}\n?[^\n]{0,24}$/i;

function isInsureds({ party }: Entry, field: Field): boolean {
  // An agency's block on a loss notice holds the insured's policy number, but never the insured's car.
  return field === "policyNumber" || field === "claimNumber" ? party !== "other" : !isStranger(party);
}

function labelled(dossier: Dossier, { field, slot, read, owned }: Reference): Lead[] {
  const underHeading = field === "policyNumber"
    ? entriesFor(dossier, "number").filter(({ topic }) => topic === "policy")
    : [];
  const marksInsured = entriesFor(dossier, slot).some(({ party }) => party === "insured");
  return [...entriesFor(dossier, slot), ...underHeading].flatMap((entry) => {
    const found = owned && !isInsureds(entry, field) ? undefined : answerOf(dossier, entry, read);
    const confidence = entry.rank === 0 ? 0.97 : entry.guessed ? 0.9 : 0.75;
    // A form that names the insured's vehicle or policy may also name a claimant's.
    const rank = entry.rank + (entry.party === "claimant" && marksInsured ? 0.5 : 0);
    return found ? [lead(field, found, "labels/1", confidence, rank)] : [];
  });
}

function inProse(
  dossier: Dossier,
  { field, read, cue, owned }: Reference,
  type: DocumentType | undefined,
  forAnother: boolean,
): Lead[] {
  const mentions = dossier.sentences.flatMap((sentence) =>
    firstMatches(sentence.text, cue, 4).map((match) => ({ sentence, match }))
  );
  return mentions.slice(0, 300).flatMap(({ sentence, match }) => {
    const at = match.index + match[0].length;
    const found = read(sentence.text.slice(at, at + 60));
    if (!found || /^(?:19|20)\d\d$/.test(String(found.value))) return [];
    const owner = owned && type !== "policy_declarations"
      ? ownerAt(dossier, sentence, match.index, forAnother)
      : "insured";
    const isVehicle = field === "vin" || field === "licensePlate";
    if (owner === "stranger" || (owner === "writer" && isVehicle)) return [];
    const sure = owner === "insured" || (!isVehicle && (owner === "unsaid" || forAnother));
    // A first report has no claim number yet, so "Claim - FL-8820113" in its subject is more likely the policy's.
    const isLoose = field === "claimNumber" && type === "fnol" && /^claim[\s-]{1,5}$/i.test(match[0]) &&
      !/\b(?:for|on|to|re|my|our|your):? $/i.test(sentence.text.slice(0, match.index));
    if (isLoose && !/^C/.test(String(found.value))) return [];
    const confidence = sure ? 0.94 : field === "vin" && owner === "unsaid" ? 0.91 : 0.7;
    return [lead(field, shifted(found, sentence.start + at), "prose/1", confidence, PROSE_RANK + (sure ? 0 : 1))];
  });
}

/** An "Asset ID" holds a VIN, a plate, both, or a serial number. */
function assets(dossier: Dossier): Lead[] {
  const isVehicle = SPEAKS_OF_VEHICLE.test(dossier.text);
  return entriesFor(dossier, "asset").filter(({ party }) => !isStranger(party)).flatMap((entry) => {
    const vin = answerOf(dossier, entry, (text) => /^VIN|^\w{17}\b/i.test(text) ? readVin(text) : undefined);
    if (vin) return [lead("vin", vin, "labels/1", 0.95, 1)];
    const plate = isVehicle ? answerOf(dossier, entry, readPlate) : undefined;
    if (!plate || /^(?:VIN|VEH|ASSET|AST|CAR|PROP|AUTO)/.test(String(plate.value))) return [];
    const national = /^[A-Z]{2}[ -]?\d\d[ -]?(?:[A-Z]{1,3}[ -]?\d{4}|[A-Z]{3})$/.test(String(plate.value));
    return [lead("licensePlate", plate, "labels/1", national ? 0.92 : 0.65, 1)];
  });
}

/** A bare "Report number" is the police's on their own report, in a section about them, or just after a word of them. */
function reportNumbers(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  return entriesFor(dossier, "reportNumber").flatMap((entry) => {
    const nearPolice = /police|sheriff|authorit/i.test(dossier.text.slice(Math.max(0, entry.start - 250), entry.start));
    const found = nearPolice || type === "police_report" ? answerOf(dossier, entry, readCode) : undefined;
    return found ? [lead("policeReportNumber", found, "labels/1", 0.93, 1)] : [];
  });
}

/** A firm has a registration number too, and a till is "Reg 04". Only a plate is called a plate. */
function isPlate(dossier: Dossier, { start }: Lead, type: DocumentType | undefined): boolean {
  const before = dossier.text.slice(Math.max(0, start - 60), start);
  if (/(?:plate|tag|rego|vrm|vehicle|veh|car|asset|lic)[^\n]{0,24}$/i.test(before)) return true;
  if (type === "receipt" || (/reg/i.test(before) && OF_THE_FIRM.test(before) && (isBill(type) || type === undefined))) {
    return false;
  }
  return !isBill(type) || SPEAKS_OF_VEHICLE.test(dossier.text);
}

/** Policy, claim, police report and serial numbers, and the insured vehicle's VIN and plate. */
export function findReferences(dossier: Dossier, type: DocumentType | undefined): Lead[] {
  const forAnother = writerOf(dossier) === "another";
  const announced = [
    ...REFERENCES.flatMap((
      reference,
    ) => [...labelled(dossier, reference), ...inProse(dossier, reference, type, forAnother)]),
    ...assets(dossier),
    ...reportNumbers(dossier, type),
  ].filter((found) => found.field !== "licensePlate" || isPlate(dossier, found, type));
  // The policy and the car outlast a claim, but its own numbers do not.
  return [...announced, ...findBareCodes(dossier, type, announced)].filter((found) =>
    (found.field !== "claimNumber" && found.field !== "policeReportNumber") || !liesIn(dossier.history, found)
  );
}
