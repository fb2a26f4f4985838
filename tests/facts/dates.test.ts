import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { candidatesOf, factsOf, UK_TENANT, US_TENANT } from "../fixtures/facts.ts";

const lossDate = (text: string, options = US_TENANT): unknown => factsOf(text, options).accepted.lossDate;

function doubted(text: string): unknown[] {
  return candidatesOf(text, US_TENANT).filter(({ field, doubt }) => field === "lossDate" && doubt).map(({ value }) =>
    value
  );
}

describe("the order of day and month", () => {
  it("follows the tenant's locale when the file gives no sign", () => {
    assert.equal(lossDate("Date of loss: 03/04/2026"), "2026-03-04");
    assert.equal(lossDate("Date of loss: 03/04/2026", UK_TENANT), "2026-04-03");
  });

  it("follows another date in the file, or a printed pattern", () => {
    assert.equal(lossDate("Date of birth: 25/12/1980\nDate of loss: 03/04/2026"), "2026-04-03");
    assert.equal(lossDate("Date of loss (MM/DD/YYYY): 03/04/2026", UK_TENANT), "2026-03-04");
  });

  it("follows a file that is plainly from another country", () => {
    assert.equal(lossDate("Date of loss: 03/04/2026\nPhone: +44 7700 900412\nEstimate: £900"), "2026-04-03");
  });

  it("gives both readings when one weak sign disputes the locale", () => {
    assert.deepEqual(doubted("Date of loss: 03/04/2026\nLocation: Pune"), ["2026-04-03", "2026-03-04"]);
  });

  it("gives both readings when the locale's would lie in the future", () => {
    assert.deepEqual(doubted("Date of loss: 12/03/2026"), ["2026-03-12", "2026-12-03"]);
  });

  it("doubts a loss that is later than its report", () => {
    assert.deepEqual(doubted("Report date: 2026-05-01\nDate of loss: 2026-05-20"), ["2026-05-20"]);
  });

  it("reads any past day as each locale writes it", () => {
    const days = fc.date({ min: new Date("2001-01-01"), max: new Date("2026-10-01"), noInvalidDate: true });
    const locales = fc.constantFrom("en-US", "en-GB", "en-IN", "de-DE", "fr-FR", "es-ES", "nl-NL");
    fc.assert(
      fc.property(days, locales, fc.constantFrom("short", "long"), (day, locale, dateStyle) => {
        const written = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: "UTC" }).format(day);
        assert.equal(lossDate(`Date of loss: ${written}`, { ...US_TENANT, locale }), day.toISOString().slice(0, 10));
      }),
      { seed: 11, numRuns: 200 },
    );
  });
});

describe("days counted back", () => {
  const cases = {
    "yesterday": "2026-10-15",
    "this morning": "2026-10-16",
    "the day before yesterday": "2026-10-14",
    "three days ago": "2026-10-13",
    "on Monday": "2026-10-12",
    "on Tuesday last week": "2026-10-06",
    "on December 30th": "2025-12-30",
  };
  for (const [words, date] of Object.entries(cases)) {
    it(`takes "${words}" for ${date}`, () => assert.equal(lossDate(`My car was stolen ${words}.`), date));
  }

  it("reviews a 'last Thursday' that could be yesterday or a week before", () => {
    const { values, accepted } = factsOf("My car was stolen last Thursday.");
    assert.deepEqual([values.lossDate, accepted.lossDate], ["2026-10-15", undefined]);
  });

  it("counts from the message's own date", () => {
    assert.equal(
      lossDate("From: a@mail.example\nDate: Mon, 2 Mar 2026 23:30:00 -0800\n\nMy car was stolen yesterday."),
      "2026-03-01",
    );
  });
});
