import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { PASSWORD } from "../harness/app.ts";
import { ADMIN, assertAccessible, hydrated, launchBrowser, newPage, setUp } from "../harness/browser.ts";
import { claimflow, startServer } from "../harness/server.ts";

describe("the sample workspace, in a browser", () => {
  let server, browser, page;
  const claimRow = (text) => page.getByRole("row").filter({ hasText: text });
  async function visit(path, on = page) {
    await on.goto(path);
    await hydrated(on);
  }

  before(async () => {
    [server, browser] = await Promise.all([startServer(), launchBrowser()]);
    page = await newPage(browser, server);
  });
  after(async () => {
    await browser.close();
    await server.remove();
    assert.deepEqual([page.errors, server.errors()], [[], ""]);
  });

  it("is made through the one-time link, by reading generated files", async () => {
    await visit("/");
    await page.getByText("ClaimFlow is not set up yet").waitFor();
    await visit(await server.setupLink());
    await assertAccessible(page);
    await setUp(page, server, { sample: true });
    await page.waitForFunction(() => !document.querySelector("table").innerText.includes("Reading"));
    for (
      const queue of ["Fast track", "Injury", "Large loss", "Intake review", "Coverage review", "Information needed"]
    ) {
      assert.equal(await claimRow(queue).count(), 1, queue);
    }
    assert.equal((await page.goto(await server.setupLink())).status(), 410);
  });

  it("clears the review queue with the Enter key", async () => {
    await visit("/review");
    const entries = page.locator("[data-entry]");
    await entries.first().focus();
    for (let left = await entries.count(); left > 0; left--) {
      await page.waitForFunction(
        (count) =>
          document.querySelectorAll("[data-entry]").length === count && document.activeElement.matches("[data-entry]"),
        left,
      );
      await page.keyboard.press("Enter");
    }
    await page.getByRole("link", { name: "Look for more" }).click();
    await page.getByText("Nothing to review").waitFor();
  });

  it("searches, and merges a duplicate", async () => {
    await visit("/claims");
    await page.getByRole("searchbox").fill("quennell");
    await page.keyboard.press("Enter");
    await page.getByText("2 claims", { exact: true }).waitFor();
    await claimRow("Duplicate?").getByRole("link").click();
    await hydrated(page);
    await page.getByRole("button", { name: "Merge into it" }).click();
    await page.getByRole("button", { name: "Merge", exact: true }).click();
    await page.getByText(/is now part of CF-/).waitFor();
    assert.equal(await page.getByRole("list", { name: "Files" }).getByRole("listitem").count(), 3);
  });

  it("says why rules cannot be used, or published", async () => {
    await visit("/admin/rules/llm");
    await page.getByText("No provider is set up").waitFor();

    await visit("/admin/rules/thresholds");
    await page.getByLabel("Warn below").fill("95");
    await page.getByRole("button", { name: "Publish now" }).click();
    assert.match(await page.getByRole("alert").innerText(), /must be below/);
  });

  it("invites an adjuster, who takes a task and is kept out of the admin pages", async () => {
    await visit("/admin/people");
    await page.getByLabel("Email", { exact: true }).fill("adjuster@insurer.example");
    await page.getByRole("button", { name: "Invite", exact: true }).click();
    const theirs = await newPage(browser, server);
    await theirs.goto(await page.getByLabel("Invitation link").inputValue());
    await theirs.getByLabel("Your name").fill("New Adjuster");
    await theirs.getByLabel("Password").fill(PASSWORD);
    await theirs.getByRole("button", { name: "Join" }).click();
    await theirs.getByRole("link", { name: "See unassigned tasks" }).click();
    await theirs.getByRole("button", { name: "Take: Confirm the policy" }).first().click();
    await theirs.getByRole("link", { name: /^Mine/ }).click();
    await theirs.getByRole("button", { name: "Done: Confirm the policy" }).click();
    await theirs.getByText("No tasks here").waitFor();
    assert.equal((await theirs.goto("/admin/people")).status(), 403);
  });

  it("makes a key that works, switches workspace, and gets back in by the operator's link", async () => {
    await visit("/admin/keys");
    await page.getByLabel("Name", { exact: true }).fill("Broker");
    await page.getByRole("button", { name: "Make key" }).click();
    assert.equal((await server.client(await page.getByLabel("New API key").inputValue()).get("/me")).name, "Broker");

    const otherTab = await page.context().newPage();
    await visit("/intake", otherTab);
    await page.locator("summary", { hasText: "Sample workspace" }).click();
    await page.getByRole("button", { name: "Example Mutual" }).click();
    await page.getByText("No claims yet").waitFor();
    await otherTab.getByLabel("What happened?").fill("Hail broke a skylight.");
    await Promise.all([
      otherTab.waitForURL("**/claims/*"),
      otherTab.getByRole("button", { name: "Send report" }).click(),
    ]);
    await otherTab.getByText("Too little to work on").first().waitFor();
    await visit("/claims?q=skylight+broke");
    await page.getByText("1 claim", { exact: true }).waitFor();
    await visit("/account");
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.waitForURL("**/sign-in");

    await page.goto(new URL((await claimflow(server.dataFolder, "password", ADMIN)).stdout).pathname);
    await page.getByLabel("New password").fill("a different long password");
    await page.getByRole("button", { name: "Save and sign in" }).click();
    await page.waitForURL("**/claims");
  });
});
