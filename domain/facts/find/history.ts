import type { Span } from "./lead.ts";
import { pattern } from "./pattern.ts";
import type { Sentence } from "./sentences.ts";
import { mayTellOfLoss } from "./telling.ts";

const YEARS_AGO = /last year|years? (?:ago|back)|in (?:19|20)\d\d\b/;
const LONG_AGO = pattern(
  "",
)`${YEARS_AGO}|last (?:spring|summer|autumn|fall|winter)|months (?:ago|back)|in \w{3,9} (?:19|20)\d\d\b`;
const EARLIER_CLAIM = pattern("i")`\b(?:
  (?:previous|prior|earlier|past|old|last|former|closed|settled|unrelated) (?:(?!and|the|my|our|to|of|a\b|night|week|month|\w{3,6}day)\w{1,12} )?
    (?:claims?|loss(?:es)?|accidents?|incidents?)|
  (?:previously|once) (?:claimed|had an?|made a claim|filed a claim)|claimed (?:once )?before|last time(?=,| (?:i|we) claimed| you)|
  (?:separate from|unrelated to|(?:not related|nothing to do) (?:to|with)|different from|not part of) (?:\w{1,12} ){0,2}claim|
  ${LONG_AGO}[^.;]{0,40}\b(?:claimed|(?:had|made|filed) a claim)|(?:claimed|(?:had|made|filed) a claim)\b[^.;]{0,50}\b${LONG_AGO})\b`;
/** A payment or a distant event is history only beside a newer loss. Alone, it is what the message is about. */
const BYGONE = pattern("i")`\b(?:you (?:(?:have|had|already|kindly) ){0,2}(?:paid|settled|reimbursed)|
  (?:claim|which|that)\b[^.;]{0,40}\b(?:was|been) (?:paid|settled|closed)|
  ${YEARS_AGO}[^.;]{0,20}\b(?:i|we) had an?|had an?\b[^.;]{0,50}\b${YEARS_AGO})\b`;
const PRESENT = pattern("i")`\b(?:now|this (?:time|morning|week)|today|yesterday|last (?:night|week)|
  on (?:\w{3,9} \d{1,2}|\d{1,2}\w{0,2}|\w{3,6}day))\b`;
const NEW_CLAIM = /\b(?:new|another|separate|second) (?:claim|loss)\b|\bdate of loss\b/i;
/** One who writes about "my earlier claim" to add to it is not telling history. */
const FOLLOWS_UP = pattern("i")`\b(?:follow(?:ing)?[\s-]up|further to|update (?:on|to|for)|status of|chas(?:e|ing)|
  reopen\w{0,3}|add\w{0,3} (?:\w{1,12} ){0,3}to|(?:invoice|receipt|estimate|photos?|documents?) for)\b[^.;]{0,30}$`;
const NEW_CLAUSE = pattern(
  "i",
)`;|(?:,|\band\b) (?=(?:and |then )?(?:${PRESENT}|this (?:is|one)\b))|\b(?:but|however)\b`;
const EARLIER_CLAUSE = /;|, (?=\w)|\b(?:but|unlike|like|as with)\b/gi;
const CARRIES_ON = pattern("i")`^(?:that (?:one|claim|was|time|cost|came|happened)|
  it (?:cost|came to|was (?:for|paid|settled|on|in|claim))|(?:you|they) (?:paid|settled)|the (?:payout|settlement)|
  (?:the|its) (?:claim )?(?:number|reference) (?:for (?:that|it) )?was)\b`;
const DATED = /^(?:on|in|back in|last|\w{1,6} (?:years?|months) ago)\b[^;]{0,30}$/i;

function toldOfEarlier({ text }: Sentence, cues: RegExp[]): Span | undefined {
  const cue = cues.map((search) => search.exec(text)).find(Boolean);
  if (!cue) return undefined;
  const before = text.slice(0, cue.index);
  if (FOLLOWS_UP.test(before) || /\b(?:no|any|never had an?) $/i.test(before)) return undefined;
  // "Hail hit the roof, which you paid for" and "On 3 May, you paid" begin before their cue's own clause.
  const reachesBack = /\b(?:which|that) $/i.test(before) || /^(?:which|that)/i.test(cue[0]) || DATED.test(before);
  const start = reachesBack ? 0 : [...before.matchAll(EARLIER_CLAUSE)].at(-1)?.index ?? 0;
  const after = cue.index + cue[0].length;
  const turn = text.slice(after).search(NEW_CLAUSE);
  return { start, end: turn < 0 ? text.length : after + turn };
}

/** The stretches of prose that tell of an earlier claim. Its number, date, cause and amount are not this claim's. */
export function historyIn(sentences: Sentence[]): Span[] {
  const spans: Span[] = [];
  let carriesOn = false;
  const read = sentences.slice(0, 2000);
  const hasNewerLoss = read.some(({ text }) =>
    NEW_CLAIM.test(text) || !BYGONE.test(text) && mayTellOfLoss(text) ||
    BYGONE.test(text) && PRESENT.test(text) && NEW_CLAUSE.test(text)
  );
  const cues = hasNewerLoss ? [EARLIER_CLAIM, BYGONE] : [EARLIER_CLAIM];
  for (const sentence of read) {
    const told = toldOfEarlier(sentence, carriesOn ? [CARRIES_ON, ...cues] : cues);
    if (told) spans.push({ start: sentence.start + told.start, end: sentence.start + told.end });
    carriesOn = told?.end === sentence.text.length;
  }
  return spans;
}

/** Whether something stands in one of these stretches. */
export function liesIn(spans: Span[], { start }: Span): boolean {
  return spans.some((span) => span.start <= start && start < span.end);
}

/** What is left of some sentences once their history is cut out. */
export function withoutHistory(sentences: Sentence[], history: Span[]): Sentence[] {
  return sentences.flatMap((sentence) => {
    const { start, end, text } = sentence;
    const told = history.find((span) => span.start < end && span.end > start);
    if (!told) return [sentence];
    return [{ start, end: told.start }, { start: told.end, end }].filter((part) => part.end - part.start > 3)
      .map((part) => ({ ...part, text: text.slice(part.start - start, part.end - start) }));
  });
}
