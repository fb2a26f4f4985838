import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { PDFDocument } from "@cantoo/pdf-lib";
import { createClient } from "@libsql/client";
import { notice } from "../fixtures/reports.ts";
import { check, fill, hydrated, launchBrowser, newPage, PHONE, press, sees, setUp, visit } from "../harness/browser.ts";
import { startServer } from "../harness/server.ts";
import { startMailServer } from "../harness/services.ts";

describe("access, in a browser", () => {
  let post, server, browser, api, admin, other, claim;

  before(async () => {
    post = await startMailServer();
    const settings = {
      CLAIMFLOW_SMTP_URL: `smtp://127.0.0.1:${post.settings.port}`,
      CLAIMFLOW_MAIL_FROM: post.settings.from,
    };
    [server, browser] = await Promise.all([startServer(undefined, settings), launchBrowser()]);
    [admin, other] = await Promise.all([{}, PHONE].map((options) => newPage(browser, server, options)));
    await setUp(admin, server, { sample: false });
    api = await server.keyFor("example-mutual", "admin");
    const pdf = await PDFDocument.create();
    pdf.addPage([612, 400]).drawText(notice(), { x: 60, y: 340, size: 14, lineHeight: 26 });
    claim = await api.report({ files: { "notice.pdf": await pdf.save() } });
  });
  after(async () => {
    await browser.close();
    await Promise.all([server.remove(), post.close()]);
    assert.deepEqual([admin.errors, other.errors, server.errors()], [[], [], ""]);
  });

  it("builds a role with the keyboard, tries it on a claim, and publishes it", async () => {
    const key = (role, name, pressed) => admin.getByRole(role, { name, exact: true }).last().press(pressed);
    await visit(admin, "/admin/rules/roles");
    await admin.getByLabel("A new role's name").pressSequentially("Property desk");
    await admin.keyboard.press("Enter");
    await key("button", "Add a grant", "Enter");
    await key("checkbox", "Work", "Space");
    await key("button", "Add a condition", "Enter");
    await key("checkbox", "Property", "Space");
    await key("radio", "Phone: Edit", "ArrowRight");
    await admin.keyboard.press("ArrowRight");
    await sees(admin, /May see, add evidence,? and work, where the line of business is property/);
    await sees(admin, "Masked: phone, on every claim.");
    await check(admin, "composer");

    await key("button", "Save and review", "Enter");
    await sees(admin, "Property desk: fields");
    const draft = admin.url();
    await admin.getByRole("link", { name: "See a claim under it" }).click();
    await admin.getByLabel("Role").first().selectOption("Property desk");
    await press(admin, "See as");
    await sees(admin, "Someone as Property desk cannot open this claim.");
    await admin.goto(draft);
    await press(admin, "Publish");
    await sees(admin, "Version 2 is published.");
  });

  it("asks from the blocked screen, is approved, and is shut out again when the time is up", async () => {
    const { cookie, id } = await server.personIn(api, "property_desk");
    await other.context().addCookies(
      cookie.split("; ").map((pair) => pair.split(/=(.*)/)).map(([name, value]) => ({ name, value, url: server.url })),
    );
    assert.equal((await other.goto(`/claims/${claim.id}`)).status(), 403);
    await fill(other, { "Why you need it": "A colleague is away" });
    await check(other, "blocked");
    await press(other, "Ask for access");
    await other.getByRole("button", { name: "Withdraw" }).waitFor();

    await admin.goto("/access");
    await check(admin, "requests");
    await press(admin, "Approve");
    await admin.getByRole("button", { name: "Revoke" }).waitFor();
    await visit(other, `/claims/${claim.id}`);
    await sees(other, "Your temporary access ends");
    assert.doesNotMatch(await other.content(), /555.0101/);
    await check(other, "masked");
    await admin.goto(`/claims/${claim.id}/see-as?memberId=${id}`);
    await sees(admin, "The Property desk role masks it on every claim.");
    await check(admin, "see-as");

    // The hour is made to end a moment from now. Nothing tells the server.
    const db = createClient({ url: `file:${server.dataFolder}/claimflow.db`, timeout: 10_000 });
    await db.execute("UPDATE access_requests SET ends_at = ?", [new Date(Date.now() + 500).toISOString()]).finally(() =>
      db.close()
    );
    await sees(other, "You do not have access to this");
    assert.doesNotMatch(await other.content(), /Brightwater/);
    await admin.goto("/admin/access?view=usage");
    await sees(admin, /\d refused/);
    await check(admin, "heatmap");
  });

  it("shares a claim, which opens with a mailed code and closes when it is revoked", async () => {
    await visit(admin, `/claims/${claim.id}#sharing`);
    await press(admin, "Share outside");
    await fill(admin, { Recipient: "Harbor Body", "Their email": "shop@mail.example", Purpose: "An estimate" });
    await admin.getByLabel("notice.pdf").check();
    await check(admin, "share");
    await press(admin, "Make the link");

    await other.context().clearCookies();
    await other.goto((await post.mailTo("shop@mail.example", /has shared a claim/)).text.match(/http\S+/)[0]);
    await press(other, "Send me a code");
    await other.getByLabel("Code").fill((await post.mailTo("shop@mail.example", /Your code/)).text.match(/\d{8}/)[0]);
    await press(other, "Open the claim");
    await other.getByRole("img", { name: "notice.pdf" }).evaluate((picture) => picture.decode());
    await hydrated(other);
    await check(other, "shared");

    await press(admin, "Access log");
    await sees(admin, "Harbor Body viewed page 1 of notice.pdf");
    await press(admin, "Close");
    await press(admin, "Revoke");
    await sees(admin, "Revoked");
    assert.equal((await other.reload()).status(), 410);
  });
});
