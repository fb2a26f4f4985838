import { keyPattern, labelKey, type Party, splitParty } from "./parties.ts";

const EVENT = "(loss|accident|incident|occurrence|event|crash|collision|theft|damage|fire|offen[cs]e)";
const ID = "(number|id|identifier|ref|reference)";
const SUM = "(amount|cost|costs|value)";

/** For each slot, its labels from the most direct to the least. The place in the list is the label's rank. */
const LABELS = {
  policyNumber: [
    `(insurance|auto|motor|home)? (policy|pol) (${ID}|number identifier|ref number|(certificate|cover note) number)?
     | numero de (poliza|police) | polisnummer | versicherungs(schein)? nummer`,
    `(certificate|contract|cover note|insurance) ${ID}`,
  ],
  number: ["number"],
  claimNumber: [
    `(insurance|insurer|carrier)? claim (${ID}|ref number|reference number|file number) | claim | schadennummer`,
    `(fnol|loss|file) (${ID}|reference number)`,
  ],
  insuredName: [`name of business | (business|company) name | company`],
  name: [`(full|legal|first last|print|printed)? names? (address)? | who`],
  firstName: [`(first|given) name | forenames?`],
  lastName: [`(last|family) name | surname`],
  phone: [
    `(contact|home|work|day time|day|evening|cell|mobile|business)? (phone|hand phone|telephone|tel|ph|mobile|mob|cell|call back) (number)?
     | (contact|cb) number | whatsapp | home | telefono? `,
  ],
  email: [`(contact)? e mail (address|id)?`],
  contact: [`contact (details|info|information)? | phone (or)? email | email (or)? phone`],
  lossDate: [
    `date (time)? (of)? ${EVENT} (time)? | (loss)? ${EVENT} date (time)? | dol | doa | da | ${EVENT} (occurred|happened) on
     | date (time)? (it)? (occurred|happened|stolen|committed) | (occurred|happened) (on|between|from)? | date (of)? ${EVENT} from | time date of ${EVENT}
     | when did (it|this|${EVENT}) (happen|occur|take place) | date of ${EVENT} ${EVENT} | fecha del siniestro | schadentag`,
    `date (of)? (injury|discovery|discovered) | when | time of ${EVENT}`,
  ],
  documentDate: [
    `(report|notice|invoice|estimate|quote|quotation|issue|statement|receipt|bill|submission|document|form completion) date
     | date (time)? (of)? (report|reported|notice|notification|invoice|estimate|issue|issued|submitted|submission|filed|prepared|entered)
     | (reported|submitted|issued|prepared|filed) (on|date)? | date of issuance | today date | tax point (date)?
     | factuurdatum | rechnungsdatum | date de (la)? facture | fecha de factura`,
    `date signed | signature date | (claim|order|transaction|purchase|print) date | date of claim | (date)? printed (on)?`,
  ],
  date: [`dated? (time)? | datum | fecha`],
  lossLocation: [
    `(location|place|address|site|scene) (of)? ${EVENT} | ${EVENT} (location|loc|address|site|place|scene|street) (address)?
     | where did (it|this|${EVENT}) (happen|occur|take place) | where (it)? (happened|occurred)`,
    `(exact)? location (address|details)? | loc | where | place | scene | situation (of risk)? | cross streets | (committed|occurred|happened) at`,
    `(describe)? location of loss if not at .{0,40} | (property|risk|premises|site) (address|location) | premises | intersection`,
  ],
  street: [`(loss location|location of loss)? street (address|location of loss)?`],
  city: [`(loss)? (city|town) (state|province)? (zip|zip code|post code|postal code)?`],
  address: [`(mailing|home|postal|billing|residential)? address`],
  cause: [
    `(cause|type|kind|nature) of ${EVENT} (damage)? | ${EVENT} (cause|type) | cause | peril | col | offen[cs]e`,
    `claim (type|category) | (type|nature) of claim`,
  ],
  description: [
    `(brief|detailed|short)? (description|details|particulars|circumstances|summary|narrative) of ${EVENT} (damage)?
     | ${EVENT} (description|narrative|summary|circumstances) | (describe|tell us)? what happened | narrative
     | describe ${EVENT.replace("|damage", "")} | facts (of ${EVENT})?
     | how did (it|${EVENT}) (happen|occur) | circumstances`,
    `(brief|claim)? description | what | details | summary | statement | ${EVENT}`,
  ],
  damage: [`(describe|description of)? damages? (description|details|sustained)? | remarks | notes? | comments?`],
  amount: [
    `total (estimated?|claimed|claim) (damages?|loss|repairs?)? ${SUM}? | total (damages?|loss|repair) (estimate|${SUM})
     | total (amount)? claimed | total damages? | estimated? total | grand total`,
    `(estimated?|est|approx|approximate|probable) (total)? (of)? (${SUM} (of)?)? (entire)? (property|vehicle)? (damages?|loss|repairs?|claim|${SUM})
     ${SUM}? | (damage|loss|repair) (cost)? (estimate|${SUM}) | amount (claimed|of loss|of claim|of damage) | claim(ed)? amount
     | cost (of|to) repairs? | value of (loss|damage|claim)`,
    `(initial|preliminary)? estimate (amount)? | (estimated)? value of (stolen)? (items|goods|property) (stolen)? | quote
     | (initial)? reserve | est | damage appraisal | total value (of)? (property|items|goods)? (stolen)?`,
    `amount | total | total ${SUM}`,
  ],
  policeReport: [
    `police (report|case|incident|file|event|crime)? (${ID}|reference number)? | crime (${ID}|ref number|reference number)
     | fir (number)? | police report filed`,
  ],
  reportNumber: [`(report|case|incident|crash report|occurrence) ${ID}`],
  vin: [
    `(vehicle|id|asset id)? vin (number|identifier|chassis number|serial number)? | vehicle identification (number)?
     | chassis (number)? (vin)? | frame number | fahrgestellnummer`,
  ],
  plate: [
    `(vehicle)? (license|number|registration)? plate (number)? (state)? | (vehicle|car)? (registration|reg|regn|rego) (number|mark)?
     | (license)? tag (number)? | vehicle (license)? number | vr[mn] | license number state | lic (plate)? | kenteken | kennzeichen`,
  ],
  asset: [`(asset|vehicle) (id|identifier)`],
  serialNumber: [`(device|equipment|item|product)? serial (number)? | sn | imei (number)? | serien? nummer`],
  injuries: [
    `(any|bodily|personal)? injur(y|ies) (reported|sustained|involved)? | (was|were)? (any one|any body) (injured|hurt)
     | were there (any)? injuries | injured (party|parties|persons?)? | number (of)? injured`,
  ],
  injuryDetails: [`injur(y|ies) (details|description) | (extent|nature|description|details) of injur(y|ies)`],
  otherParties: [`(third|other) (parties|party ies) (involved)? | (other|third) party involved`],
  /** Read for nothing, but they carry on the description of one party. */
  partyDetail: [
    `date of birth | dob | age | role | fax (number)? | (drivers?|driving)? license (number)? | dl (number)? | state | zip (code)?
     | country | year | make | model | (year)? make model | colou?r | body (type)? | vehicle | car | insurance | occupation
     | relation(ship)? (to insured)? | mileage | odometer | post(al)? code | id | naic code | (sub)? code | customer id`,
  ],
  /** Read for nothing. Knowing them keeps a label from being taken for its neighbour's value. */
  unread: [
    `time (of ${EVENT})? | ${EVENT} time | (policy)? (effective|expiration|expiry|due|start|end) (dates?)? (start|end)?
     | policy (period|type|term) | line of business | asset type | type | attachments? | deductible | premium | coverage
     | police (or fire department)? (contacted|notified) | weather (conditions?)? | signature | status | location code
     | (where|when) can .{0,30} | when to contact | quantity | qty | unit price | reported (by|to) | engine number | am | pm | subject | to | cc`,
  ],
} satisfies Record<string, string[]>;

export type Slot = keyof typeof LABELS;

export interface Label {
  slot: Slot;
  rank: number;
  /** Set if the label itself says whose value it is. */
  party?: Party;
  /** It is no known phrase, and was placed by its key words. */
  guessed?: boolean;
}

const isSlot = (name: string): name is Slot => Object.hasOwn(LABELS, name);
const KNOWN = Object.keys(LABELS).filter(isSlot).flatMap((slot) =>
  LABELS[slot].map((phrases, rank) => ({ slot, rank, search: keyPattern(phrases) }))
);
const LONGEST_LABEL = 130;

function lookUp(key: string): Label | undefined {
  const bare = key.replace(
    /^(?:primary|secondary|alternate|preferred|best)|(?:ifknown|ifany|ifapplicable|usd|inr|eur)$/g,
    "",
  );
  const known = KNOWN.find(({ search }) => search.test(bare));
  return known && { slot: known.slot, rank: known.rank };
}

/** What a form's label asks for, if the trade knows it. */
export function readLabel(text: string): Label | undefined {
  const key = text.length > LONGEST_LABEL ? "" : labelKey(text);
  if (key.length < 2 || key.length > 64) return undefined;
  if (/^namedinsureds?(?:mailing)?address$/.test(key)) return { slot: "name", rank: 0, party: "insured" };
  const whole = lookUp(key);
  const owned = whole ? undefined : splitParty(key);
  if (!owned) return whole;
  const { party, rest } = owned;
  if (/^(?:s|details|info|information|involved)?$/.test(rest)) return { slot: "name", rank: 0, party };
  const label = lookUp(rest) ?? lookUp(rest.replace(/^(?:s|vehicle)/, ""));
  return label && { ...label, party };
}
