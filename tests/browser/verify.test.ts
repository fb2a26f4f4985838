import { unzipSync } from "fflate";
import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { shippedPath } from "../../paths.ts";
import { notice, utf8 } from "../fixtures/reports.ts";
import { picture, taggedPicture } from "../fixtures/seals.ts";
import { assertAccessible, dropFiles, hydrated, launchBrowser, newPage, PHONE, setUp } from "../harness/browser.ts";
import { startServer } from "../harness/server.ts";

describe("seals in a browser", () => {
  let server, browser, desk, stranger, api, claim, sealed;
  const download = async (name, form) =>
    (await api.call("GET", `/evidence/${claim.evidence.find((one) => one.name === name).id}/${form}`)).bytes;
  const tap = (page, name) => page.getByRole("button", { name, exact: true }).click();
  async function sees(page, text, pictureName) {
    await page.getByText(text).first().waitFor();
    if (!pictureName) return;
    if (Deno.env.has("SCREENSHOTS")) {
      await page.screenshot({ path: `${Deno.env.get("SCREENSHOTS")}/${pictureName}.png` });
    }
    await assertAccessible(page);
  }
  async function saved(page, button) {
    const [file] = await Promise.all([page.waitForEvent("download"), tap(page, button)]);
    return await Deno.readFile(await file.path());
  }

  before(async () => {
    [server, browser] = await Promise.all([startServer(), launchBrowser()]);
    [desk, stranger] = [await newPage(browser, server), await newPage(browser, server, PHONE)];
    await setUp(desk, server, { sample: false });
    api = await server.keyFor("example-mutual", "admin");
    claim = await api.report({ files: { "door.jpg": await taggedPicture(), "notice.txt": utf8(notice()) } });
    sealed = await download("door.jpg", "sealed");
  });
  after(async () => {
    await browser.close();
    await server.remove();
    assert.deepEqual([desk.errors, stranger.errors, server.errors()], [[], [], ""]);
  });

  it("tells a good file from an altered, a stranger's and an unsealed one, with no sign-in and no upload", async () => {
    const methods = new Set();
    stranger.on("request", (request) => methods.add(request.method()));
    await stranger.goto("/verify");
    await dropFiles(stranger, { "door.jpg": sealed });
    await sees(stranger, "This file is as it was sealed", "verify-good");
    await sees(stranger, "Signed by Example Mutual");
    await dropFiles(stranger, { "door.jpg": sealed.with(-20, sealed.at(-20) ^ 1) });
    await sees(stranger, "This file has been altered", "verify-altered");
    const foreign = (name) => Deno.readFile(shippedPath(`tests/fixtures/sealed-v1/${name}`));
    await dropFiles(stranger, { "capture.jpg": await foreign("capture.jpg") });
    await sees(stranger, "sealed by an unknown signer");
    await dropFiles(stranger, { "keys.json": await foreign("keys.json") });
    await sees(stranger, "“Test Authority” confirms");
    await stranger.reload();
    await dropFiles(stranger, { "plain.jpg": picture() });
    await sees(stranger, "This file has no seal");
    assert.deepEqual([...methods], ["GET"]);
  });

  it("takes a sidecar after its file, and says so when it could not check", async () => {
    await dropFiles(stranger, { "notice.txt": await download("notice.txt", "original") });
    await stranger.getByRole("heading", { name: "notice.txt" }).waitFor();
    await dropFiles(stranger, { "notice.txt.seal": await download("notice.txt", "sidecar") });
    await sees(stranger, "This file is as it was sealed");
    await stranger.route("**/jwks.json", (route) => route.abort(), { times: 1 });
    await dropFiles(stranger, { "door.jpg": sealed });
    await sees(stranger, "The seal could not be checked");
  });

  it("pins the place and shares a photo, whose link gives a verdict, a report and a bundle", async () => {
    await desk.goto(`/claims/${claim.id}`);
    await hydrated(desk);
    await tap(desk, "Pin the place");
    await desk.getByLabel("Latitude and longitude").fill("39.9612, -82.9988");
    await tap(desk, "Pin it");
    await sees(desk, "39.9612, -82.9988, typed in", "custody-card");
    await tap(desk, "Seal");
    await sees(desk, "Taken at the place of loss");
    await desk.getByText("Share with someone outside").click();
    await desk.getByLabel("Who is it for?").fill("Opposing counsel");
    await tap(desk, "Make a link");
    await sees(desk, "The link for Opposing counsel", "seal-sheet");

    await stranger.goto(await desk.getByRole("link", { name: /\/verify\// }).innerText());
    await sees(stranger, "The coordinates are withheld", "verify-link");
    assert.doesNotMatch(await stranger.content(), new RegExp(`Nadia|39\\.96|${claim.number}`));
    assert.equal(new TextDecoder().decode((await saved(stranger, "PDF report")).subarray(0, 5)), "%PDF-");
    const bundle = await saved(stranger, "Bundle");
    assert.ok(unzipSync(bundle)["report.pdf"]);
    await tap(desk, "Withdraw the link for Opposing counsel");
    await desk.getByText("The link for Opposing counsel").waitFor({ state: "detached" });
    await stranger.reload();
    await sees(stranger, "expired or was withdrawn");
    await dropFiles(stranger, { "bundle.zip": bundle });
    await sees(stranger, "This file is as it was sealed");
  });

  it("holds a claim, lifts the hold, deletes a file for a receipt, and rotates the key", async () => {
    await tap(desk, "Close");
    for (const [opens, confirms] of [["Place a hold", "Place it"], ["Lift the hold", "Lift it"]]) {
      await tap(desk, opens);
      await desk.getByLabel("Reason").fill("Litigation");
      await tap(desk, confirms);
    }
    await sees(desk, "Lifted the legal hold");
    await tap(desk, "Seal");
    await desk.getByText("Delete this file").click();
    await desk.getByLabel(/^Why/).fill("Wrong claim");
    await dropFiles(stranger, { "door.jpg.receipt": await saved(desk, "Delete for good") });
    await sees(stranger, "a receipt for deleting 1 file");
    await desk.goto("/admin/sealing");
    await tap(desk, "Start a new key");
    await sees(desk, "Verifies only", "sealing");
  });
});
