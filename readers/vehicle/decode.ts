import { checkVin, requiresCheckDigit, type Vehicle } from "../../domain/facts/vin.ts";
import type { Maker, VehicleTables } from "./tables.ts";

/** Position 10 counts model years from 1980 in this order, and starts again every 30 years (49 CFR 565.15). */
export const YEAR_CODES = "ABCDEFGHJKLMNPRSTVWXY123456789";
/** A model year can go on sale in January of the year before it, and is announced earlier still. */
export const YEARS_AHEAD = 2;
export const FIRST_YEAR = 1980;

interface ModelMatch {
  make: string;
  model: string;
  year: number;
  /** How many characters the pattern pins down. */
  specificity: number;
}

/** A 9 in third place marks a maker of few vehicles, whose code goes on in positions 12 to 14. */
export function makerOf(vin: string, tables: VehicleTables): Maker | undefined {
  return (vin[2] === "9" ? tables.makers[vin.slice(0, 3) + vin.slice(11, 14)] : undefined) ??
    tables.makers[vin.slice(0, 3)];
}

/** The model years that the VIN may stand for, likeliest first. */
function possibleYears(vin: string, maker: Maker | undefined, latestYear: number): number[] {
  const offset = YEAR_CODES.indexOf(vin.charAt(9));
  const years: number[] = [];
  for (let year = FIRST_YEAR + offset; offset >= 0 && year <= latestYear; year += YEAR_CODES.length) years.push(year);
  const firstCycle = maker?.light && /\d/.test(vin.charAt(6));
  return firstCycle ? years : years.reverse();
}

function fits(pattern: string, descriptor: string): boolean {
  const positions = pattern.match(/\[[^\]]*\]|./g) ?? [];
  return positions.every((allowed, at) => {
    const character = descriptor.charAt(at);
    if (allowed.length === 1) return allowed === "*" || allowed === character;
    return [...allowed.slice(1, -1).matchAll(/(.)(?:-(.))?/g)]
      .some(([, first = "", last = first]) => first <= character && character <= last);
  });
}

function matchModels(vin: string, maker: Maker, year: number, tables: VehicleTables): ModelMatch[] {
  const descriptor = `${vin.slice(3, 8)}|${vin.slice(9)}`;
  return maker.schemas
    .filter(([, firstYear, lastYear]) => firstYear <= year && year <= (lastYear ?? year))
    .flatMap(([schemaId]) => tables.schemas[schemaId] ?? [])
    .flatMap(([pattern, modelId]) => {
      const names = tables.models[modelId];
      if (!names || !fits(pattern, descriptor)) return [];
      const specificity = pattern.replace(/\[[^\]]*\]/g, "?").replace(/[*|]/g, "").length;
      return [{ make: names[0], model: names[1], year, specificity }];
    });
}

function ifUnanimous<T>(values: T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

function withoutGaps({ make, model, year }: Vehicle): Vehicle {
  return { ...(make ? { make } : {}), ...(model ? { model } : {}), ...(year ? { year } : {}) };
}

/** What the tables say of a VIN, leaving out whatever they leave open. `latestYear` is the newest model year on sale. */
export function decodeVin(vin: string, tables: VehicleTables, latestYear: number): Vehicle {
  const verdict = checkVin(vin);
  if (verdict === "malformed") return {};
  const maker = makerOf(vin, tables);
  // Without a check digit the vehicle was not built for North America, so the year code and model patterns
  // that its maker filed there do not describe it.
  if (!maker || verdict !== "valid") return withoutGaps({ make: maker?.make });

  const years = possibleYears(vin, maker, latestYear);
  const byYear = years.map((year) => matchModels(vin, maker, year, tables)).filter((found) => found.length > 0);
  const matches = maker.light ? byYear[0] ?? [] : byYear.flat();
  const closest = Math.max(...matches.map(({ specificity }) => specificity));
  const best = matches.filter(({ specificity }) => specificity === closest);
  const byRule = requiresCheckDigit(vin) && (maker.light || years.length === 1) ? years[0] : undefined;
  return withoutGaps({
    make: ifUnanimous(best.map(({ make }) => make)) ?? maker.make,
    model: ifUnanimous(best.map(({ model }) => model)),
    year: ifUnanimous(best.map(({ year }) => year)) ?? byRule,
  });
}
