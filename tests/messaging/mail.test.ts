import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { openMailbox } from "../../workers/mailbox.ts";
import { notice, VIN } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, valuesOf } from "../harness/client.ts";
import { sendMail, startMailServer } from "../harness/services.ts";

const MAILBOX = { host: "127.0.0.1", port: 0, domain: "claims.example" };

describe("mail, out and in", () => {
  const app = sharedApp({ config: { mailbox: MAILBOX, allowPrivate: ["127.0.0.1"] } });
  let post, mailbox;
  before(async () => ([post, mailbox] = [await startMailServer(), await openMailbox(app.platform, MAILBOX)]));
  after(() => Promise.all([post.close(), mailbox.close()]));

  const connect = (api) => api.ok("POST", "/connections", { kind: "smtp", name: "Mail", settings: post.settings });
  async function claimsOf(api) {
    await app.idle();
    return (await api.get("/claims?order=oldest")).data;
  }

  it("makes a claim of a mail, answers it, and joins the replies to that claim", async () => {
    const api = await app.workspace();
    await connect(api);
    const [from, to] = ["nadia@mail.example", `${api.slug}@claims.example`];
    await sendMail(mailbox.port, {
      from,
      to,
      subject: "Crash",
      text: notice({ VIN: null }),
      messageId: "<a@mail.example>",
    });
    const receipt = await post.mailTo(from, /We have your claim/);
    const [claim] = await claimsOf(api);
    assert.deepEqual([claim.channel, valuesOf(claim).policyNumber], ["email", "AU-1002003"]);
    assert.ok(receipt.subject.startsWith(`[${claim.number}]`));

    const attachments = [{ filename: "car.txt", content: `VIN: ${VIN}` }];
    for (
      const reply of [
        { from, to: receipt.replyTo[0].address, subject: "Papers", attachments },
        { from: "spouse@mail.example", to, subject: "Re: it", inReplyTo: receipt.messageId },
        { from, to, subject: "One more thing", references: "<a@mail.example>" },
        { from, to, subject: `About ${claim.number}` },
      ]
    ) await sendMail(mailbox.port, { text: "Here it is.", ...reply });
    const [joined, ...others] = await claimsOf(api);
    assert.deepEqual([others, valuesOf(joined).vin, joined.evidence.length], [[], VIN, 6]);

    await sendMail(mailbox.port, {
      from: "stranger@mail.example",
      to,
      subject: claim.number,
      html: "<style>p{}</style><p>Pay <b>me</b>.</p>",
    });
    assert.equal((await api.get("/messages?q=stranger&status=received")).data[0].body, "Pay me.");
    assert.equal((await claimsOf(api)).length, 2, "a stranger who quotes the number joins nothing");
  });

  it("refuses other addresses, takes a repeat once, and opens no claim for an automatic answer", async () => {
    const api = await app.workspace();
    const [from, to] = ["nadia@mail.example", `${api.slug}@claims.example`];
    for (const other of ["nobody@claims.example", `${api.slug}@elsewhere.example`]) {
      await assert.rejects(sendMail(mailbox.port, { from, to: other, text: "Hello" }), /550/);
    }
    const raw = `From: ${from}\r\nSubject: Hail\r\n\r\nHail dented the roof.\r\n`;
    for (const _ of [1, 2]) await sendMail(mailbox.port, { envelope: { from, to }, raw });
    await sendMail(mailbox.port, { from, to, text: "I am away.", headers: { "Auto-Submitted": "auto-replied" } });
    assert.deepEqual((await claimsOf(api)).map(({ evidence }) => evidence.length), [1]);
  });

  it("keeps a message in the outbox with its link until a server is set up, and keeps people's text as text", async () => {
    const api = await app.workspace();
    const path = `/claims/${(await api.report(notice())).id}`;
    const party = { role: "claimant", name: '<b>Eve</b>, "x" <x@mail.example>', email: "eve@mail.example" };
    await api.ok("POST", `${path}/parties`, { ...party, informedBy: "email" });
    await app.idle();
    const [waiting] = (await api.get("/messages?status=waiting")).data;
    const { link } = await api.get(`/messages/${waiting.id}`);
    assert.match(link, /\/portal\/c\/\w+$/);

    await connect(api);
    assert.deepEqual(await api.ok("POST", "/messages/resend", { status: "waiting" }), { count: 1 });
    assert.ok((await post.mailTo(party.email, /Follow your claim/)).text.includes(link));
    const text = '<img src=x onerror="alert(1)"> {company}\r\nBcc: spy@mail.example';
    await api.ok("POST", `${path}/notes`, { text: "Looks staged." });
    await api.ok("POST", `${path}/notes`, { text, shared: true });
    const mail = await post.mailTo(party.email, /A message about your claim/);
    assert.deepEqual([mail.recipients, mail.to], [[party.email], [{ name: party.name, address: party.email }]]);
    assert.ok(mail.text.includes('<img src=x onerror="alert(1)"> {company}'));
    assert.doesNotMatch(mail.html, /<img|<b>Eve/);
    assert.doesNotMatch(JSON.stringify(post.mails), /staged/);
  });

  it("logs a mail that the server refuses as failed, with the cause", async () => {
    const api = await app.workspace();
    await connect(api);
    const path = `/claims/${(await api.report(notice())).id}`;
    const party = await api.ok("POST", `${path}/parties`, {
      role: "witness",
      name: "Gone",
      email: "gone@mail.example",
    });
    await api.ok("POST", `${path}/messages`, {
      partyId: party.id,
      channel: "email",
      subject: "Hello",
      body: "Call us.",
    });
    const failed = await eventually(async () => (await api.get("/messages?status=failed")).data[0]);
    assert.match(failed.attempts[0].outcome, /550 No such user/);
  });
});
