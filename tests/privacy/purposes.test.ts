import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { soundClaim } from "../fixtures/desk.ts";
import { setRules } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, factOf } from "../harness/client.ts";
import { startReceiver } from "../harness/services.ts";

const DAY = 86_400_000;
const PARTY = { role: "insured", name: "Nadia Brightwater", email: "nadia@mail.example", informedBy: "email" };
const SHARE = { recipient: "Counsel", email: "law@mail.example", purpose: "Advice", template: "counsel" };
const HURT = {
  Injuries: "Yes, whiplash",
  Description: "Rear-ended, and I have whiplash. Date of birth: 4 March 1981. SSN 512-44-7093.",
};

describe("masks, purposes and consent", () => {
  const app = sharedApp({ config: { allowPrivate: ["127.0.0.1"] } });
  const story = async (who, path, purpose) =>
    factOf(await who.ok("GET", path, undefined, purpose && { "ClaimFlow-Purpose": purpose }), "lossDescription").value;

  it("gives each role what its work needs, in the claim and in search", async () => {
    const { api, path } = await soundClaim(app, HURT);
    const [adjuster, auditor] = [await api.as("adjuster"), await api.as("auditor")];
    assert.equal(await story(adjuster, path), "Rear-ended, and I have whiplash. Date of birth: ••••••. SSN ••••••.");
    assert.equal(factOf(await adjuster.get(path), "phone").value, "(614) 555-0101");
    assert.doesNotMatch(JSON.stringify(await auditor.get(path)), /whiplash/);
    const found = async (who, q) => (await who.get(`/claims?q=${q}`)).data.length;
    assert.deepEqual([
      await found(adjuster, "whiplash"),
      await found(auditor, "whiplash"),
      await found(auditor, "rear-ended"),
    ], [1, 0, 1]);
    await adjuster.ok("PUT", `${path}/facts/lossDescription`, {});
    assert.equal(
      (await adjuster.call("PUT", `${path}/facts/lossDescription`, { value: await story(adjuster, path) })).status,
      422,
    );
  });

  it("reveals for a reason and a while, so often, and the worst only with a second factor", async () => {
    const { api, path } = await soundClaim(app, HURT);
    await setRules(api, "privacy", { reveal: { minutes: 5, perHour: 2, secondFactor: ["ssn"] } });
    const [manager, auditor] = [await api.person("manager"), await api.as("auditor")];
    const reveal = async (who, more) =>
      (await who.call("POST", `${path}/reveals`, { kinds: ["birth_date"], reason: "To match the policy", ...more }))
        .body?.code;
    assert.deepEqual(
      [
        await reveal(auditor),
        await reveal(manager, { reason: "" }),
        await reveal(manager, { kinds: ["ssn"], code: "123456" }),
        await reveal(manager, { purpose: "research" }),
      ],
      ["forbidden", "invalid", "second_factor_needed", "no_consent"],
    );
    await reveal(manager);
    assert.match(await story(manager, path), /1981\. SSN ••••••/);
    await api.ok("PATCH", path, { assigneeId: manager.id });
    assert.doesNotMatch(JSON.stringify([await api.get(path), await manager.get("/sync/claims")]), /March 1981/);
    app.clock.skip(5 * 60_000);
    assert.doesNotMatch(await story(manager, path), /1981/);
    assert.deepEqual([await reveal(manager), await reveal(manager)], [undefined, "too_many_requests"]);
    assert.partialDeepStrictEqual((await auditor.get("/looks?kind=revealed")).data, [{
      actor: { id: manager.id },
      purpose: "Handling claims",
      reason: "To match the policy",
    }]);
    assert.match(
      new TextDecoder().decode((await auditor.call("GET", "/looks/export?kind=revealed")).bytes),
      /manager,Revealed date of birth on CF-\S+ for 5 minutes/,
    );
  });

  it("masks what a purpose does not use, stops its downloads, and records it", async () => {
    const { api, claim, path } = await soundClaim(app, HURT);
    assert.doesNotMatch(await story(api, path, "payment"), /whiplash/);
    assert.equal((await api.call("GET", path, undefined, { "ClaimFlow-Purpose": "gossip" })).status, 422);
    await api.ok("PUT", "/me/purpose", { purpose: "research" });
    assert.doesNotMatch(JSON.stringify(await api.get(path)), /Brightwater|0101/);
    assert.deepEqual((await api.get("/claims?q=brightwater")).data, []);
    for (const closed of [`/evidence/${claim.evidence[0].id}/original`, "/policies"]) {
      assert.match((await api.call("GET", closed)).body.detail, /Research and training/);
    }
    await api.ok("PUT", "/me/purpose", { purpose: "handling" });
    assert.equal((await api.get("/looks?kind=claim&purpose=Payment")).data.length, 1);
  });

  it("binds consent to its data and its time, with notice, renewal and expiry", async () => {
    const { api, path } = await soundClaim(app, HURT);
    const { id: partyId } = await api.ok("POST", `${path}/parties`, PARTY);
    const agree = (more) => api.ok("POST", `${path}/consents`, { partyId, purpose: "medical", days: 30, ...more });
    const sees = async () => [
      /whiplash/.test(await story(api, path, "medical")),
      (await api.ok("GET", "/claims?q=brightwater", undefined, { "ClaimFlow-Purpose": "medical" })).data.length,
    ];
    assert.deepEqual(await sees(), [false, 0]);
    await agree({ data: ["contact"] });
    assert.deepEqual(await sees(), [false, 1]);
    await agree();
    assert.deepEqual(await sees(), [true, 1]);
    app.clock.skip(17 * DAY);
    await eventually(async () =>
      (await api.get(`${path}/messages`)).data.some(({ body }) => /“Medical review” ends on/.test(body))
    );
    app.clock.skip(14 * DAY);
    await eventually(async () => (await api.get(`${path}/consents`)).data[0].state === "expired");
    assert.deepEqual([await sees(), (await api.get(`${path}/consents`)).data[1].state], [[false, 0], "replaced"]);
  });

  it("ends links and tells integrations when consent to share is withdrawn", async (test) => {
    const receiver = startReceiver();
    test.after(() => receiver.close());
    const { api, claim, path } = await soundClaim(app);
    await api.ok("POST", "/connections", {
      kind: "webhook",
      name: "Core",
      settings: { url: receiver.url },
      events: ["consent.changed"],
    });
    const { id: partyId } = await api.ok("POST", `${path}/parties`, PARTY);
    await api.ok("POST", `${path}/shares`, SHARE);
    const ofFile = `/evidence/${claim.evidence[0].id}/shares`;
    await api.ok("POST", ofFile, { recipient: "Counsel" });
    await api.ok("POST", `${path}/consents`, { partyId, purpose: "sharing", given: false });
    assert.deepEqual([(await api.get(`${path}/shares`)).data[0].state, (await api.get(ofFile)).data], ["revoked", []]);
    for (const again of [[`${path}/shares`, SHARE], [ofFile, { recipient: "Counsel" }]]) {
      assert.equal((await api.call("POST", ...again)).body.code, "no_consent");
    }
    assert.partialDeepStrictEqual(JSON.parse((await eventually(() => receiver.requests[0])).body).data, {
      purpose: "sharing",
      state: "withdrawn",
    });
  });
});
