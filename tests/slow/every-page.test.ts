import assert from "node:assert/strict";
import { it } from "node:test";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { assertAccessible, launchBrowser, newPage, PHONE, setUp, visit } from "../harness/browser.ts";
import { startServer } from "../harness/server.ts";

const PAGES = [
  ...`claims claims?q=nothing+fits inbox?view=all review quality intake policies account phone dashboard messages activity
  purpose packages api/docs no-such-page`.split(/\s+/),
  ...Object.keys(RULESET_NAMES).map((kind) => `admin/rules/${kind}`),
  ..."people access connections keys audit looks erasures jobs settings".split(" ").map((name) => `admin/${name}`),
].map((path) => `/${path}`);

it("has no serious accessibility fault on any page, on a light desktop or a dark phone", async (test) => {
  const [server, browser] = await Promise.all([startServer(), launchBrowser()]);
  test.after(() => browser.close().then(() => server.remove()));
  const page = await newPage(browser, server);
  await setUp(page, server, { sample: true });
  const claim = await page.getByRole("row").filter({ hasText: "Intake review" }).getByRole("link").getAttribute("href");
  const phone = await newPage(browser, server, {
    ...PHONE,
    colorScheme: "dark",
    storageState: await page.context().storageState(),
  });
  for (const path of [...PAGES, claim]) {
    await Promise.all([page, phone].map((on) => visit(on, path).then(() => assertAccessible(on))));
  }
  await phone.getByRole("button", { name: "Menu" }).click();
  await phone.getByRole("link", { name: "Policies" }).click();
  await phone.waitForURL("**/policies");
  assert.deepEqual([page.errors, phone.errors, server.errors()], [[], [], ""]);
});
