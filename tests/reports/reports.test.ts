import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import Papa from "papaparse";
import { unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const FORMULAS = ['=HYPERLINK("http://x","y")', "+1+1", "-2+3", "@SUM(A1)"];

describe("the dashboard and reports", () => {
  const app = sharedApp({ config: { metricsToken: "scraper" } });
  let api;
  const countOf = async (filter) => (await api.get(`/claims?${new URLSearchParams(filter)}`)).data.length;

  before(async () => {
    api = await app.workspace();
    const amounts = ["$1,000.10", "$2,000.20", "$80,000", null];
    for (const [n, amount] of amounts.entries()) {
      const { id } = await api.report(unrelatedNotice(n, { "Estimated damage": amount }));
      await api.ok("PUT", `/claims/${id}/facts/insuredName`, n < 3 ? {} : { value: "Typed Name", lowerLevel: true });
      app.clock.skip(3 * 86_400_000);
    }
  });

  it("counts claims, and every bar leads to just the claims that it counts", async () => {
    const dashboard = await api.get("/dashboard?days=30");
    assert.deepEqual([dashboard.reported.value, dashboard.unassigned.value, dashboard.shareWithNoTyping], [4, 4, 0.75]);
    assert.deepEqual(dashboard.ageing.map(({ value }) => value), [0, 2, 2, 0, 0, 0]);
    const bars = Object.values(dashboard).flat().filter((bar) => bar?.filter);
    assert.ok(bars.length > 40);
    for (const { label, value, filter } of bars) assert.equal(await countOf(filter), value, label);
  });

  it("groups and sums, only over claims in the reader's reach", async () => {
    const query = { groupBy: ["queue"], measures: ["count", "claimed"] };
    const { rows } = await api.ok("POST", "/reports/run", query);
    assert.deepEqual(rows.map(({ cells }) => cells).sort(), [["Large loss", 1, 80_000], ["Standard", 3, 3000.3]]);
    for (const { cells, filter } of rows) assert.equal(await countOf(filter), cells[1]);
    assert.equal((await api.call("POST", "/reports/run", { groupBy: ["id; DROP TABLE claims"] })).status, 422);
    assert.equal((await (await api.as("claimant")).call("POST", "/reports/run", query)).status, 403);
  });

  it("exports a saved report in which no cell is a formula", async () => {
    const own = await app.workspace();
    for (const text of FORMULAS) await own.ok("POST", "/claims", { facts: { lossDescription: text } });
    await app.idle();
    const query = { rows: "claims", facts: ["lossDescription"], measures: ["claimed"] };
    const { id } = await own.ok("POST", "/reports", { name: 'Odd "names"\u2028; x=1', query });
    const { bytes, headers } = await own.call("GET", `/reports/${id}/export`);
    assert.match(headers.get("Content-Disposition"), /^attachment; [ -~]+$/);
    const cells = Papa.parse(new TextDecoder().decode(bytes)).data.flat();
    for (const text of FORMULAS) assert.ok(cells.includes(`'${text}`), text);
    assert.deepEqual(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell)), []);
  });

  it("answers probes, and gives metrics by route to whoever has the token", async () => {
    assert.equal((await app.send("/healthz")).status, 200);
    assert.equal((await app.send("/metrics")).status, 401);
    const text = await (await app.send("/metrics", { headers: { Authorization: "Bearer scraper" } })).text();
    assert.match(text, /^claimflow_\w+_count\{.*route="\/api\/v1\/claims\/:id\/facts\/:field".*\} 4$/m);
    assert.doesNotMatch(text, /clm_/);
  });
});
