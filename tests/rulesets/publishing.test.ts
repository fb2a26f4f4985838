import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { inForce } from "../../domain/rulesets/rollout.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import { soundClaim } from "../fixtures/desk.ts";
import { setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const DAY = 86_400_000;
const ROUTING = "/rulesets/routing";

describe("changing the rules", () => {
  const app = sharedApp();
  const allTo = async (api, queue) => ({ ...(await api.get(ROUTING)).document, rules: [], otherwise: { queue } });
  const inDays = (days) => new Date(app.platform.now().getTime() + days * DAY).toISOString();
  async function queueOf(api, { id }) {
    await app.idle();
    return (await api.get(`/claims/${id}`)).queue;
  }

  it("simulates a draft without moving a claim, publishes it, and rolls it back", async () => {
    const { api, claim } = await soundClaim(app);
    const document = await allTo(api, "standard");
    const draft = await api.ok("POST", `${ROUTING}/drafts`, { document, note: "One queue" });
    assert.partialDeepStrictEqual(await api.ok("POST", `${ROUTING}/simulate`, { document }), {
      ...{ claims: 1, changed: 1 },
      examples: [{ number: claim.number, before: "Fast track", after: "Standard" }],
    });
    assert.equal(await queueOf(api, claim), "fast_track");

    assert.equal((await api.ok("POST", `/drafts/${draft.id}/publish`, {})).version, 2);
    assert.equal(await queueOf(api, claim), "standard");
    assert.match(JSON.stringify(await api.get(`${ROUTING}/differences?from=1&to=2`)), /Rule “Large loss”/);
    assert.equal((await api.ok("POST", `${ROUTING}/rollback`)).version, 3);
    assert.equal(await queueOf(api, claim), "fast_track");
    assert.deepEqual((await api.get(`${ROUTING}/differences?from=1&to=3`)).data, []);
  });

  it("does not let a draft overwrite what was published after it began", async () => {
    const api = await app.workspace();
    await api.ok("PUT", ROUTING, { document: await allTo(api, "injury") });
    const { id } = await api.ok("POST", `${ROUTING}/drafts`, { document: await allTo(api, "standard"), basedOn: 1 });
    assert.match((await api.call("POST", `/drafts/${id}/publish`, {})).body.detail, /version 2/i);
    await api.ok("PUT", `/drafts/${id}`, { document: await allTo(api, "standard") });
    assert.equal((await api.ok("POST", `/drafts/${id}/publish`, {})).version, 3);
  });

  it("needs a second person where the workspace says so, who did not edit it", async () => {
    const api = await app.workspace();
    const [author, checker] = [await api.person("admin", "Author"), await api.person("admin", "Checker")];
    await setRules(api, "approvals", { secondPerson: ["routing"] });
    const document = await allTo(api, "standard");
    assert.equal((await author.call("PUT", ROUTING, { document })).body.code, "needs_approval");
    assert.equal((await author.call("POST", "/rulesets/approvals/rollback")).body.code, "needs_approval");

    const path = `/drafts/${(await author.ok("POST", `${ROUTING}/drafts`, { document })).id}`;
    await author.ok("POST", `${path}/propose`, {});
    for (const who of [author, api]) assert.equal((await who.call("POST", `${path}/approve`)).status, 403);
    await author.ok("PUT", path, { document: await allTo(api, "injury") });
    assert.equal((await checker.call("POST", `${path}/approve`)).status, 409, "an edit withdraws the request");
    await author.ok("POST", `${path}/propose`, {});
    await checker.ok("POST", `${path}/approve`);
    const [{ publishedBy, approvedBy }] = (await api.get(`${ROUTING}/versions`)).data;
    assert.deepEqual([publishedBy, approvedBy], ["Author", "Checker"]);
  });

  it("gives a trial to exactly its share of any hundred claims in a row", () => {
    const always = { startsAt: "2025", endsAt: null, openClaims: true };
    for (let percent = 1; percent < 100; percent += 7) {
      const versions = [{ ...always, version: 1, percent: null }, { ...always, version: 2, percent }];
      const serials = Array.from({ length: 100 }, (_, at) => percent * 13 + at);
      assert.equal(serials.filter((serial) => inForce(versions, "2026", { serial }).version === 2).length, percent);
    }
  });

  it("tries a version on some new claims, and then gives it to all", async () => {
    const api = await app.workspace();
    await api.ok("PUT", ROUTING, { document: await allTo(api, "injury"), rollout: { percent: 50 } });
    const route = async (n) => (await api.report(unrelatedNotice(n))).routing.rulesetVersion;
    assert.deepEqual([await route(0), await route(1)].sort(), [1, 2]);
    await api.ok("POST", `${ROUTING}/promote`);
    assert.deepEqual([await route(2), await route(3)], [3, 3]);
  });

  it("exports every kind as JSON and YAML that import as the same rules", async () => {
    const api = await app.workspace();
    for (const kind of Object.keys(RULESET_NAMES)) {
      for (const format of ["json", "yaml"]) {
        const text = new TextDecoder().decode(
          (await api.call("GET", `/rulesets/${kind}/export?format=${format}`)).bytes,
        );
        const draft = await api.ok("POST", `/rulesets/${kind}/import`, { text });
        assert.deepEqual(draft.document, (await api.get(`/rulesets/${kind}`)).document, `${kind} ${format}`);
        const other = kind === "routing" ? "notices" : "routing";
        assert.equal((await api.call("POST", `/rulesets/${other}/import`, { text })).status, 422);
      }
    }
    assert.match((await api.call("POST", `${ROUTING}/import`, { text: "queues: [\n  a: }" })).body.detail, /line 2/);
  });

  it("starts and ends a dated version by itself, and refuses one that overlaps it", async () => {
    const { api, claim } = await soundClaim(app);
    const document = await allTo(api, "injury");
    await api.ok("PUT", ROUTING, { document, rollout: { startsAt: inDays(1), endsAt: inDays(3) } });
    const clash = await api.call("PUT", ROUTING, { document, rollout: { startsAt: inDays(2) } });
    assert.match(clash.body.detail, /Version 2 applies from/);
    for (const queue of ["fast_track", "injury", "fast_track"]) {
      await api.claimWhen(claim.id, (now) => now.queue === queue);
      app.clock.skip(1.6 * DAY);
    }
  });
});
