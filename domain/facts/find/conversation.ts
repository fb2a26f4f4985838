import { readLabel } from "./labels.ts";
import { firstMatches, pattern } from "./pattern.ts";

const blank = (text: string): string => " ".repeat(text.length);

/** The day and time before a line of an exported chat or a call note. The first group is the day. */
export const STAMP = pattern(
  "",
)`\[?(\d{1,4}[/.-]\d\d?[/.-]\d{2,4}),?\x20\d\d?:\d\d(?::\d\d)?(?:\x20?[AaPp][Mm])?\]?(?:\x20-)?`;
const TURN = pattern(
  "gm",
)`^(?:(${STAMP}|\[\d\d?:\d\d(?::\d\d)?(?:\x20[AP]M)?\])\x20)?(?<speaker>[A-Za-z][A-Za-z\x20.()]{0,24}):`;
const ROLE = /^(?:agent|caller|customer|claimant|insured|operator|adjuster)\b/i;
const STAFF = /\b(?:agent|operator|adjuster|handler|advis[eo]r|support|rep|representative|csr|assistant|bot)\b/i;
const SERVES = pattern("i")`\b(?:(?:can|may) i help|thanks?(?: you)? for (?:calling|contacting)|sorry to hear|
  your policy number|policy number(?:,? please)?\?)`;
const OF_ONESELF = pattern("g")`\b(?:
  (?:[Tt]his is|I'm|I am|[Ii]t's|[Yy]ou're (?:speaking|chatting|talking|through) (?:with|to))\x20(?=[A-Z][a-z])|[Mm]y name|
  (?:[Rr]each|[Cc]all|[Cc]ontact|[Ee]mail|[Tt]ext) (?:me|us)\b|(?:[Mm]y|[Oo]ur) (?:\w{1,8} )?(?:number|line|phone|cell|mobile|e-?mail)\b)
  (?:[^\n,.!?]|\.(?=\S)){0,80}|\b[A-Z][a-z]{1,20}\x20[A-Z][a-z]{1,20}\x20(?:here|speaking)\b`;
const LINE = pattern("gm")`${TURN}(?<said>[^\n]{0,2000})`;

/** Whoever takes the report gives a name and a number too, and they are not the insured's. */
function withoutStaffDetails(text: string): string {
  const serving = firstMatches(text, LINE, 40).filter(({ groups }) => SERVES.test(groups?.said ?? ""))
    .map(({ groups }) => groups?.speaker ?? "").find((speaker) => !readLabel(speaker));
  return text.replace(
    LINE,
    (line: string, _stamp: string, _day: string, speaker: string, said: string) =>
      STAFF.test(speaker) || speaker === serving
        ? line.slice(0, line.length - said.length) + said.replace(OF_ONESELF, blank)
        : line,
  );
}

/**
 * In a chat or the transcript of a call, "Caller:" names who speaks and labels nothing. The questions are then the
 * labels. Blanks keep the offsets, and the first stamp stays, because it dates the conversation.
 */
export function withoutSpeakers(source: string): string {
  const text = withoutStaffDetails(source);
  const turns = firstMatches(text, TURN, 40).filter(({ groups }) => {
    const speaker = groups?.speaker ?? "";
    return ROLE.test(speaker) || !readLabel(speaker);
  });
  const bySpeaker = Map.groupBy(turns, ({ groups }) => groups?.speaker);
  const speakers = new Set([...bySpeaker].filter(([, own]) => own.length > 1 || own[0]?.[1]).map(([name]) => name));
  const spoken = turns.filter(({ groups }) => speakers.has(groups?.speaker));
  const isStamped = spoken.some(([, stamp]) => stamp);
  if (!isStamped && !(spoken.length >= 5 && speakers.size <= 3 && text.includes("?"))) return text;
  return text.replace(TURN, (turn: string, stamp: string | undefined, _day: string, speaker: string, at: number) => {
    if (!speakers.has(speaker)) return turn;
    const kept = at === 0 ? stamp ?? "" : "";
    return kept + blank(turn.slice(kept.length));
  });
}
