import { addDays, isoDate, MONTH, monthNumber } from "./dates.ts";
import { type Found, spanOf } from "./lead.ts";
import { firstMatches, pattern } from "./pattern.ts";

const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const COUNTS = ["a", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

const RELATIVE = pattern("gi")`\b(?:
  (?<month>${MONTH})\.? (?:the )?(?<day>\d\d?)(?:st|nd|rd|th)?(?![:.]\d)|
  (?<dayBefore>\d\d?)(?:st|nd|rd|th)? (?:of )?(?<monthAfter>${MONTH})|
  (?<=\b(?:on|dol:?|[a-z]{3,6}day,?) )(?<first>\d\d?)/(?<second>\d\d?)(?!/)|
  (?<=on |day )the (?<ordinal>\d\d?)(?:st|nd|rd|th)(?! (?:of|floor|street|st|ave|hole|level))|
  (?<twoDays>(?:day|night) before (?:yesterday|last))|
  (?<oneDay>yesterday|y'?day|last (?:night|nite|evening))|
  (?<sameDay>today|tonight|overnight|this (?:morning|afternoon|evening)|just now|(?:\w{1,5} )?(?:hours?|minutes?|mins?) ago)|
  (?<count>\d\d?|an?|one|two|three|four|five|six|seven|eight|nine|ten) (?<unit>day|night|week)s? (?:ago|back)|
  (?<!next |by |until |every |coming )(?<last>last |this past )?
    (?<weekday>(?:mon|tues|wednes|thurs|fri|satur|sun)day|(?<=last |on )(?:mon|tues?|wed|thu(?:rs?)?|fri|sat))
    (?<lastWeek>,? (?:of )?last week)?)\b`;

type Parts = Partial<Record<string, string>>;
type Resolved = { date: string | undefined; ceiling: number };

/** The latest such day that is not after `today`. */
function latestOn(today: string, month: number, day: number): string | undefined {
  const year = Number(today.slice(0, 4));
  return [year, year - 1].map((each) => isoDate(each, month, day)).find((date) => date && date <= today);
}

function byWeekday(parts: Parts, today: string): Resolved {
  const now = new Date(today).getUTCDay();
  const then = WEEKDAYS.indexOf(parts.weekday?.slice(0, 3).toLowerCase() ?? "");
  if (parts.lastWeek) return { date: addDays(today, -((now + 6) % 7) - 7 + ((then + 6) % 7)), ceiling: 0.9 };
  const back = (now - then + 7) % 7 || (parts.last ? 7 : 0);
  // Said on a Wednesday, "last Tuesday" may be yesterday or eight days ago.
  const unclear = parts.last ? back <= 2 : back === 0;
  return { date: addDays(today, -back), ceiling: unclear ? 0.7 : 0.9 };
}

function resolve(parts: Parts, today: string, dayFirst: boolean): Resolved {
  const month = parts.month ?? parts.monthAfter;
  if (month) return { date: latestOn(today, monthNumber(month), Number(parts.day ?? parts.dayBefore)), ceiling: 0.91 };
  if (parts.first) {
    const [first, second] = [Number(parts.first), Number(parts.second)];
    const swap = first > 12 || (dayFirst && second <= 12);
    return { date: swap ? latestOn(today, second, first) : latestOn(today, first, second), ceiling: 0.8 };
  }
  if (parts.ordinal) {
    const days = Array.from({ length: 62 }, (_, back) => addDays(today, -back));
    return { date: days.find((date) => Number(date.slice(8)) === Number(parts.ordinal)), ceiling: 0.75 };
  }
  if (parts.weekday) return byWeekday(parts, today);
  if (parts.count) {
    const count = Number(parts.count) || Math.max(1, COUNTS.indexOf(parts.count.toLowerCase()));
    const weeks = parts.unit?.toLowerCase() === "week";
    return { date: addDays(today, -count * (weeks ? 7 : 1)), ceiling: weeks ? 0.55 : 0.9 };
  }
  if (parts.sameDay?.toLowerCase() === "overnight") return { date: today, ceiling: 0.6 };
  return { date: addDays(today, parts.twoDays ? -2 : parts.oneDay ? -1 : 0), ceiling: 0.92 };
}

/** Past days named from the point of view of `today`: "yesterday", "last Tuesday", "March 3rd". */
export function relativeDates(text: string, today: string, dayFirst: boolean): Found[] {
  return firstMatches(text, RELATIVE, 10).flatMap((match) => {
    const { date, ceiling } = resolve(match.groups ?? {}, today, dayFirst);
    return date && !/^\d+ may\b|^may \d/.test(match[0]) ? [{ value: date, ceiling, ...spanOf(match) }] : [];
  });
}
