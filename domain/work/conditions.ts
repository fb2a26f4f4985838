import { isWithin, jurisdictionName } from "../claims/jurisdictions.ts";
import { type Level, LEVELS, rank } from "../claims/levels.ts";
import type { Situation } from "../claims/situation.ts";
import { CHANNELS, LINES, POLICY_STATUSES } from "../claims/terms.ts";
import { plainWords } from "../facts/agreement.ts";
import { CAUSES, CLAIM_FIELDS } from "../facts/fields.ts";
import { formatMoney, toMajorUnits } from "../facts/money.ts";
import { inSentence } from "../format.ts";
import { FLAGS } from "../rulesets/names.ts";
import type { Condition } from "../rulesets/conditions.ts";
import { inWords, showAnswer } from "./labels.ts";

const NEGATIONS = new Set(["no", "not", "never", "without", "nothing"]);

/** Whether a text uses a word or phrase, other than to deny it, as in "no sign of fraud". */
function mentions(text: string, phrase: string): boolean {
  const wanted = plainWords(phrase);
  return wanted.length > 0 &&
    text.split(/[.;,!?\n]/).map(plainWords).some((words) =>
      words.some((_, at) =>
        wanted.every((word, offset) => words[at + offset] === word) &&
        !words.slice(Math.max(0, at - 4), at).some((word) => NEGATIONS.has(word))
      )
    );
}

function flagged({ facts, duplicates, files }: Situation): Record<keyof typeof FLAGS, boolean> {
  return {
    injuries: facts.injuries?.value === "yes",
    duplicate: duplicates.length > 0,
    unreadable: files.unreadable > 0,
    unsure: CLAIM_FIELDS.some((field) => facts[field]?.doubt),
  };
}

/** Why a condition holds, as a clause; nothing if it does not. */
export function explain(condition: Condition, situation: Situation, level: Level | null): string | false | undefined {
  const { facts, locale, currency } = situation;
  switch (condition.on) {
    case "amount": {
      // Rules are written in the workspace's currency, and ClaimFlow knows no exchange rates.
      if (facts.amount?.currency !== currency) return false;
      const amount = toMajorUnits(Number(facts.amount.value), currency);
      const above = condition.is === "above";
      const [actual, bound] = [amount, condition.value].map((value) => formatMoney(value, currency, locale));
      return amount > condition.value === above && `${actual} is ${above ? "above" : "at most"} ${bound}`;
    }
    case "level": {
      const below = condition.is === "below";
      return rank(level) < rank(condition.level) === below &&
        `the claim has ${below ? "not " : ""}reached “${LEVELS[condition.level]}”`;
    }
    case "flag":
      return flagged(situation)[condition.flag] === condition.present &&
        FLAGS[condition.flag][condition.present ? 0 : 1];
    case "cause": {
      const cause = condition.anyOf.find((one) => one === facts.causeOfLoss?.value);
      return cause && `the cause is ${inSentence(CAUSES[cause])}`;
    }
    case "line": {
      const line = condition.anyOf.find((one) => one === situation.line);
      return line && `the line of business is ${inSentence(LINES[line])}`;
    }
    case "policy": {
      const { status } = situation.policy;
      return condition.anyOf.includes(status) && `the policy check says “${POLICY_STATUSES[status]}”`;
    }
    case "words": {
      const word = condition.anyOf.find((one) => situation.accounts.some((account) => mentions(account, one)));
      return word && `the account of the loss says “${word}”`;
    }
    case "jurisdiction": {
      const place = condition.anyOf.find((one) => isWithin(situation.jurisdiction, one));
      return place && `the jurisdiction is ${jurisdictionName(place)}`;
    }
    case "channel":
      return condition.anyOf.includes(situation.channel) && `it came by ${inSentence(CHANNELS[situation.channel])}`;
    case "detail": {
      const { field, is, value } = condition;
      const answer = situation.details[field];
      if (answer === undefined) return false;
      const holds = is === "equal"
        ? String(answer).toLowerCase() === String(value).toLowerCase()
        : typeof answer === "number" && answer > Number(value) === (is === "above");
      return holds && `${inSentence(inWords(field))} is “${showAnswer(undefined, answer, locale)}”`;
    }
  }
}

export function allHold(conditions: Condition[], situation: Situation, level: Level | null): boolean {
  return conditions.every((condition) => explain(condition, situation, level));
}
