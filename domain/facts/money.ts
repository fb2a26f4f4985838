import { remembered } from "../formatters.ts";

const moneyFormat = remembered((locale: string, currency: string) =>
  new Intl.NumberFormat(locale, { style: "currency", currency })
);

/** How many decimal places a currency has: 2 for USD, 0 for JPY, 3 for KWD. */
export const minorDigits: (currency: string) => number = remembered((currency: string) =>
  moneyFormat("en", currency).resolvedOptions().maximumFractionDigits ?? 2
);

export function toMinorUnits(major: number, currency: string): number {
  return Math.round(Number((major * 10 ** minorDigits(currency)).toFixed(4)));
}

export function toMajorUnits(minor: number, currency: string): number {
  return minor / 10 ** minorDigits(currency);
}

export function formatMoney(major: number, currency: string, locale: string): string {
  return moneyFormat(locale, currency).format(major);
}
