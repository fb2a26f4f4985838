import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "node:test";
import * as XLSX from "@e965/xlsx";
import Papa from "papaparse";
import { notice, utf8 } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, valuesOf } from "../harness/client.ts";

const HEADINGS = ["Policy number", "Insured", "Line", "Effective date", "Expiration date", "Limit"];
const BOOK = [
  ["AU-1002003", "Nadia Brightwater", "auto", "2025-01-15", "2026-01-14", 60_000],
  ["HO-0004417", "Renée Müller, Jr.", "property", "2025-03-04", "2026-03-03", 1_250_000.5],
];
const respelt = (
  date,
  amount = (n) => n,
) => [HEADINGS, ...BOOK.map(([a, b, c, from, to, limit]) => [a, b, c, date(from), date(to), amount(limit)])];
const dateIn = (locale, options) => (day) => new Date(day).toLocaleDateString(locale, { timeZone: "UTC", ...options });
const csv = (rows, delimiter = ",", newline = "\r\n") => Papa.unparse(rows, { delimiter, newline });
function workbook(rows, bookType) {
  const book = XLSX.utils.book_new();
  if (bookType !== "html") XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Read me first"]]), "Notes");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows, { UTC: true }), "Book");
  return XLSX.write(book, { type: "buffer", bookType });
}
const PLAIN = [HEADINGS, ...BOOK];
const DATED = respelt((day) => new Date(day));

const SPELLINGS = {
  "a byte order mark": `\ufeff${csv(PLAIN)}`,
  "UTF-16 with tabs": Buffer.from(`\ufeff${csv(PLAIN, "\t")}`, "utf16le"),
  "Windows-1252 with old Mac line ends": Buffer.from(csv(PLAIN, ",", "\r"), "latin1"),
  "American dates and dollars": csv(respelt(dateIn("en-US"), (n) => `$${n.toLocaleString("en-US")}`)),
  "German dates and numbers": `sep=;\n${csv(respelt(dateIn("de-DE"), (n) => n.toLocaleString("de-DE")), ";")}`,
  "French months and spaces": csv(
    respelt(dateIn("fr-FR", { dateStyle: "medium" }), (n) => n.toLocaleString("fr-FR")),
    "|",
  ),
  "exponents": csv(respelt((day) => day, (n) => n.toExponential(8))),
  "another letter case": csv([
    HEADINGS.map((one) => one.toUpperCase().replace(" ", "_")),
    ...BOOK.map(([a, b, c, ...rest]) => [a.toLowerCase(), b, c.toUpperCase(), ...rest]),
  ]),
  "a title and empty rows": csv([["Policies in force; March"], [], HEADINGS, ["", "", ""], BOOK[0], [], BOOK[1], [
    " ",
  ]]),
  ...Object.fromEntries(["xlsx", "biff8", "ods"].map((type) => [type, workbook([["Our book"], ...DATED], type)])),
  "an HTML table": workbook(PLAIN, "html"),
};

describe("importing sheets", () => {
  const app = sharedApp();
  const reaching = (api, id, ...states) =>
    eventually(async () => {
      const found = await api.get(`/imports/${id}`);
      return states.includes(found.state) && found;
    });
  async function survey(api, kind, content) {
    const form = new FormData();
    form.append("file", new Blob([content]), "sheet.csv");
    return await reaching(api, (await api.ok("POST", `/imports/upload?kind=${kind}`, form)).id, "ready", "failed");
  }
  async function run(api, { id }) {
    await api.ok("POST", `/imports/${id}/start`);
    return (await reaching(api, id, "done")).tally;
  }
  async function policiesOf(api) {
    const { data } = await api.get("/policies");
    return data.map((one) => [one.number, one.holderName, one.line, one.effectiveFrom, one.effectiveTo, one.limit])
      .sort();
  }

  for (const [name, content] of Object.entries(SPELLINGS)) {
    it(`reads the same policies from ${name}`, async () => {
      const api = await app.workspace();
      await run(api, await survey(api, "policies", content));
      assert.deepEqual(await policiesOf(api), BOOK);
    });
  }

  it("names the cause when a file is no sheet", async () => {
    const api = await app.workspace();
    for (
      const [content, cause] of [["%PDF-1.7\n", /a PDF/], ['[{"a": 1}]', /JSON/], ["\n\n", /no rows/], [
        SPELLINGS.xlsx.subarray(0, 900),
        /damaged|cut/,
      ]]
    ) {
      assert.match((await survey(api, "policies", content)).failure, cause);
    }
  });

  it("refuses a row with a damaged character, and stores no guess at it", async () => {
    const { survey: { errors } } = await survey(await app.workspace(), "policies", csv(PLAIN).replace("é", "\ufffd"));
    assert.match(errors[0].message, /^Insured has a character that cannot be read/);
  });

  it("reads a status or a cause as a whole, and refuses a status that it cannot be sure of", async () => {
    const api = await app.workspace();
    const cells = [["Not approved", "Accidental fire"], ["Approved", "Power surge"], ["Unsettled", "Wind and hail"], [
      "Not paid",
      "Hail",
    ], ["Partially paid", "Hail"]];
    const { survey: { preview, errors } } = await survey(
      api,
      "claims",
      csv([["Claim", "Date", "Status", "Cause"], ...cells.map((row, at) => [`C-10${at}`, "2025-06-14", ...row])]),
    );
    assert.deepEqual(preview.map((row) => [row.Status, row["Cause of loss"]]), [["Closed, rejected", "Fire"], [
      "Closed, approved",
      "Other",
    ], ["Under review", "Other"]]);
    assert.deepEqual(errors.map(({ row }) => row), [5, 6]);

    const book = await survey(
      api,
      "policies",
      csv([[...HEADINGS, "Status", "Agent"], [...BOOK[0], "In force"], [...BOOK[1], "Lapsed"]]),
    );
    assert.deepEqual([book.survey.errors.map(({ row }) => row), book.survey.assumptions], [[3], [
      "Left out: “Agent”.",
    ]]);
  });

  it("lists faults by row, imports the rest, matches waiting claims, and adds nothing twice", async () => {
    const api = await app.workspace();
    const claim = await api.report(notice());
    const sheet = csv([...PLAIN, ["=AU-3", "X", "auto", "2025-02-30", "2026-01-01", "lots"], [
      BOOK[0][0],
      "Other",
      ...BOOK[0].slice(2),
    ]]);
    const first = await survey(api, "policies", sheet);
    assert.deepEqual(first.survey.errors.map(({ row }) => row), [4, 5]);
    assert.match(first.survey.errors[0].message, /2025-02-30.*lots/);
    assert.deepEqual([first.survey.preview.length, await policiesOf(api)], [2, []]);
    const report = new TextDecoder().decode((await api.call("GET", `/imports/${first.id}/errors`)).bytes);
    assert.deepEqual(Papa.parse(report).data.flat().filter((cell) => cell.startsWith("=")), []);

    assert.partialDeepStrictEqual(await run(api, first), { added: 2 });
    await api.claimWhen(claim.id, ({ policyMatch }) => policyMatch.status === "matched");
    const again = await survey(api, "policies", sheet.replace("60000", "70000"));
    assert.partialDeepStrictEqual(await run(api, again), { added: 0, updated: 1, unchanged: 1 });
  });

  it("asks for what it cannot match, and says which way it reads unclear dates", async () => {
    const api = await app.workspace();
    const { id, survey: { obstacles } } = await survey(api, "policies", "Vertrag,Start\nA-100,03/04/2025");
    assert.match(obstacles.join(), /Policy number.*line of business/);
    assert.equal((await api.call("POST", `/imports/${id}/start`)).status, 409);
    const choices = { columns: { number: "Vertrag" }, line: "auto" };
    await api.ok("PUT", `/imports/${id}/choices`, choices);
    assert.match((await reaching(api, id, "ready")).survey.assumptions[0], /03\/04\/2025 can be read two ways/);
    await api.ok("PUT", `/imports/${id}/choices`, { ...choices, dateOrder: "dmy" });
    await run(api, await reaching(api, id, "ready"));
    assert.equal((await policiesOf(api))[0][3], "2025-04-03");
  });

  it("loads past claims with their ledgers, tied to their policies, and tells nobody", async () => {
    const api = await app.workspace();
    await run(api, await survey(api, "policies", csv(PLAIN.slice(0, 2))));
    const sheet = utf8(csv([
      ["Claim No.", "Policy #", "Date of loss", "Peril", "Claimed", "Paid", "Status", "Email"],
      ["OLD-1", "AU-1002003", "2025-06-14", "Rear end", "2,400.00", "1,900.00", "Settled", "nadia@mail.example"],
      ["OLD-2", "HO-0004417", "2025-07-20", "Hail", "800", "", "Open", ""],
      ["OLD-3", "HO-0004417", "2025-04-01", "Fire", "", "", "Denied", ""],
    ]));
    await run(api, await survey(api, "claims", sheet));
    assert.partialDeepStrictEqual(await run(api, await survey(api, "claims", sheet)), { added: 0, unchanged: 3 });
    await run(api, await survey(api, "policies", csv(PLAIN)));
    await app.idle();
    assert.equal((await api.get("/claims?q=OLD-3")).data[0].policyMatch.status, "matched");
    const [[paid], [open]] = [(await api.get("/claims?q=OLD-1")).data, (await api.get("/claims?status=open")).data];
    assert.deepEqual([paid.status, paid.policyMatch.status, valuesOf(paid).causeOfLoss], [
      "closed",
      "matched",
      "collision",
    ]);
    assert.deepEqual([valuesOf(open).amount, open.queue !== null], [800, true]);
    for (const { id } of [paid, open]) assert.equal((await api.ok("POST", `/claims/${id}/events/verify`)).valid, true);
    assert.deepEqual((await api.get("/messages")).data, []);

    await api.ok("PUT", `/claims/${open.id}/facts/amount`, { value: 900 });
    assert.equal(valuesOf(await api.ok("POST", `/claims/${open.id}/facts/amount/undo`)).amount, 800);
    const twin = await api.report("Phone: 614 555 0101");
    assert.equal(valuesOf(await api.ok("POST", `/claims/${open.id}/merge`, { into: twin.id })).amount, 800);
    await api.ok("PUT", `/claims/${twin.id}/facts/amount`, { value: 900 });
    assert.equal(valuesOf(await api.ok("POST", `/claims/${twin.id}/facts/amount/undo`)).amount, 800);
  });
});
