import type { Line } from "../../../models/ocr/lines.ts";
import type { Strip } from "../../../models/ocr/strip.ts";
import { type Rereading, stripOfSpan, type Vote, voteOnCode } from "../reread.ts";
import type { Scene } from "../scene.ts";
import { cropPlate } from "./band.ts";
import { likeness, markOf, PLATE_ALPHABET, spellMark } from "./form.ts";

function winnerOf(votes: Vote[]): Vote | undefined {
  const weight = ({ value, support }: Vote): number => support * likeness(value) ** 0.5;
  return votes.filter((vote) => weight(vote) > 0).sort((a, b) => weight(b) - weight(a))[0];
}

/**
 * The mark on a plate, of which `other` is a second detection. The first looks leave room for a character that the
 * detector missed. The last are cut to the characters that won, which leaves out the border and the country's band.
 */
export async function voteOnPlate(scene: Scene, { strip, text }: Line, other: Strip): Promise<Vote | undefined> {
  // A strip that holds only part of the plate would vote for that part.
  const second = Math.abs(Math.log(other.length / strip.length)) < 0.2 ? other : strip;
  const padded = (whole: Strip, padding: number, height: number): Strip => ({
    ...cropPlate(scene.picture, whole, padding),
    height: height * whole.height,
  });
  const code = { alphabet: PLATE_ALPHABET, length: Math.max(6, text.length) };
  const roomy = await voteOnCode(scene, code, [
    { strip: padded(strip, 0.1, 1), pitch: 0.5 },
    { strip: padded(second, 0.15, 0.85), pitch: 0.55, tone: "heightened" },
    { strip: padded(strip, 0.25, 0.85), pitch: 0.6 },
    { strip: padded(second, 0.05, 0.95), pitch: 0.42 },
  ]);

  const leader = winnerOf(roomy.votes)?.value;
  const line = roomy.lines.find((each) => markOf(each.text).replaceAll("O", "0") === leader);
  const match = line && /[A-Z\d].*[A-Z\d]/i.exec(line.text);
  const close = match && stripOfSpan(line, { start: match.index, end: match.index + match[0].length }, 0.9);
  const ways: Rereading[] = close
    ? [{ strip: close, pitch: 0.45 }, { strip: padded(close, 0, 0.85), pitch: 0.58 }]
    : [];
  const winner = winnerOf((await voteOnCode(scene, code, ways, roomy.lines)).votes);
  return winner && { ...winner, value: spellMark(winner.value, line?.text ?? text) };
}
