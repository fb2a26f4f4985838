import { minorDigits, toMinorUnits } from "../money.ts";
import type { Customs } from "./country.ts";
import { type Found, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";

/** A sum of money in minor units. */
export interface Amount extends Found {
  value: number;
  currency: string;
  /** It has a currency sign or code of its own. */
  marked: boolean;
  /** It is written with a fraction, as totals on bills are. */
  exact: boolean;
}

/** The currencies that a file's amounts are in when they do not say. */
export interface Currencies {
  bare: string;
  dollar: string;
  /** Why the currency of a bare figure is a guess. */
  doubt?: string;
}

const SIGNS: Readonly<Record<string, string>> = {
  "€": "EUR",
  "£": "GBP",
  "₹": "INR",
  "¥": "JPY",
  "US$": "USD",
  "C$": "CAD",
  "CA$": "CAD",
  "A$": "AUD",
  "AU$": "AUD",
  "NZ$": "NZD",
  "S$": "SGD",
  "HK$": "HKD",
  "R$": "BRL",
  RS: "INR",
  RM: "MYR",
  EURO: "EUR",
  POUND: "GBP",
  QUID: "GBP",
  RUPEE: "INR",
};
const CODE = /USD|EUR|GBP|INR|CAD|AUD|NZD|CHF|JPY|MYR|SGD|ZAR|AED|MXN|BRL|SEK|NOK|DKK|PLN|HKD|CNY|KWD/;
const SIGN = pattern("")`(?:\b(?:US|CA?|AU?|NZ|S|HK|R))?\$|[€£₹¥]|\b(?:${CODE}|Rs\.?|RM)(?![a-z])`;
const FIGURE = pattern("")`\d{1,3}(?:,\d{2,3}){0,4},\d{3}(?:\.\d{1,3})?|\d{1,3}(?:[.'\x20]\d{3}){1,4}(?:[.,]\d\d?)?|
  \d{1,12}(?:[.,]\d{1,3})?`;
const AMOUNT = pattern(
  "gi",
)`(?:(?<before>${SIGN})\x20{0,3}|(?<![\w.,/#]|\d:|\w-))(?<figure>${FIGURE})(?![\d%]|[.,/:]\d|\x20%)
  (?:\x20?(?<scale>k|thousand|grand|million|lakhs?|lacs?|crores?)\b)?
  (?:\x20?(?<after>(?:${CODE}|dollars?|bucks|euros?|pounds|quid|rupees)\b|[€£$](?!\x20?\d)))?`;
const SCALES: Readonly<Record<string, number>> = { k: 1e3, t: 1e3, g: 1e3, m: 1e6, l: 1e5, c: 1e7 };
const DOLLARS = ["USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN"];

function currencyOf(sign: string, dollar: string): string {
  const key = sign.toUpperCase().replace(/\.$|(?<=\w{4})S$/, "");
  return SIGNS[key] ?? (/^(?:\$|DOLLAR|BUCK)$/.test(key) ? dollar : key);
}

/** Works out what a file's bare figures and dollar signs mean. */
export function currenciesOf(text: string, customs: Customs, tenantCurrency: string): Currencies {
  const dollar = [customs.currency, tenantCurrency].find((code) => code && DOLLARS.includes(code)) ?? "USD";
  const sign = firstMatches(text, new RegExp(SIGN, "g"), 1)[0]?.[0];
  if (sign) return { bare: currencyOf(sign, dollar), dollar };
  if (!customs.currency || customs.currency === tenantCurrency) return { bare: tenantCurrency, dollar };
  if (customs.firm) return { bare: customs.currency, dollar };
  const doubt = `The amount names no currency. The file suggests ${customs.currency}, not ${tenantCurrency}.`;
  return { bare: customs.currency, dollar, doubt };
}

/** The last mark is the decimal one, unless three digits follow it in a currency that has no thousandths. */
function parseFigure(figure: string, currency: string, scaled: boolean): { major: number; exact: boolean } {
  const fraction = /[.,](\d{1,3})$/.exec(figure)?.[1] ?? "";
  const exact = fraction !== "" && (fraction.length < 3 || /,.*\./.test(figure) ||
    figure.at(-4) === "." && (scaled || minorDigits(currency) === 3));
  const digits = Number(figure.replace(/\D/g, ""));
  return { major: exact ? digits / 10 ** fraction.length : digits, exact };
}

/** The figures in a text that could be sums of money, in any common way of grouping digits. */
export function amountsIn(text: string, currencies: Currencies): Amount[] {
  return firstMatches(text, AMOUNT, 12).flatMap((match) => {
    const { before, after, figure = "", scale } = match.groups ?? {};
    const sign = after && (!before || before === "$") ? after : before;
    const currency = sign ? currencyOf(sign, currencies.dollar) : currencies.bare;
    const { major, exact } = parseFigure(figure, currency, scale !== undefined);
    const value = toMinorUnits(major * (SCALES[scale?.charAt(0).toLowerCase() ?? ""] ?? 1), currency);
    const thousandsInDoubt = /^\d{1,3}\.\d{3}$/.test(figure) && !exact && currency !== "EUR";
    const doubt = thousandsInDoubt
      ? "The point could mark thousands or a fraction."
      : sign
      ? undefined
      : currencies.doubt;
    if (!Number.isSafeInteger(value)) return [];
    return [{
      value,
      currency,
      exact,
      marked: sign !== undefined,
      ...spanOf(match),
      ...(doubt && { doubt, ceiling: 0.8 }),
    }];
  });
}
