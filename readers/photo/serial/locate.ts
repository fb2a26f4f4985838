import type { Line } from "../../../models/ocr/lines.ts";
import { pointIn, rotate } from "../../../models/ocr/strip.ts";
import type { Span } from "../reread.ts";

/** Where a serial number may be. */
export interface Place {
  line: Line;
  span: Span;
  labelled: boolean;
}

const NUMBER = String.raw`(?:[ .-]{0,2}(?:Number|Nummer|Num\b|N[or0°º]\b|N[°º]|#))`;
/** English, German, French, Spanish, Portuguese, Italian, Dutch, Nordic, Polish, Czech and Turkish. */
const WORDS = [
  String.raw`Ser[il1]a[l1I]e?|\bSer\b|Serien|S[ée]rie|\bS ?/ ?N|\bSN\b|\bS\.N\b|\bN/S\b|Service Tag`,
  String.raw`Matr[ií]cola|\bMatr\b|seryjny|fabryczny|V[ýy]robn[íi] [čc][íi]slo|\bSeri\b`,
  String.raw`(?:Fabrikations|Fabrik|\bFabr|Herstell|Ger[äa]te|\bWerk|Tillverknings|\bMfg)(?=${NUMBER})`,
];
const LABEL = String.raw`(?:${WORDS.join("|")})${NUMBER}?[\s:.#]*`;
/** A rating, such as 230V or 50/60Hz, which often shares a line or a column with the label. */
const RATING = String.raw`[\d/.,-]+ ?(?:V|VAC|VDC|Hz|k?W|m?A|kg|bar|rpm)\b`;
/** Digits may be printed in groups, with a space between. */
const GROUPS = String.raw`\d{2,6}(?: (?!${RATING})\d{2,8}(?![\w/.,-]))+`;
const CODE = String.raw`(?!${RATING})(${GROUPS}|(?=[A-Z/-]*\d)[A-Z\d][A-Z\d/-]{3,28}[A-Z\d])`;
const AFTER_LABEL = new RegExp(`${LABEL}${CODE}`, "di");
const LONE_LABEL = new RegExp(`${LABEL}$`, "i");
const AT_START = new RegExp(String.raw`^[\s:]*${CODE}`, "d");
/** A long mix of capitals and digits that no other label claims. */
const UNLABELLED =
  /(?<!(?:Mod(?:el+o?)?|MOD(?:EL+O?)?|Type?|TYPE?|P\/N|ID|IC|MAC)\W{0,3}|[\w-])((?=\w*\d)(?=\w*[A-Z])[A-Z\d]{8,20})(?![\w-])/d;

function spanOf(pattern: RegExp, text: string): Span | undefined {
  const [start, end] = pattern.exec(text)?.indices?.[1] ?? [];
  return start === undefined || end === undefined ? undefined : { start, end };
}

/** Where a serial number follows its label in a text. */
export function serialAfterLabel(text: string): Span | undefined {
  return spanOf(AFTER_LABEL, text);
}

/** The same place in a better reading of its line, if that shows it too. */
export function relocate(place: Place, line: Line): Place {
  const span = serialAfterLabel(line.text) ?? spanOf(place.span.start <= 2 ? AT_START : UNLABELLED, line.text);
  return span ? { ...place, line, span } : place;
}

/** The nearest code to the right of a label that stands alone, or else just under it. */
function codeBeside({ strip }: Line, lines: Line[]): Line | undefined {
  const distance = (other: Line): number => {
    const [x, y] = pointIn(other.strip, -other.strip.length / 2, 0);
    const [along, down] = rotate([x - strip.centre[0], y - strip.centre[1]], -strip.angle);
    const gap = (along - strip.length / 2) / strip.height;
    if (Math.abs(down) < 0.6 * strip.height && gap > -1 && gap < 10) return gap;
    const isUnder = down > 0 && down < 2.2 * strip.height && Math.abs(along) < strip.length / 2 + 2 * strip.height;
    return isUnder ? 10 + down / strip.height : Infinity;
  };
  return lines.filter((line) => AT_START.test(line.text) && distance(line) < Infinity)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** The codes that a label names as serial numbers. If there are none and one is `expected`, those without a label. */
export function placesOfSerials(lines: Line[], expected: boolean): Place[] {
  const placesIn = (among: Line[], pattern: RegExp): Place[] =>
    among.flatMap((line) => {
      const span = spanOf(pattern, line.text);
      return span ? [{ line, span, labelled: pattern !== UNLABELLED }] : [];
    });
  const beside = lines.filter(({ text }) => LONE_LABEL.test(text)).flatMap((label) => codeBeside(label, lines) ?? []);
  // A label given in three languages points to one code three times.
  const labelled = [...placesIn(lines, AFTER_LABEL), ...placesIn([...new Set(beside)], AT_START)];
  if (labelled.length > 0 || !expected) return labelled;
  return placesIn(lines.toSorted((a, b) => b.confidence - a.confidence), UNLABELLED);
}
