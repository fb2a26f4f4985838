import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { Webhook } from "standardwebhooks";
import { createOutbound, Forbidden, isPrivate } from "../../services/messaging/outbound.ts";
import { notice } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, valuesOf } from "../harness/client.ts";
import { startReceiver } from "../harness/services.ts";

const idsOf = (requests) => [...new Set(requests.map(({ headers }) => headers["webhook-id"]))].sort();

describe("webhooks and chat", () => {
  const app = sharedApp({ config: { allowPrivate: ["127.0.0.1"] } });

  async function subscribe(test, kind, events) {
    const [api, receiver] = [await app.workspace(), startReceiver()];
    test.after(() => receiver.close());
    const connection = await api.ok("POST", "/connections", {
      kind,
      name: kind,
      settings: { url: receiver.url },
      events,
    });
    return { api, receiver, ...connection };
  }

  it("gives a receiver that was down every event, under the same ids, signed as the standard says", async (test) => {
    const { api, receiver, id, secret } = await subscribe(test, "webhook");
    receiver.answer = () => new Response("Down", { status: 503 });
    const claim = await api.report(notice());
    const log = async (status = "") => (await api.get(`/messages?connectionId=${id}${status}`)).data;
    await eventually(async () => (await log()).every(({ attempts }) => attempts.length > 0), "the first attempts");
    const refused = idsOf(receiver.requests);

    receiver.answer = () => new Response(null, { status: 204 });
    await eventually(async () => (await log("&status=delivered")).length === refused.length, "the retries");
    const taken = receiver.requests.filter(({ status }) => status === 204);
    assert.deepEqual(idsOf(taken), refused);
    const events = taken.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
    const ledger = (await api.get(`/claims/${claim.id}/events`)).data;
    for (const { type, data } of events) {
      assert.deepEqual([type, claim.number], [ledger[data.sequence - 1].type, data.claimNumber]);
    }
    for (const type of ["claim.opened", "evidence.added", "claim.routed"]) {
      assert.ok(events.some((one) => one.type === type), type);
    }
    assert.doesNotMatch(JSON.stringify(events), /Brightwater/);

    const { secret: next } = await api.ok("POST", `/connections/${id}/secret`);
    receiver.requests.length = 0;
    await api.ok("PATCH", `/messages/${refused[0]}`, { status: "queued" });
    const replay = await eventually(() => receiver.requests[0], "the replay");
    assert.equal(replay.headers["webhook-id"], refused[0]);
    for (const key of [secret, next]) new Webhook(key).verify(replay.body, replay.headers);
    assert.ok(!JSON.stringify(await api.get("/connections")).includes(next));
  });

  it("follows no redirect, and stops for a receiver that is gone", async (test) => {
    const { api, receiver, id } = await subscribe(test, "webhook", ["claim.opened"]);
    receiver.answer = () => Response.redirect(`${receiver.url}/moved`, 307);
    assert.match((await api.ok("POST", `/connections/${id}/test`, {})).outcome, /Redirects are not followed/);
    receiver.answer = () => new Response(null, { status: 410 });
    await api.report(notice());
    await eventually(async () => !(await api.get("/connections")).data[0].active);
    assert.deepEqual(receiver.requests.map(({ path }) => path), ["/", "/"]);
  });

  it("reaches a private address only if the operator lists it", async (test) => {
    const receiver = startReceiver();
    test.after(() => receiver.close());
    for (const url of [receiver.url, receiver.url.replace("127.0.0.1", "localhost")]) {
      await assert.rejects(createOutbound([]).fetch(url), Forbidden);
    }
    assert.deepEqual(receiver.requests, []);
    assert.equal((await createOutbound(["127.0.0.0/8"]).fetch(receiver.url)).status, 200);
    for (
      const address of [
        "10.1.2.3",
        "172.16.0.1",
        "192.168.0.1",
        "169.254.0.1",
        "100.64.0.1",
        "0.0.0.0",
        "::1",
        "fd00::1",
        "::ffff:10.0.0.1",
      ]
    ) {
      assert.ok(isPrivate(address), address);
    }
    assert.ok(!isPrivate("172.32.0.1"));
  });

  it("posts the chosen events to Slack and Teams, each in its own shape", async (test) => {
    for (const kind of ["slack", "teams"]) {
      const { api, receiver } = await subscribe(test, kind, ["claim.routed"]);
      const claim = await api.report(notice());
      await app.idle();
      const [{ body }, ...others] = receiver.requests;
      const { text, attachments } = JSON.parse(body);
      assert.deepEqual([others, body.includes(claim.number), body.includes(`/claims/${claim.id}`)], [[], true, true]);
      assert.ok(kind === "slack" ? text : attachments[0].contentType === "application/vnd.microsoft.card.adaptive");
    }
  });

  it("files a signed call once, joins a later one, and refuses a forged or stale one", async () => {
    const api = await app.workspace();
    const { id, secret } = await api.ok("POST", "/connections", { kind: "inbound", name: "Broker" });
    function call(messageId, content, { at = new Date(), tail = "" } = {}) {
      const body = JSON.stringify(content);
      const headers = {
        "Content-Type": "application/json",
        "webhook-id": messageId,
        "webhook-timestamp": String(Math.floor(at / 1000)),
        "webhook-signature": new Webhook(secret).sign(messageId, at, body),
      };
      return app.send(`/api/v1/hooks/${id}`, { method: "POST", headers, body: body + tail });
    }
    const report = { policyNumber: "HO-5550123", loss: { dateOfLoss: "2025-03-04" } };
    for (const fault of [{ tail: " " }, { at: new Date(Date.now() - 3_600_000) }]) {
      assert.equal((await (await call("m0", report, fault)).json()).code, "bad_signature");
    }
    const { claimId } = await (await call("m1", report)).json();
    await call("m1", report);
    await call("m2", { claimId, files: [{ name: "more.txt", content: btoa("Phone: 614 555 0101") }] });
    await app.idle();
    const [claim, ...others] = (await api.get("/claims")).data;
    assert.deepEqual([others, claim.evidence.length], [[], 2]);
    assert.partialDeepStrictEqual(valuesOf(claim), { policyNumber: "HO-5550123", lossDate: "2025-03-04" });
  });
});
