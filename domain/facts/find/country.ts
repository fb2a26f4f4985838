import { firstMatches, pattern } from "./pattern.ts";

export type DateOrder = "dayFirst" | "monthFirst";

/** How a country writes what a file leaves unsaid. Canada has no one order of day and month. */
export interface Customs {
  order?: DateOrder;
  currency?: string;
  /** Several signs agree and none disagrees, and they are more than place names, which any traveller may write. */
  firm?: boolean;
}

export const US_STATE = pattern("")`A[KLRZ]|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ADEINOST]|N[CDEHJMVY]|O[HKR]|PA|RI|
  S[CD]|T[NX]|UT|V[AT]|W[AIVY]`;

const CUES: (Customs & { search: RegExp })[] = [
  {
    order: "monthFirst",
    currency: "USD",
    search: pattern("g")`\b${US_STATE},? \d{5}\b|\bUSA\b|\bUnited States\b|\bUSD\b|\(\d{3}\) ?\d{3}-\d{4}`,
  },
  {
    order: "dayFirst",
    currency: "INR",
    search: pattern(
      "g",
    )`\+91\b|\+91\d|₹|\b(?:INR|Rs\.? ?\d|GSTIN|lakhs?|India|Mumbai|Delhi|Bengaluru|Bangalore|Chennai|Hyderabad|
      Pune|Kolkata|Ahmedabad|Jaipur|Maharashtra|Karnataka|Tamil Nadu|Telangana|Gujarat|Kerala|Haryana)`,
  },
  {
    order: "dayFirst",
    currency: "GBP",
    search: pattern(
      "g",
    )`\+44|£|\b(?:GBP|United Kingdom|[A-Z]{1,2}\d[A-Z\d]?\x20\d[ABD-HJLNP-UW-Z]{2}|07\d{3}\x20\d{6})\b|\.co\.uk\b`,
  },
  { order: "dayFirst", currency: "EUR", search: /€|\bEUR\b|\+(?:3[1-49]|35[138]|4[39])[ \d]/g },
  {
    order: "dayFirst",
    currency: "AUD",
    search: pattern("g")`\+61|\b(?:AUD|ABN|Australia|(?:NSW|VIC|QLD|TAS|ACT) \d{4})\b|\.com\.au\b`,
  },
  { order: "dayFirst", currency: "NZD", search: /\+64|\b(?:NZD|New Zealand)\b|\.co\.nz\b/g },
  {
    order: "dayFirst",
    currency: "MYR",
    search: pattern("gi")`\+60|\b(?:MYR\b|RM ?\d|\(RM\)|sdn\.? ?bhd|Malaysia|Kuala Lumpur|Selangor|Johor|Jalan\b)`,
  },
  { order: "dayFirst", currency: "SGD", search: /\+65|\b(?:SGD|Singapore)\b/g },
  { order: "dayFirst", currency: "ZAR", search: /\+27|\b(?:ZAR|South Africa)\b|\.co\.za\b/g },
  { currency: "CAD", search: /\b(?:CAD|Canada|[A-Z]\d[A-Z] \d[A-Z]\d)\b/g },
];

/** The customs of the country that a text's addresses, dialling codes and currencies point to, if one leads clearly. */
export function customsOf(text: string): Customs {
  const [first, second] = CUES
    .map(({ search, ...customs }) => ({ customs, signs: firstMatches(text, search, 20).map(([sign]) => sign) }))
    .sort((a, b) => b.signs.length - a.signs.length);
  const against = second?.signs.length ?? 0;
  if (!first || first.signs.length === against) return {};
  const firm = against === 0 && new Set(first.signs).size > 1 &&
    first.signs.some((sign) => !/^[A-Z][a-z]+(?: \w+)?$/.test(sign));
  return { ...first.customs, firm };
}

/** The order in which a locale writes day and month. */
export function orderOfLocale(locale: string): DateOrder {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return parts.indexOf("day") < parts.indexOf("month") ? "dayFirst" : "monthFirst";
}
