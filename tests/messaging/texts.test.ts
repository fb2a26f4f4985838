import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { after, before, describe, it } from "node:test";
import { notice, VIN } from "../fixtures/reports.ts";
import { startApp } from "../harness/app.ts";
import { valuesOf } from "../harness/client.ts";
import { startReceiver } from "../harness/services.ts";

const ACCOUNT = {
  accountSid: `AC${"0".repeat(32)}`,
  authToken: "token",
  smsFrom: "+16145550100",
  whatsappFrom: "+16145550199",
};
const PHONE = "+16145550142";

describe("texts, against a stand-in for Twilio", () => {
  let app, twilio, api, hook, path;
  const sent = () =>
    twilio.requests.filter((one) => one.path === `/2010-04-01/Accounts/${ACCOUNT.accountSid}/Messages.json`)
      .map(({ body }) => Object.fromEntries(new URLSearchParams(body)));

  async function callBack(url, fields, token = ACCOUNT.authToken) {
    const signed = url + Object.keys(fields).sort().map((name) => name + fields[name]).join("");
    const headers = { "X-Twilio-Signature": createHmac("sha1", token).update(signed).digest("base64") };
    const { status } = await app.send(url, { method: "POST", headers, body: new URLSearchParams(fields) });
    await app.idle();
    return status;
  }
  const text = (Body, more) => callBack(hook, { MessageSid: crypto.randomUUID(), From: PHONE, Body, ...more });
  async function write(channel) {
    const party = (await api.get(`${path}/parties`)).data.find(({ phone }) => phone === PHONE);
    const { id } = await api.ok("POST", `${path}/messages`, { partyId: party.id, channel, body: "Send a photo." });
    await app.idle();
    return id;
  }

  before(async () => {
    twilio = startReceiver();
    twilio.answer = ({ path, headers }) =>
      headers.authorization !== `Basic ${btoa(`${ACCOUNT.accountSid}:token`)}`
        ? Response.json({ code: 20003 }, { status: 401 })
        : path === "/media"
        ? new Response(`VIN: ${VIN}`)
        : Response.json({ sid: "SM1" }, { status: 201 });
    app = await startApp({
      config: { twilioUrl: twilio.url, allowPrivate: ["127.0.0.1"], publicUrl: "https://claims.example" },
    });
    api = await app.workspace();
    hook = (await api.ok("POST", "/connections", { kind: "twilio", name: "Texts", settings: ACCOUNT })).receivesAt;
    path = `/claims/${(await api.report(notice({ VIN: null }))).id}`;
    await api.ok("POST", `${path}/parties`, { role: "claimant", name: "Nadia", phone: "(614) 555-0142" });
  });
  after(() => app.close().finally(twilio.close));

  it("sends by SMS and WhatsApp, and logs delivery", async () => {
    const [id] = [await write("sms"), await write("whatsapp")];
    assert.deepEqual(sent().map(({ To, From }) => [To, From]), [
      [PHONE, ACCOUNT.smsFrom],
      [`whatsapp:${PHONE}`, `whatsapp:${ACCOUNT.whatsappFrom}`],
    ]);
    await callBack(sent()[0].StatusCallback, { MessageStatus: "delivered" });
    assert.equal((await api.get(`/messages/${id}`)).status, "delivered");
  });

  it("joins a reply and its attachment to the claim, and opens a claim for a new number", async () => {
    assert.equal(await callBack(hook, { MessageSid: "SM0", From: PHONE, Body: "Forged" }, "other token"), 401);
    await text("Here you go", { MediaUrl0: `${twilio.url}/media` });
    assert.equal(valuesOf(await api.get(path)).vin, VIN);
    assert.equal((await api.get("/claims")).data.length, 1);
    await text("Hail broke my skylight yesterday.", { From: "+16145550177" });
    assert.equal((await api.get("/claims?channel=sms")).data.length, 1);
  });

  it("sends nothing after STOP, until START", async () => {
    const before = sent().length;
    await text("Stop");
    assert.deepEqual([(await api.get(`/messages/${await write("sms")}`)).status, sent().length], ["opted_out", before]);
    await text("START");
    assert.equal((await api.get(`/messages/${await write("sms")}`)).status, "sent");
  });
});
