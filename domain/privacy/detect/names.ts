import { JURISDICTIONS } from "../../claims/jurisdictions.ts";
import type { Span } from "../kinds.ts";
import { plain } from "./bloom.ts";
import { isEveryday, isFamily, isGiven, type Token, wordsOf } from "./tokens.ts";

const TITLES = wordsOf(
  "mr mrs ms miss mx dr prof officer deputy sgt trooper sr sra srta senor senora senorita dona dra lic",
);
const PARTICLES = wordsOf("de del la las los da das do dos di du van von der den ten ter le al el bin ibn");
/** Some of these are names somewhere, and so are in the lists. */
const NEVER_FIRST = wordsOf(
  "the to an my he so no on in do be me we it as at by of or us st mi tu su yo se lo un es si",
);
const PLACE_WORDS = wordsOf("in near en");
const COMPANY = wordsOf(
  `inc llc ltd corp corporation company co insurance mutual bank group services motors body repair roofing
  plumbing hospital clinic county police department university seguros taller`,
);

/** Words with a capital that are nobody's name when they stand alone. */
const NOT_NAMES = wordsOf(
  `monday tuesday wednesday thursday friday saturday sunday january february march april may june july
  august september october november december jan feb mar apr jun jul aug sep sept oct nov dec english spanish american internet
  christmas easter thanksgiving ok email online acura audi bmw buick cadillac chevrolet chevy chrysler dodge fiat ford gmc honda hyundai
  infiniti jeep kia lexus mazda mitsubishi nissan porsche subaru suzuki tesla toyota volkswagen volvo camry corolla silverado tacoma
  iphone ipad samsung walmart uber lyft visa mastercard ssn soc sec acct amex cvv birthdate vin dob fnol iban usd claimflow`,
);
const PLACES = new Set(Object.values(JURISDICTIONS).map((name) => plain(name.split(",")[0] ?? "")));

/** What leads up to a name. */
const CUE =
  /(?:^| )(?:name is|names? ?:|named|called|call me|dear|hi|hello|i am|im|signed(?: by)?|sincerely|regards|attn|(?:insured|claimant|driver|witness|owner|passenger|policyholder|patient|contact|from|to|cc) ?:|(?:wife|husband|son|daughter|mother|father|sister|brother|neighbou?r|friend)(?: is)?|llam[oa]|nombre(?: es| ?:)|soy|estimad[oa]|hola|atentamente|(?:asegurad[oa]|conductora?|testigo) ?:|espos[oa]|hij[oa]|vecin[oa])$/;
const SURE_CUE = /(?:name is|name ?:|me llamo|se llama|nombre(?: es| ?:))$/;

const isListed = ({ word }: Token): boolean => isGiven(word) || isFamily(word);
const isInitial = ({ text, shape }: Token): boolean => text.length === 1 && shape === "capital";

function leadUp(tokens: Token[], at: number): string {
  const words = tokens.slice(Math.max(0, at - 3), at).map(({ word }) => word).join(" ");
  return words + (tokens[at]?.gap.includes(":") ? ":" : "");
}

/** The end of the run of tokens that are written as one name would be. */
function endOfRun(tokens: Token[], first: number, lower: boolean): number {
  let last = first;
  for (let at = first + 1; at < first + 7; at++) {
    const [before, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
    if (
      !before || !token || !(/^( {1,2}|-)$/.test(token.gap) || (before.text.length === 1 && /^\. ?$/.test(token.gap)))
    ) break;
    if (next?.gap.startsWith(":") && token.common && !isListed(token)) break;
    if (token.shape === "lower" && PARTICLES.has(token.word)) continue;
    const fits = token.shape === "lower"
      ? lower &&
        (!token.common || (isFamily(token.word) && !isEveryday(token.word)) ||
          (token.text.length === 1 && next?.common === false))
      : token.shape !== "number" && (token.word !== "i" || Boolean(next?.gap.startsWith(".")));
    if (!fits) break;
    last = at;
  }
  return last;
}

/** Whether some words in a row are a name, with nothing before them to say so. */
function readsAsName(run: Token[], before?: Token): boolean {
  const [first] = run;
  const words = run.filter((token) => token.text.length > 1 && !PARTICLES.has(token.word));
  if (!first || words.length === 0 || words.some(({ word }) => COMPANY.has(word))) return false;
  if (words.length === 1 && run.length === 1) {
    if (NOT_NAMES.has(first.word) || PLACES.has(first.word) || PLACE_WORDS.has(before?.word ?? "")) return false;
    if (first.shape === "lower") return !first.common && isGiven(first.word) && first.text.length > 3;
    if (first.shape === "upper") return !first.common && isListed(first) && first.text.length > 3;
    return !first.common ||
      (isListed(first) && (!isEveryday(first.word) || (!first.leads && isGiven(first.word) && before?.word !== "the")));
  }
  if (PLACES.has(words.map(({ word }) => word).join(" ")) || (NOT_NAMES.has(first.word) && !isGiven(first.word))) {
    return false;
  }
  if (first.shape === "lower") return words.some(isListed) && words.every(({ word }) => !isEveryday(word));
  const strange = words.filter(({ common, word, shape }) =>
    !common && !NOT_NAMES.has(word) && (shape !== "upper" || word.length > 3)
  );
  return strange.length > 0 || (isGiven(first.word) && (run.some(isInitial) || words.slice(1).every(isListed)));
}

/** People's names, by what leads up to them, their capitals, and lists of names and of ordinary words. */
export function findNames(tokens: Token[]): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [before, token] = [tokens[at - 1], tokens[at]];
    if (
      !token || token.shape === "number" || TITLES.has(token.word) || NEVER_FIRST.has(token.word) ||
      /[@/_\\]$|\S\.$/.test(token.gap)
    ) continue;
    const titled = TITLES.has(before?.word ?? "") && /^\.? $/.test(token.gap);
    const lead = token.shape === "lower" && isEveryday(token.word) && !isGiven(token.word) ? "" : leadUp(tokens, at);
    const [sure, lower] = [titled || SURE_CUE.test(lead), token.shape === "lower"];
    if (lower && token.common && !(sure && (isListed(token) || !isEveryday(token.word)))) continue;
    // A sentence's first word, or a label, is no part of the name that follows it.
    const isOrdinary = token.common && !isListed(token) && !isInitial(token);
    if (
      !sure &&
      (token.word === "i" || (isOrdinary && (token.leads || isEveryday(token.word))) ||
        (token.leads && isEveryday(token.word) && !isGiven(token.word)))
    ) continue;

    const last = endOfRun(tokens, at, lower);
    const run = tokens.slice(at, last + 1);
    const cued = CUE.test(lead) && !token.gap.includes(".") && !NOT_NAMES.has(token.word) &&
      (!token.common || isListed(token)) && (!lower || isListed(token));
    if (!sure && !cued && !readsAsName(run, before)) {
      if (run.some(({ word }) => COMPANY.has(word)) || NOT_NAMES.has(token.word)) at = last;
      continue;
    }
    spans.push({ type: "name", start: token.start, end: tokens[last]?.end ?? token.end });
    at = last;
  }
  return spans;
}

/** Each word of some people's names, wherever it is. One that is also an ordinary word counts only with its capital. */
export function findKnownNames(tokens: Token[], names: string[]): Span[] {
  const words = new Set(
    names.flatMap((name) => name.split(/[\s,.-]+/)).map(plain).filter((word) =>
      word.length > 1 && !TITLES.has(word) && !PARTICLES.has(word)
    ),
  );
  const spans: Span[] = [];
  for (const { word, shape, start, end, gap } of tokens) {
    if (!words.has(word) || (shape === "lower" && isEveryday(word))) continue;
    const last = spans.at(-1);
    if (last && gap === " " && last.end === start - 1) last.end = end;
    else spans.push({ type: "name", start, end });
  }
  return spans;
}
