import type { TextRun } from "../../domain/evidence/reading.ts";
import type { Box } from "../../domain/facts/fact.ts";
import { namesPeril } from "../../domain/facts/find/telling.ts";
import { readLabel } from "../../domain/facts/find/labels.ts";
import { enclose } from "../page-facts.ts";

/** A check box or a radio button. */
export interface Choice {
  box: Box;
  page: number;
  ticked: boolean;
  fieldName: string;
  /** What the form would submit for it, such as "Yes" or "Hail". */
  exported: string;
}

const MOST_CAPTION_WORDS = 5;
/** A form of more boxes than this to a page is no form, and pairing them with words would take long. */
const MOST_CHOICES = 400;

const rightOf = ([x, , width]: Box): number => x + width;

function inLine([, y, , height]: Box, other: Box): boolean {
  return Math.abs(y + height / 2 - (other[1] + other[3] / 2)) < 0.6 * Math.max(height, other[3]);
}

/** The words that run from a box to the right (`side` 1) or to the left (-1), as far as a gap, a label or another box. */
function wordsBeside(choice: Choice, side: 1 | -1, choices: Choice[], printed: TextRun[]): TextRun[] {
  const centre = ({ box }: { box: Box }): number => side * (box[0] + box[2] / 2);
  const line = [...printed, ...choices].filter((item) => inLine(choice.box, item.box) && centre(item) > centre(choice))
    .sort((a, b) => centre(a) - centre(b));
  const words: TextRun[] = [];
  for (const item of line.slice(0, MOST_CAPTION_WORDS)) {
    const { box } = words.at(-1) ?? choice;
    const gap = side > 0 ? item.box[0] - rightOf(box) : box[0] - rightOf(item.box);
    if (!("text" in item) || gap > (words.length > 0 ? 0.75 : 1.6) * box[3] || /[:?]$/.test(item.text)) break;
    words.push(item);
  }
  return side > 0 ? words : words.reverse();
}

/** Captions follow their boxes, unless the line's last box has none after it, as in "Yes ☐ No ☐". */
function captionOf(choice: Choice, choices: Choice[], printed: TextRun[]): TextRun[] {
  const last = choices.filter(({ box }) => inLine(choice.box, box)).sort((a, b) => b.box[0] - a.box[0])[0] ?? choice;
  return wordsBeside(choice, wordsBeside(last, 1, choices, printed).length > 0 ? 1 : -1, choices, printed);
}

/** Drops the captions of choices that were not ticked, and turns each ticked one into an answer. */
export function applyChoices(printed: TextRun[], all: Choice[]): TextRun[] {
  const choices = all.slice(0, MOST_CHOICES);
  const captioned = choices.map((choice) => {
    const words = captionOf(choice, choices, printed);
    return { ...choice, words, caption: words.map(({ text }) => text).join(" ") };
  });
  // "Kind of loss" is printed once, at the corner of a block of boxes, where most of them cannot be paired with it.
  const listsPerils = captioned.filter(({ caption }) => namesPeril(caption)).length >= 3;
  const answers = captioned.filter(({ ticked }) => ticked).map(({ box, page, words, caption, fieldName, exported }) => {
    const run = { page, confidence: 1, box: enclose([box, ...words.map((word) => word.box)]) };
    if (listsPerils && namesPeril(caption)) return { ...run, text: caption, fieldName: "Kind of loss" };
    if (readLabel(caption)?.slot === "injuries") return { ...run, text: "Yes", fieldName: caption };
    return { ...run, text: caption || (/^(?:on|\d*)$/i.test(exported) ? "Yes" : exported), fieldName };
  });
  const captions = new Set(captioned.flatMap(({ words }) => words));
  return [...printed.filter((run) => !captions.has(run)), ...answers];
}
