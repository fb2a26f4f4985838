import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { writeEmail } from "../../services/samples/mail.ts";
import { drawForm, drawVinLabel } from "../../services/samples/paper.ts";
import { createComputePool } from "../../workers/compute-pool.ts";
import { VIN } from "../fixtures/reports.ts";
import { assertAccessible, dropFiles, hydrated, launchBrowser, newPage, setUp, signIn } from "../harness/browser.ts";
import { eventually, factOf } from "../harness/client.ts";
import { startServer } from "../harness/server.ts";

async function lossReport() {
  const pool = createComputePool({ size: 1 });
  return {
    "notice.pdf": await drawForm("Automobile Loss Notice", {
      Insured: [["Insured name", "Nadia Brightwater"], ["Policy number", "AU-1002003"]],
      Loss: [["Location of loss", "12 Harbor Street, Columbus, OH 43215"], ["Estimated damage", "$24,000.00"]],
    }),
    "accident.eml": writeEmail({
      from: "Nadia Brightwater <nadia@mail.example>",
      subject: "Accident <script>alert(1)</script>",
      sent: new Date("2025-06-19T15:00:00Z"),
      id: "accident@mail.example",
      body: "I was rear-ended yesterday. Nobody was hurt. <img src=x onerror=alert(1)>",
    }),
    "door.jpg": await drawVinLabel(pool, VIN).finally(() => pool.close()),
  };
}

describe("the main job, in a browser", () => {
  let server, browser, page, api, claimId;
  const row = (label) =>
    page.getByRole("region", { name: "Facts" }).getByRole("button", { name: new RegExp(`^${label} `) });
  const handling = () => page.getByRole("region", { name: "Handling" });

  before(async () => {
    [server, browser] = await Promise.all([startServer(), launchBrowser()]);
    await setUp(await newPage(browser, server), server, { sample: false });
    api = await server.keyFor("example-mutual", "manager");
    page = await newPage(browser, server);
  });
  after(async () => {
    await browser.close();
    await server.remove();
    assert.deepEqual([page.errors, server.errors()], [[], ""]);
  });

  it("signs in, and returns to the page that was asked for", async () => {
    await page.goto("/policies/new");
    await signIn(page, undefined, "not the password");
    assert.match(await page.getByRole("alert").innerText(), /do not match/);
    await assertAccessible(page);
    await signIn(page);
    await page.waitForURL("**/policies/new");
  });

  it("enters a policy, keeping what was typed when it is refused", async () => {
    const values = {
      "Policy number": "AU-1002003",
      Holder: "Nadia Brightwater",
      "First day": "2025-01-01",
      "Last day": "2024-12-31",
      VINs: VIN,
    };
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    await page.getByRole("button", { name: "Save policy" }).click();
    await page.getByText("Cover cannot end before it starts.").waitFor();
    await assertAccessible(page);
    await page.getByLabel("Last day").fill("2025-12-31");
    await page.getByRole("button", { name: "Save policy" }).click();
    await page.getByRole("heading", { name: "Policy AU-1002003" }).waitFor();
  });

  it("takes a dropped email, PDF and VIN photo, and shows the claim being read and then routed", async () => {
    await page.getByRole("link", { name: "Report a loss" }).click();
    await dropFiles(page, await lossReport());
    await page.getByRole("button", { name: "Remove door.jpg" }).waitFor();
    await assertAccessible(page);
    await page.getByRole("button", { name: "Send report" }).click();
    await page.getByText(/Read \d of 3 files/).waitFor();
    claimId = page.url().split("/").at(-1);

    await handling().getByText("No rule sends it elsewhere.").waitFor();
    assert.match(await row("VIN").innerText(), new RegExp(`${VIN}\\s+2020 Honda Accord`));
    assert.match(await row("Date of loss").innerText(), /Jun 18, 2025/);
    await assertAccessible(page);
  });

  it("corrects a value from its box, and sees the claim routed by it", async () => {
    await page.getByRole("button", { name: /^Amount: \$24,000\.00\. Confidence/ }).locator("i").click();
    const popover = page.getByRole("dialog", { name: /Amount/ });
    assert.match(await popover.innerText(), /In notice\.pdf\. Confidence \d+%/);
    await assertAccessible(page);
    await popover.getByLabel("Amount", { exact: true }).fill("2400");
    await page.keyboard.press("Enter");

    await handling().getByText(/Small and complete: \$2,400\.00/).waitFor();
    assert.equal(await handling().getByLabel("Queue").inputValue(), "fast_track");
    assert.match(await row("Amount").innerText(), /\$2,400\.00\s+Corrected/);
    await page.getByText("Corrected amount from “$24,000.00” to “$2,400.00”. Reason: Misread").waitFor();
    await page.getByRole("button", { name: "Check the ledger" }).click();
    await page.getByText("The hash chain is intact.").waitFor();
  });

  it("is worked by keyboard: a row shows its source, boxes keep their place in a zoom, Escape goes back", async () => {
    await row("VIN").focus();
    await page.keyboard.press("Enter");
    const box = page.getByRole("button", { name: new RegExp(`^VIN: ${VIN}`) });
    await page.waitForFunction(() => document.querySelector(".sheet img")?.naturalWidth === 1200);
    const place = async () => {
      const [inner, sheet] = [await box.boundingBox(), await page.locator(".sheet").boundingBox()];
      return {
        across: (inner.x - sheet.x) / sheet.width,
        down: (inner.y - sheet.y) / sheet.height,
        width: sheet.width,
      };
    };
    const fitted = await place();
    const [x, y] = factOf(await api.get(`/claims/${claimId}`), "vin").anchor.box;
    assert.ok(Math.abs(fitted.across - x / 1200) < 0.002 && Math.abs(fitted.down - y / 900) < 0.002);

    await page.getByRole("group", { name: /door\.jpg, page 1/ }).press("+");
    const zoomed = await eventually(async () => (await place()).width > fitted.width * 1.3 && place());
    assert.ok(Math.abs(zoomed.across - fitted.across) < 0.002);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByRole("dialog", { name: /VIN/ }).waitFor();
    await page.keyboard.press("Escape");
    await eventually(() => box.evaluate((element) => element === document.activeElement), "focus to return");
  });

  it("shows an email's markup as text", async () => {
    await page.getByRole("button", { name: /accident\.eml/ }).click();
    await page.getByText("<img src=x onerror=alert(1)>").first().waitFor();
    assert.equal(await page.locator("main img[src=x], main script").count(), 0);
    await assertAccessible(page);
  });

  it("keeps a draft over a reload, and asks whose value stands when two people edit", async () => {
    await page.goto(`/claims/${claimId}?field=lossLocation`);
    await page.getByRole("textbox", { name: "Place of loss" }).fill("14 Harbor Street");
    await page.reload();
    await hydrated(page);
    await eventually(async () =>
      await page.getByRole("textbox", { name: "Place of loss" }).inputValue() === "14 Harbor Street"
    );

    await api.ok("PUT", `/claims/${claimId}/facts/lossLocation`, { value: "Pier 9" });
    await row("Place of loss").getByText("Pier 9").waitFor();
    await page.getByRole("button", { name: "Save correction" }).click();
    assert.match(await page.getByRole("alert").innerText(), /Command-line key changed this to Pier 9/);
    await page.getByRole("button", { name: "Keep mine" }).click();
    await row("Place of loss").getByText("14 Harbor Street").waitFor();
    await page.getByRole("button", { name: "Undo" }).click();
    await row("Place of loss").getByText("Pier 9").waitFor();
  });
});
