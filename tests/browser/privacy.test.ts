import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { oneTimeCode } from "../fixtures/one-time-code.ts";
import { letteredPdf } from "../fixtures/photos.ts";
import { notice } from "../fixtures/reports.ts";
import { check, fill, hydrated, launchBrowser, newPage, PHONE, press, sees, setUp, visit } from "../harness/browser.ts";
import { PASSWORD } from "../harness/client.ts";
import { startServer } from "../harness/server.ts";
import { startMailServer } from "../harness/services.ts";

const SSN = "512-44-7093";
const EMAIL = "nadia@mail.example";

describe("privacy, in a browser", () => {
  let post, server, browser, api, desk, phone, path;

  before(async () => {
    post = await startMailServer();
    const settings = {
      CLAIMFLOW_SMTP_URL: `smtp://127.0.0.1:${post.settings.port}`,
      CLAIMFLOW_MAIL_FROM: post.settings.from,
    };
    [server, browser] = await Promise.all([startServer(undefined, settings), launchBrowser()]);
    [desk, phone] = await Promise.all([{}, PHONE].map((options) => newPage(browser, server, options)));
    await setUp(desk, server, { sample: false });
    api = await server.keyFor("example-mutual", "admin");
    const lines = notice({ SSN }).split("\n").map((text, at) => ({ text, x: 50, y: 50 + 30 * at, size: 15 }));
    path = `/claims/${(await api.report({ files: { "notice.pdf": await letteredPdf(612, 380, lines) } })).id}`;
    await api.ok("POST", `${path}/notes`, { text: `Her SSN is ${SSN}.` });
    await api.ok("POST", `${path}/parties`, {
      role: "insured",
      name: "Nadia Brightwater",
      email: EMAIL,
      informedBy: "email",
    });
  });

  after(async () => {
    await browser.close();
    await Promise.all([server.remove(), post.close()]);
    assert.deepEqual([desk.errors, phone.errors, server.errors()], [[], [], ""]);
  });

  it("reveals with a reason and a code, masks again, and shows the auditor why", async () => {
    await desk.goto("/account/second-factor");
    await desk.getByLabel("Password").fill(PASSWORD).then(() => desk.keyboard.press("Enter"));
    const key = await desk.locator("code").innerText();
    await desk.getByLabel("Code", { exact: true }).fill(oneTimeCode(key)).then(() => desk.keyboard.press("Enter"));
    await desk.waitForURL("**/account");

    await visit(desk, path);
    await sees(desk, "Masked in these files: Social Security number.");
    await check(desk, "privacy-masked");
    await press(desk, "Reveal");
    await fill(desk, { "Why you need it": "To report the payment", "Code from your authenticator": "000000" });
    await press(desk, "Reveal for 5 minutes");
    await sees(desk, "That code is wrong.");
    await check(desk, "privacy-reveal");
    await fill(desk, { "Code from your authenticator": oneTimeCode(key) });
    await press(desk, "Reveal for 5 minutes");
    await sees(desk, "Revealed until");
    await desk.getByRole("link", { name: "Notes" }).click();
    await sees(desk, `Her SSN is ${SSN}.`);
    await press(desk, "Mask again");
    await sees(desk, "Her SSN is ••••••.");
    assert.doesNotMatch(await desk.content(), /7093/);

    await desk.goto("/admin/looks?kind=revealed");
    await sees(desk, "To report the payment");
    await check(desk, "privacy-looks");
  });

  it("blocks a message, which one tap redacts and sends", async () => {
    await visit(desk, `${path}#messages`);
    await desk.getByRole("button", { name: /^Write/ }).click();
    await desk.getByLabel("Message", { exact: true }).fill(`We have your SSN as ${SSN}.`);
    await sees(desk, "It will be blocked, as it holds: Social Security number.");
    await press(desk, "Send");
    await sees(desk, "Its text holds: Social Security number.");
    await check(desk, "privacy-blocked");
    await press(desk, "Redact and send");
    assert.match((await post.mailTo(EMAIL, /About your claim/)).text, /We have your SSN as \[SSN\]\./);
  });

  it("redacts by kind and by drawing", async () => {
    await visit(desk, path);
    await press(desk, "Redact");
    await desk.getByLabel("Phone number (1)").check();
    const { x, y } = await desk.locator(".cover-board").boundingBox();
    await desk.mouse.move(x + 20, y + 20).then(() => desk.mouse.down());
    await desk.mouse.move(x + 240, y + 50).then(() => desk.mouse.up());
    await desk.getByRole("button", { name: "Remove box 1" }).press("ArrowRight");
    await check(desk, "privacy-redact");
    const [download] = await Promise.all([desk.waitForEvent("download"), press(desk, "Download the redacted copy")]);
    assert.equal(download.suggestedFilename(), "notice (redacted).pdf");
    const { kinds, boxes } = await api.get(`/evidence/${(await api.get(path)).evidence[0].id}/redaction`);
    assert.deepEqual([kinds.includes("phone"), boxes.length], [true, 1]);
  });

  it("ends a share link when the claimant withdraws their consent", async () => {
    const { url } = await api.ok("POST", `${path}/shares`, {
      recipient: "A shop",
      email: "shop@mail.example",
      purpose: "Repair",
      template: "repairer",
    });
    await phone.goto((await post.mailTo(EMAIL, /Follow your claim/)).text.match(/http\S+/)[0]);
    const sharing = phone.getByRole("listitem", { name: "Sharing with vendors and counsel" });
    await sharing.getByRole("button", { name: "Agree" }).click();
    await sees(phone, "You agreed, until");
    await hydrated(phone);
    await check(phone, "privacy-portal");
    await visit(desk, `${path}#privacy`);
    await sees(desk, "In force");
    await sharing.getByRole("button", { name: "Withdraw" }).click();
    await sees(desk, "Withdrawn");
    await check(desk, "privacy-consent");
    assert.equal((await phone.goto(url)).status(), 410);
  });

  it("masks for a declared purpose, makes a package, and erases", async () => {
    const declare = (name) =>
      desk.getByRole("link", { name: "Declare another" }).click().then(() => press(desk, `Declare ${name}`));
    await declare("Research and training");
    await sees(desk, "Your role or purpose keeps back");
    await sees(desk, /^A party/);
    assert.doesNotMatch(await desk.content(), /Brightwater/);
    await check(desk, "privacy-purpose");
    await declare("Handling claims");
    await sees(desk, "Nadia Brightwater");
    await hydrated(desk);

    await desk.goto("/packages");
    await fill(desk, { Recipient: "Acme Re" });
    await desk.getByLabel("Claims that few others resemble").selectOption("keep");
    await press(desk, "Preview");
    await sees(desk, "could pick them out");
    await check(desk, "privacy-package");
    await Promise.all([desk.waitForEvent("download"), press(desk, "Download the package")]);

    await desk.goto("/admin/erasures");
    await fill(desk, { "Full name": "Nadia Brightwater" });
    await press(desk, "Find them");
    await fill(desk, { Why: "Asked by letter" });
    await desk.getByLabel("I understand").check();
    await check(desk, "privacy-erasure");
    await press(desk, "Erase this person");
    await desk.getByText("Done", { exact: true }).waitFor();
  });
});
