import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { after, before, describe, it } from "node:test";
import { oneTimeCode } from "../fixtures/one-time-code.ts";
import { notice, POLICY, VIN } from "../fixtures/reports.ts";
import { PASSWORD } from "../harness/app.ts";
import {
  check,
  fill,
  hydrated,
  launchBrowser,
  newPage,
  PHONE,
  press,
  sees,
  setUp,
  signIn,
  visit,
} from "../harness/browser.ts";
import { startIdentityProvider } from "../harness/identity-provider.ts";
import { startServer } from "../harness/server.ts";
import { sendMail, startMailServer } from "../harness/services.ts";

const [CLAIMANT, ADJUSTER] = ["nadia@mail.example", "adjuster@insurer.example"];
const MARKUP = "<img src=x onerror=alert(1)>";

const linkIn = ({ text }) => text.match(/http\S+/)[0];
const upload = (input, name, text) => input.setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

describe("a day at the desk, in a browser", () => {
  let post, server, browser, api, admin, adjuster, claimant;

  before(async () => {
    post = await startMailServer();
    const settings = {
      CLAIMFLOW_SMTP_URL: `smtp://127.0.0.1:${post.settings.port}`,
      CLAIMFLOW_MAIL_FROM: post.settings.from,
      CLAIMFLOW_MAILBOX_PORT: "0",
      CLAIMFLOW_ALLOW_PRIVATE: "127.0.0.1",
    };
    [server, browser] = await Promise.all([startServer(undefined, settings), launchBrowser()]);
    [admin, adjuster, claimant] = await Promise.all(
      [{}, {}, PHONE].map((options) => newPage(browser, server, options)),
    );
    await setUp(admin, server, { sample: false });
    api = await server.keyFor("example-mutual", "admin");
  });
  after(async () => {
    await browser.close();
    await Promise.all([server.remove(), post.close()]);
    assert.deepEqual([admin.errors, adjuster.errors, claimant.errors, server.errors()], [[], [], [], ""]);
  });

  it("imports the policies from a sheet, and invites an adjuster by email", async () => {
    await visit(admin, "/admin/imports");
    const sheet =
      `Policy;Insured;From;Limit;Excess;VIN\n${POLICY.number};${POLICY.holderName};15.01.2025;60.000,00;500;${VIN}\nAU-2;X;never`;
    await upload(admin.locator("input[type=file]").first(), "book.csv", sheet);
    await sees(admin, "1 row refused");
    await check(admin, "import");
    await press(admin, "Import 1 row");
    await sees(admin, "1 added");

    await api.ok("POST", "/invitations", { email: ADJUSTER, role: "adjuster" });
    await adjuster.goto(linkIn(await post.mailTo(ADJUSTER, /./)));
    await fill(adjuster, { "Your name": "New Adjuster", Password: PASSWORD });
    await press(adjuster, "Join");
    await sees(adjuster, "No tasks here");
    await hydrated(adjuster);
  });

  it("takes a claimant's report, which the adjuster works and approves, with an email at each change", async () => {
    await visit(claimant, "/portal/report/example-mutual");
    await fill(claimant, { "Your full name": POLICY.holderName, "Policy number": POLICY.number, Email: CLAIMANT });
    await press(claimant, "Next");
    await fill(claimant, { "When did it happen?": "2025-06-14", "Tell us what happened": `Rear-ended. ${MARKUP}` });
    await check(claimant, "portal-loss");
    await press(claimant, "Next");
    await upload(claimant.locator("input[type=file]"), "notice.txt", notice({ Description: null }));
    await press(claimant, "Next");
    await press(claimant, "Send my report");
    await sees(claimant, "We have what you sent");
    const receipt = await post.mailTo(CLAIMANT, /We have your claim/);

    // Their inbox was open all along.
    await adjuster.getByRole("link", { name: "Contact the insured" }).click();
    await adjuster.getByLabel("Reached by").selectOption("Phone");
    const [{ id: step }] = (await api.get("/tasks?q=Contact+the+insured")).data;
    await api.ok("PATCH", `/tasks/${step}`, { answers: { notes: "Rang twice" } });
    await press(adjuster, "Complete");
    await sees(adjuster, "Command-line key saved a draft");
    await press(adjuster, "Complete");
    await sees(adjuster, /Rang twice.*Reached by: Phone/);
    await adjuster.getByRole("link", { name: "Overview" }).click();
    await sees(adjuster, MARKUP);
    await press(adjuster, "Approve");
    await sees(adjuster, "“Confirm coverage” is not done.");
    await check(adjuster, "approval");
    await adjuster.keyboard.press("Escape");
    for (const step of ["Confirm coverage", "Decide who was at fault", "Appraise the damage"]) {
      await adjuster.getByRole("checkbox", { name: step }).click();
      await adjuster.getByLabel("Outcome").selectOption({ index: 1 });
      await press(adjuster, "Complete");
      await adjuster.getByRole("dialog").waitFor({ state: "detached" });
    }
    for (const tab of ["Workflow", "Settlement", "Parties and messages", "Notes"]) {
      await adjuster.getByRole("link", { name: tab }).click();
      await check(adjuster, tab.split(" ")[0].toLowerCase());
    }
    await press(adjuster, "Approve");
    await adjuster.getByLabel("Amount to approve").fill("1.900");
    await press(adjuster, "Approve the claim");
    await sees(adjuster, "Leave out any thousands separator");
    await adjuster.getByLabel("Amount to approve").fill("$1,900");
    await press(adjuster, "Approve the claim");

    const approval = await post.mailTo(CLAIMANT, /Your claim is approved/);
    assert.match(approval.text, /approved for \$1,900\.00/);
    await visit(claimant, linkIn(approval));
    await sees(claimant, "We have approved $1,900.00.");
    await check(claimant, "portal-progress");

    const port = Number(server.output().match(/takes mail .* on port (\d+)/)[1]);
    await sendMail(port, { from: CLAIMANT, to: receipt.replyTo[0].address, subject: "Thanks", text: "Much obliged." });
    await adjuster.getByRole("link", { name: "Parties and messages" }).click();
    await sees(adjuster, "Much obliged.");
  });

  it("tells someone whose reserve would replace a colleague's, before it does", async () => {
    const path = `/claims/${(await api.get("/claims")).data[0].id}`;
    await adjuster.getByRole("link", { name: "Settlement" }).click();
    await press(adjuster, "Change");
    await api.ok("PATCH", path, { reserves: { indemnity: 9000 } });
    await fill(adjuster, { Indemnity: "100" });
    await press(adjuster, "Save");
    await sees(adjuster, "set the reserve for indemnity to $9,000.00");
    assert.equal((await api.get(path)).financials.reserves.indemnity, 9000);
  });

  it("has an admin change routing in the form, see its effect, publish it and roll it back", async () => {
    const { id } = await api.report(notice({ "Date of loss": "March 2, 2025", "Estimated damage": "$20,000" }));
    await visit(admin, "/admin/rules/routing");
    await admin.getByRole("listitem", { name: "Rule 4" }).getByLabel("Amount").fill("15000");
    await press(admin, "Save and review");
    await sees(admin, "1 of 2 claims would change.");
    await sees(admin, "from Standard to Large loss");
    await check(admin, "draft");
    await press(admin, "Publish");
    await api.claimWhen(id, ({ queue }) => queue === "large_loss");
    await press(admin, "Roll back");
    await sees(admin, "Rolled back from version 2 to version 1");
    await api.claimWhen(id, ({ queue }) => queue === "standard");
  });

  it("drills from the dashboard to claims, and saves a report", async () => {
    await admin.goto("/dashboard");
    await admin.getByRole("link", { name: /^Standard/ }).click();
    await admin.getByText("1 claim", { exact: true }).waitFor();
    await admin.goto("/reports");
    await admin.getByRole("link", { name: "New report" }).click();
    await admin.getByLabel("Name of the report").fill("By status");
    await admin.getByRole("button", { name: /^Save/ }).click();
    await admin.getByRole("link", { name: /CSV/ }).waitFor();
    await check(admin, "report");
  });

  it("asks for a second factor once it is set up, and takes each backup code once", async () => {
    await adjuster.goto("/account/second-factor");
    await fill(adjuster, { "Your password": PASSWORD });
    await press(adjuster, "Begin");
    const key = await adjuster.locator("code").innerText();
    const backup = await adjuster.getByRole("list", { name: "Backup codes" }).getByRole("listitem").first().innerText();
    const enter = (code) =>
      adjuster.getByLabel("Code", { exact: true }).fill(code).then(() => adjuster.keyboard.press("Enter"));
    await enter(oneTimeCode(key));
    await adjuster.waitForURL("**/account");

    for (const accepted of [true, false]) {
      await adjuster.context().clearCookies();
      await adjuster.goto("/sign-in");
      await signIn(adjuster, ADJUSTER);
      await sees(adjuster, "Enter your code");
      assert.equal((await adjuster.request.get("/api/v1/me")).status(), 401);
      await enter(backup);
      await (accepted ? adjuster.waitForURL("**/inbox") : adjuster.getByRole("alert").waitFor());
    }
    await enter(oneTimeCode(key));
    await adjuster.waitForURL("**/inbox");
  });

  it("signs in through an OpenID provider someone who is invited, and nobody else", async (test) => {
    const provider = await startIdentityProvider(server.url);
    test.after(provider.close);
    await api.ok("POST", "/connections", { kind: "oidc", name: "Directory", settings: provider.settings });
    const email = "manager@insurer.example";
    async function signOn(person, expected) {
      provider.person = { sub: "first", email, name: "New Manager", ...person };
      await adjuster.context().clearCookies();
      await adjuster.goto("/sign-in/sso?workspace=example-mutual", { waitUntil: "commit" });
      await sees(adjuster, expected);
    }
    await signOn({}, "has not been invited");
    await api.ok("POST", "/invitations", { email, role: "manager" });
    await signOn({ email_verified: false }, "did not vouch");
    await signOn({}, "New Manager");
    assert.equal((await (await adjuster.request.get("/api/v1/me")).json()).role, "manager");
    await signOn({ sub: "second" }, "belongs to another account");
  });
});
