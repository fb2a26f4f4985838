import { type Amount, amountsIn } from "./amounts.ts";
import { answerOf, type Dossier, entriesFor } from "./dossier.ts";
import type { Entry } from "./entries.ts";
import { type Lead, lead, PROSE_RANK, shifted } from "./lead.ts";
import { pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { cellBelow } from "./sheet.ts";
import { tellsOfLoss } from "./telling.ts";

const OF_THE_LOSS = pattern(
  "i",
)`\b(?:estimat\w{1,3}|quot\w{1,3}|damages?|repairs?|fix|replace\w{0,4}|costs?|worth|valued?|loss|
  claim(?:ing|ed)?|total\w{0,4}|bill|invoice|comes? to|came to|priced?|thinks?|guess\w{0,3}|reckons?|all told|in all|altogether|looking at|expect|figure|says|said|paid|wants?)\b`;
const OF_THE_POLICY =
  /deductible|excess|premium|limit|coverage|fine|ded|bought|purchased|i pay|sum insured|policy amount|amount of policy|per (?:day|month|year)|a (?:day|month)/;
const POLICY_BEFORE = pattern("i")`\b${OF_THE_POLICY}\b[^\d,;]{0,20}$`;
const POLICY_AFTER = pattern("i")`^ ?(?:\w{1,12} )?${OF_THE_POLICY}\b`;
/** What a whole building is worth, or is insured or mortgaged for, is not what was lost. */
const WORTH_BEFORE = pattern("i")`\b(?:(?:house|home|property|building|flat|apartment|condo|premises|place)(?: itself)?
  (?:(?:'s| is| was)? (?:\w{1,10} )?(?:worth|valued|appraised|assessed)|(?:'s)? value)|market value|insured for|mortgage)\b[^\d,;]{0,20}$`;
const RANGE = /^\s?(?:-|to|and|or)\s?\D{0,4}\d/;

function readAmount(dossier: Dossier, text: string): Amount | undefined {
  const amounts = amountsIn(text, dossier.currencies);
  const opens = ({ start, end }: Amount): boolean =>
    /^(?:approx\w{0,7}|about|around|est\w{0,6})?\W{0,4}$/i.test(text.slice(0, start)) &&
    !/^\s?(?:[-/]\d\d[-/]|days|hours|[a-z]{1,2}\d)/i.test(text.slice(end));
  const amount = amounts.find(({ marked }) => marked) ?? amounts.find(opens);
  if (!amount || !RANGE.test(text.slice(amount.end))) return amount;
  return { ...amount, ceiling: 0.6, doubt: "The file gives a range, of which this is the lower end." };
}

function inProse(dossier: Dossier, { text, start }: Sentence): Lead[] {
  if (!OF_THE_LOSS.test(text) && !tellsOfLoss(text)) return [];
  const amounts = amountsIn(text, dossier.currencies).filter((amount) =>
    (amount.marked || /\d ?(?:k|grand|lakhs?)$/i.test(text.slice(amount.start, amount.end))) &&
    !POLICY_BEFORE.test(text.slice(0, amount.start)) && !POLICY_AFTER.test(text.slice(amount.end)) &&
    !WORTH_BEFORE.test(text.slice(0, amount.start))
  );
  return amounts.map((amount) => {
    const isTotal = /\b(?:total\w{0,4}|altogether|in all)\b[^\d]{0,30}$/i.test(text.slice(0, amount.start)) ||
      /^ (?:in total|total|all told|altogether|in all)\b/i.test(text.slice(amount.end));
    const isEstimate = /estimat|quot|repair|damage|fix/i.test(text);
    const isClaimed = /\b(?:amount claimed|claiming)\b[^\d]{0,20}$/i.test(text.slice(0, amount.start));
    const rank = PROSE_RANK + (isClaimed ? -0.5 : isTotal ? 0 : isEstimate ? 1 : 2);
    return lead("amount", shifted(amount, start), "prose/1", isClaimed || isTotal || isEstimate ? 0.9 : 0.75, rank);
  });
}

/** A figure under a column's head, with another under it, prices one item and not the loss. */
function isOneOfColumn(dossier: Dossier, { answers }: Entry, { start }: Amount): boolean {
  if (!answers.some((answer) => answer.place === "below" && answer.start <= start && start < answer.end)) return false;
  const row = dossier.rows.findLastIndex(({ cells }) => (cells[0]?.start ?? 0) <= start);
  const cell = dossier.rows[row]?.cells.findLast((each) => each.start <= start);
  const below = cell && cellBelow(dossier, row, cell);
  return below !== undefined && /^\D{0,4}\d[\d,. ]{1,14}$/.test(dossier.text.slice(below.start, below.end));
}

/** A form's one bare "Amount" is the loss's, if it comes straight after other particulars of the loss. */
function isOfTheLoss(dossier: Dossier, entry: Entry): boolean {
  const previous = dossier.entries[dossier.entries.indexOf(entry) - 1];
  return entry.slot === "amount" && entry.topic !== "policy" && entriesFor(dossier, "amount").length === 1 &&
    entriesFor(dossier, "lossDate", "cause", "lossLocation", "description", "damage").some((each) => each === previous);
}

/** The estimated size of the loss, as a report gives it. */
export function findLossAmount(dossier: Dossier, account: Sentence[]): Lead[] {
  const labelled = entriesFor(dossier, "amount", "damage", "description").slice(0, 60).flatMap((entry) => {
    const amount = entry.party === "other" ? undefined : answerOf(dossier, entry, (text) => readAmount(dossier, text));
    if (!amount || (entry.slot !== "amount" && (!amount.marked || amount.start !== entry.answers[0]?.start))) return [];
    if (isOneOfColumn(dossier, entry, amount)) {
      return [
        lead(
          "amount",
          { ...amount, doubt: "This is the first of several items, and not their total." },
          "labels/1",
          0.4,
          4,
        ),
      ];
    }
    const rank = entry.slot === "amount" ? entry.rank : 3;
    return [lead("amount", amount, "labels/1", rank < 3 ? 0.95 : isOfTheLoss(dossier, entry) ? 0.92 : 0.8, rank)];
  });
  return [...labelled, ...account.slice(0, 400).flatMap((sentence) => inProse(dossier, sentence))];
}
