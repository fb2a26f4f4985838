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

/**
 * In a chat or the transcript of a call, "Caller:" names who speaks and labels nothing. The questions are then the
 * labels. Blanks keep the offsets, and the first stamp stays, because it dates the conversation.
 */
export function withoutSpeakers(text: string): string {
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
