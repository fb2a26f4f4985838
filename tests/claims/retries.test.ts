import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice, POLICY, utf8 } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { reportForm } from "../harness/client.ts";

describe("repeated and parallel requests", () => {
  const app = sharedApp();
  const post = (api, key, message = notice()) =>
    api.call("POST", "/intake", reportForm({ message, files: { "a.txt": utf8("Hail") } }), { "Idempotency-Key": key });

  it("makes one claim from a repeated request, and gives the same answer", async () => {
    const api = await app.workspace();
    const first = await post(api, "k");
    await app.idle();
    const again = await post(api, "k");
    assert.deepEqual([again.status, again.text], [202, first.text]);
    assert.equal((await api.get("/claims")).data.length, 1);
  });

  it("makes one claim when the repeats race", async () => {
    const api = await app.workspace();
    const answers = await Promise.all(Array.from({ length: 12 }, () => post(api, "k")));
    assert.deepEqual([...new Set(answers.map(({ status }) => status))], [202]);
    assert.equal(new Set(answers.map(({ text }) => text)).size, 1);
    assert.equal((await api.get("/claims")).data.length, 1);
  });

  it("makes one claim when the first answer was never made", async () => {
    const api = await app.workspace();
    const first = await post(api, "lost");
    await app.query("UPDATE idempotent_requests SET response = NULL WHERE key = 'lost'");
    assert.equal((await post(api, "lost")).body.id, first.body.id);
    assert.equal((await api.get("/claims")).data.length, 1);
  });

  it("refuses other content under a used key, but not another caller's key", async () => {
    const api = await app.workspace();
    const first = await post(api, "k");
    const other = await post(api, "k", "Something else");
    assert.deepEqual([other.status, other.body.code], [409, "idempotency_conflict"]);
    assert.notEqual((await post(await api.as("adjuster"), "k")).body.id, first.body.id);
  });

  it("treats every POST alike, and keeps no new key readable in the database", async () => {
    const api = await app.workspace();
    const once = (path, body) => api.call("POST", path, body, { "Idempotency-Key": path });
    assert.equal((await once("/policies", POLICY)).text, (await once("/policies", POLICY)).text);
    assert.equal((await once("/policies", { ...POLICY, limit: 1 })).status, 409);
    const { key } = (await once("/keys", { name: "Broker", role: "adjuster" })).body;
    assert.equal((await once("/keys", { name: "Broker", role: "adjuster" })).body.key, key);
    const stored = JSON.stringify([
      await app.query("SELECT * FROM idempotent_requests"),
      await app.query("SELECT * FROM links"),
    ]);
    assert.ok(!stored.includes(key.slice(3)));
  });

  it("takes 50 intakes at once, numbers them without gaps, and reads them all", async () => {
    const api = await app.workspace();
    const claims = await Promise.all(
      Array.from({ length: 50 }, (_, at) => api.report(`Policy number: HO-77${100 + at}`)),
    );
    assert.deepEqual(
      claims.map(({ number }) => Number(number.slice(-6))).sort((a, b) => a - b),
      Array.from({ length: 50 }, (_, at) => at + 1),
    );
    claims.forEach((claim, at) =>
      assert.deepEqual([claim.facts[0].value, claim.queue], [`HO-77${100 + at}`, "information_needed"])
    );
  });

  it("loses nothing when 20 requests add to one claim at once", async () => {
    const api = await app.workspace();
    const { id } = await api.report(notice());
    await Promise.all(
      Array.from(
        { length: 20 },
        (_, at) => api.ok("POST", "/intake", reportForm({ claimId: id, message: `Note ${at}` })),
      ),
    );
    const claim = await api.claimWhen(id, ({ evidence }) => evidence.every(({ state }) => state === "read"));
    assert.equal(claim.evidence.length, 21);
    assert.deepEqual((await api.ok("POST", `/claims/${id}/events/verify`)).errors, []);
  });
});
