import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { VIN } from "../fixtures/reports.ts";
import { BAD_VIN, doubtPhonesAndAmounts, unrelatedNotice } from "../fixtures/reviews.ts";
import { assertAccessible, hydrated, launchBrowser, newPage, PHONE, setUp } from "../harness/browser.ts";
import { factOf } from "../harness/client.ts";
import { startLlm } from "../harness/llm.ts";
import { startServer } from "../harness/server.ts";

describe("the QA queue and reading quality, in a browser", () => {
  let llm, server, browser, page, phone, office;
  const result = (on) => on.getByRole("group", { name: "Result" });
  async function visit(path, on = page) {
    await on.goto(path);
    await hydrated(on);
  }
  async function look(name, on) {
    await assertAccessible(on);
    await on.screenshot({ path: `test-results/quality-${name}.png`, fullPage: !name.startsWith("queue") });
  }
  async function publish(kind, label) {
    await visit(`/admin/rules/${kind}`);
    await page.getByLabel(label).check();
    await page.getByRole("button", { name: "Publish now" }).click();
    await page.getByText("Version 2 is published.").waitFor();
  }

  before(async () => {
    llm = startLlm("anthropic");
    const settings = Object.entries(llm.settings).map((
      [name, value],
    ) => [`CLAIMFLOW_LLM_${name.toUpperCase()}`, value]);
    [server, browser] = await Promise.all([startServer(undefined, Object.fromEntries(settings)), launchBrowser()]);
    page = await newPage(browser, server);
    await setUp(page, server, { sample: false });
    phone = await newPage(browser, server, {
      ...PHONE,
      colorScheme: "dark",
      storageState: await page.context().storageState(),
    });
    office = await server.keyFor("example-mutual", "admin");
    await doubtPhonesAndAmounts(office);
    for (const n of [0, 1, 2]) await office.report(unrelatedNotice(n, n === 0 ? { VIN: BAD_VIN } : {}));
  });
  after(async () => {
    await browser.close();
    await server.remove();
    await llm.close();
    assert.deepEqual([page.errors, phone.errors, server.errors()], [[], [], ""]);
  });

  it("says how to opt in, and opts in through the form", async () => {
    await page.getByRole("link", { name: "Reading quality" }).click();
    await page.getByRole("link", { name: "Set up feedback" }).waitFor();
    await look("off", page);
    await publish("feedback", "Keep a record");
    await visit("/quality");
    await page.getByText("No checks yet").waitFor();
  });

  it("assigns two values on a phone, and finds them under Mine and in the inbox", async () => {
    await visit("/review?field=amount", phone);
    await phone.getByLabel("Select all").check();
    await phone.getByLabel("Give to").selectOption("Nobody");
    await phone.getByRole("button", { name: "Assign" }).tap();
    await result(phone).getByText("3 values left unassigned.").waitFor();
    await visit("/review?field=amount&assignee=none", phone);
    for (const at of [0, 1]) await phone.getByRole("checkbox", { name: /^Amount on/ }).nth(at).tap();
    await phone.getByLabel("Give to").selectOption("First Admin");
    await look("queue-phone", phone);
    await phone.getByRole("button", { name: "Assign" }).tap();
    await result(phone).getByText("2 values given to First Admin.").waitFor();
    await visit("/review?field=amount&assignee=me", phone);
    assert.equal(await phone.getByText("With First Admin").count(), 2);
    await visit("/inbox", phone);
    assert.equal(await phone.getByRole("row").filter({ hasText: "Review amount" }).count(), 2);
  });

  it("accepts the page by keyboard, and says which values failed and why", async () => {
    await visit("/review");
    const { data: items } = await office.get("/review-items");
    const amount = items.find(({ fact }) => fact.field === "amount");
    await office.ok("PUT", `/claims/${amount.claimId}/facts/amount`, { value: 2450 });
    const card = (label) => page.getByRole("listitem").filter({ has: page.getByRole("checkbox", { name: label }) });
    await card(/^Phone on/).last().locator("[data-entry]").fill("614 555 0199");

    await page.getByLabel("Select all").focus();
    for (const key of ["Space", "Tab", "Enter"]) await page.keyboard.press(key, { delay: 50 });
    await result(page).getByText(`${items.length - 3} values accepted, 3 failed.`).waitFor();
    const said = await result(page).innerText();
    for (const reason of [/VIN on .*check digit/, /Amount on .*has changed/, /Phone on .*Save or discard/]) {
      assert.match(said, reason);
    }
    await page.waitForFunction(() =>
      document.querySelectorAll("[data-entry]").length === 2 && document.activeElement.ariaLabel === "Result"
    );
    await look("queue-desktop", page);
    await card(/^VIN on/).locator("[data-entry]").fill(VIN);
    await page.keyboard.press("Enter");
    await card(/^VIN on/).waitFor({ state: "detached" });
  });

  it("shows the rates with their caveats, filters them, and exports", async () => {
    const { overall: { checked } } = await office.get("/reading-quality");
    for (const [name, on] of [["desktop", page], ["phone", phone]]) {
      await visit("/quality", on);
      await on.getByText(`${checked - 2} of ${checked} confirmed as read`).waitFor();
      await on.getByText(`Only ${checked} checks so far.`).waitFor();
      await look(name, on);
    }
    const saved = async (control) => {
      const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
      return (await Deno.readTextFile(await download.path())).trim().split("\n");
    };
    assert.equal((await saved(page.getByRole("button", { name: "JSON lines" }))).length, checked);
    const table = await saved(page.getByRole("link", { name: "Table as CSV" }));
    assert.equal(await page.locator(".calibration .point").count(), table.length - 1);
    await page.getByRole("link", { name: "VIN", exact: true }).click();
    await page.getByText("0 of 1 confirmed as read").waitFor();
    assert.equal((await saved(page.getByRole("button", { name: "CSV", exact: true }))).length, 2);
    await page.getByLabel("To", { exact: true }).fill("2020-01-01");
    await page.getByRole("button", { name: "Apply" }).click();
    await page.getByText("No checks match").waitFor();
  });

  it("turns the LLM reader on, and shows its value in the queue and its usage in the form", async () => {
    llm.reply = () => ({ values: [{ field: "serialNumber", quote: "QX-88213", value: "QX-88213" }] });
    await publish("llm", "Send the text of new files");
    const { id } = await office.report(`${unrelatedNotice(3)}\nThe unit that broke has QX-88213 stamped on its base.`);
    await office.claimWhen(id, (claim) => factOf(claim, "serialNumber"));
    await visit("/review?field=serialNumber");
    await page.getByText("Read by a language model").waitFor();
    assert.equal(await page.locator("mark").innerText(), "QX-88213");
    for (const [name, on] of [["llm-desktop", page], ["llm-phone", phone]]) {
      await visit("/admin/rules/llm", on);
      await on.getByText("750 of 2,000,000").waitFor();
      await look(name, on);
    }
  });
});
