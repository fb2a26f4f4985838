import type { Span } from "../kinds.ts";
import { type Token, wordsOf } from "./tokens.ts";

/** These follow a street's name, as in English. */
const STREETS = wordsOf(
  `street st avenue ave av road rd drive dr lane ln boulevard blvd court ct way place pl terrace ter circle cir
  highway hwy parkway pkwy square sq trail trl loop close crescent alley row pike plaza route str quay gardens grove mews walk
  turnpike expressway freeway crossing ridge heights hill point run path parade esplanade`,
);
/** These come before it, or stand alone, in the languages of Europe and the Americas. */
const CALLES = wordsOf(
  `calle avenida avda carrera cra paseo plaza camino carretera calzada pasaje ronda glorieta bulevar rua travessa
  estrada praca via viale piazza corso strada vicolo rue chemin quai allee impasse ul ulica aleja utca strasse`,
);
const COMPOUND =
  /.{3}(strasse|str|gasse|weg|platz|damm|straat|laan|plein|gracht|gatan?|vagen|vegen|veien|vej|gade|katu|tie|braut|straeti|vegur)$/;
const UNITS = wordsOf(
  "apt apartment suite ste unit floor fl flat building bldg lot room piso depto dpto col colonia cp no num int",
);
const JOINERS = wordsOf("de del la las los el du des da do dos di della van von der den am an im na nad pod y e");
const MILITARY = wordsOf("apo fpo dpo");
const CUES = wordsOf(
  "address addresses lives live living lived resides moved located domicilio direccion vive vivo reside",
);
const NOT_STREETS = wordsOf(
  `january february march april may june july august september october november december am pm usd dollars
  enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre`,
);

const MOST_TOKENS = 22;

const isNamed = (token?: Token): boolean => token?.shape === "capital" || token?.shape === "upper";
const isNumber = (token?: Token): boolean => /^\d{1,6}[a-z]?$/i.test(token?.text ?? "");
const isSpaced = (token?: Token): boolean => /^\.? {1,2}$|^[-.]$/.test(token?.gap ?? "");

/** Whether a token can carry an address on: a name, a number or a unit, after no more than a comma or a line's end. */
function goesOn(tokens: Token[], at: number): boolean {
  const [last, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (
    !token || !last || !/^\.?[\s,#/()º°ª-]{0,6}$/.test(token.gap) || /\n\s*\n/.test(token.gap) ||
    next?.gap.startsWith(":")
  ) return false;
  const abbreviated = last.text.length <= 4 && last.shape !== "number" &&
    (UNITS.has(last.word) || STREETS.has(last.word) || !last.common || last.text.length === 1);
  if (
    token.gap.startsWith(".") && (!abbreviated || (token.common && token.shape === "capital" && !UNITS.has(token.word)))
  ) return false;
  if (token.shape === "number" || UNITS.has(token.word) || STREETS.has(token.word) || CALLES.has(token.word)) {
    return true;
  }
  if (token.shape === "lower") {
    return JOINERS.has(token.word) ? isNamed(next) || JOINERS.has(next?.word ?? "") : !token.common && isNumber(next);
  }
  // A new line that goes on in lower case is a sentence.
  return token.word !== "i" &&
    !(token.gap.includes("\n") && token.common && next?.shape === "lower" && next.gap === " ");
}

/** Whether an address starts at a token. */
function begins(tokens: Token[], at: number): boolean {
  const [token, ahead] = [tokens[at], tokens.slice(at + 1, at + 7)];
  if (!token) return false;
  const broken = ahead.findIndex((one, place) =>
    !isSpaced(one) && !(isNumber(one) && place > 0 && /^[ ,#]{1,3}$/.test(one.gap))
  );
  const line = broken < 0 ? ahead : ahead.slice(0, broken);
  const cued = tokens.slice(Math.max(0, at - 4), at).some(({ word }) => CUES.has(word));

  if (
    /^(po|p|psc|unit|apartado)$/.test(token.word) &&
    line.slice(0, 3).some(({ word }) => word === "box" || word === "postal")
  ) return true;
  if (/^(psc|unit|uss|usns|usnv|uscgc)$/.test(token.word) && ahead.some(({ word }) => MILITARY.has(word))) return true;
  if (CALLES.has(token.word) && (isNamed(line[0]) || JOINERS.has(line[0]?.word ?? "") || token.word === "calle")) {
    return (token.shape !== "lower" || token.word !== "via") && (line.some(isNumber) || isNumber(tokens[at - 1]));
  }
  if (isNamed(token)) {
    const local = line.findIndex(isNumber);
    const name = [token, ...line.slice(0, local)];
    if (
      local < 0 || local > 3 || !name.every((one) => isNamed(one) || !one.common || JOINERS.has(one.word)) ||
      NOT_STREETS.has(token.word)
    ) return false;
    return !token.common &&
      (cued || name.some(({ word }) => COMPOUND.test(word) || CALLES.has(word)) ||
        ahead.some(({ word }) => /^(apt|suite)$/.test(word)));
  }
  if (!isNumber(token) || /[$€£/:]$|\d[.,]$/.test(token.gap) || NOT_STREETS.has(line[0]?.word ?? "")) return false;
  const street = line.findIndex(({ word }) => STREETS.has(word) || CALLES.has(word) || COMPOUND.test(word));
  const name = line.slice(0, Math.max(1, street));
  const isProper = (one: Token): boolean => one.shape !== "lower" || !one.common || JOINERS.has(one.word);
  if (
    street >= 0 && street <= 4 && name.every(isProper) && (street > 0 || !STREETS.has(line[0]?.word ?? "")) &&
    (line[street]?.shape !== "lower" || !line[street]?.common || name.some(isNamed))
  ) return true;
  // All in lower case, only the plainest words for a street will do.
  if (
    street > 0 && street <= 2 && /^(street|st|avenue|ave|road|rd|boulevard|blvd|lane)$/.test(line[street]?.word ?? "")
  ) {
    return (cued || /^(at|on|to)$/.test(tokens[at - 1]?.word ?? "")) &&
      !name.some(({ word }) => /^(the|a|on|in|of|miles?|cars?|lanes?)$/.test(word));
  }
  const hasUnit = ahead.some(({ word }) => /^(apt|suite)$/.test(word));
  return (cued || hasUnit) && (isNamed(line[0]) || (isNumber(line[0]) && isNamed(line[1])));
}

/** Street addresses and boxes, with the unit, town and postcode that follow them. */
export function findAddresses(tokens: Token[]): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (!begins(tokens, at)) continue;
    let [first, last] = [at, at];
    if (
      isNumber(tokens[at - 1]) && tokens[at]?.gap === " " && (spans.at(-1)?.end ?? 0) < (tokens[at - 1]?.start ?? 0)
    ) first--;
    const street = tokens.slice(at, at + 4).findIndex(({ word }) => STREETS.has(word) || word === "box");
    if (street > 0 && tokens.slice(at + 1, at + street + 1).every(isSpaced)) last += street;
    while (last - at < MOST_TOKENS && goesOn(tokens, last + 1)) last++;
    while (last > at && tokens[last]?.shape === "lower" && UNITS.has(tokens[last]?.word ?? "")) last--;
    spans.push({ type: "address", start: tokens[first]?.start ?? 0, end: tokens[last]?.end ?? 0 });
    at = last;
  }
  return spans;
}
