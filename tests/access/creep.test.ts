import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { contextForMember } from "../../services/access/actors.ts";
import { revokeUnused } from "../../services/access/remedies.ts";
import { whereChanged } from "../../services/access/tripwire.ts";
import { soundClaim } from "../fixtures/desk.ts";
import { setRules } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const DAY = 86_400_000;

describe("access that creeps", () => {
  const app = sharedApp();
  const findingsOf = async (api, { id }) =>
    (await api.get("/access/findings?limit=200")).data.filter(({ member }) => member.id === id);
  const status = async (who, path) => (await who.call("GET", path)).status;

  it("counts use, finds what went unused, weighs it, and takes it away until that is undone", async () => {
    const api = await app.workspace();
    const [reader, peer, idle, boss] = [
      await api.as("auditor"),
      await api.as("auditor"),
      await api.as("manager"),
      await api.person("admin"),
    ];
    assert.deepEqual((await api.get("/access/findings")).data, [], "nobody has had time to use anything");
    app.clock.skip(61 * DAY);
    for (const path of ["/claims", "/claims", "/policies", "/jobs"]) await status(reader, path);
    await status(peer, "/dashboard");

    const { permissions } = (await api.get("/access/usage?by=member")).data.find(({ id }) => id === reader.id);
    assert.partialDeepStrictEqual(permissions, {
      "policy.read": { held: true, uses: 1 },
      "audit.read": { held: true, uses: 0 },
      "workspace.manage": { held: false, denials: 1 },
    });
    const [unused, shared, ...others] = await findingsOf(api, reader);
    assert.deepEqual([unused.title, unused.advice, shared.title, shared.advice, others], [
      "Withdraw “See the audit log”",
      "remove",
      "Withdraw “See reports”",
      "keep",
      [],
    ]);
    assert.equal(shared.reasons[1], "1 of 1 other in their role uses it.");
    assert.deepEqual([(await findingsOf(api, idle)).map(({ kind }) => kind), await findingsOf(api, boss)], [
      ["dormant"],
      [],
    ]);

    for (
      const [finding, who, path] of [[unused, reader, "/audit/access/events"], [
        (await findingsOf(api, idle))[0],
        idle,
        "/claims",
      ]]
    ) {
      await api.ok("POST", `/access/findings/${finding.id}/apply`);
      assert.match((await who.call("GET", path)).body.detail, /was withdrawn, as you had not used it/);
      await api.ok("POST", `/access/findings/${finding.id}/undo`);
      assert.equal(await status(who, path), 200);
    }
    assert.equal(await status(peer, "/audit/access/events"), 200);
  });

  it("leaves the last admin whole, and counts a claim's policy as a use of policies", async () => {
    const { api, path } = await soundClaim(app);
    const [boss, auditor] = [await api.person("admin"), await api.as("auditor")];
    app.clock.skip(61 * DAY);
    app.platform.accessLog.count(await contextForMember(app.platform, boss.id), "claim.inspect", true);
    await auditor.get(path);
    assert.deepEqual(await findingsOf(api, boss), []);
    assert.deepEqual((await findingsOf(api, auditor)).map(({ title }) => title).sort(), [
      "Withdraw “See reports”",
      "Withdraw “See the audit log”",
    ]);
  });

  it("revokes by itself only after notice, and not what was used meanwhile", async () => {
    const api = await app.workspace();
    const [gone, back] = [await api.as("auditor"), await api.as("auditor")];
    await setRules(api, "access", { creep: { dormantDays: 30, longGrantHours: 100, autoRevoke: true, noticeDays: 7 } });
    const after = (days) => app.clock.skip(days * DAY) && whereChanged(app.platform, "access", null, revokeUnused);
    await after(31);
    assert.ok((await findingsOf(api, gone))[0].revokesAt);
    await after(6);
    assert.deepEqual([await status(back, "/claims"), (await api.get("/access/remedies")).data], [200, []]);
    await after(2);
    assert.deepEqual([await status(gone, "/claims"), await status(back, "/claims"), await status(api, "/claims")], [
      403,
      200,
      200,
    ]);
  });

  it("finds temporary access that keeps being renewed", async () => {
    const api = await app.workspace();
    const [adjuster, manager] = [await api.as("adjuster"), await api.person("manager")];
    for (const expected of [0, 1]) {
      app.clock.skip(expected * 3.1 * DAY);
      const asked = { permission: "reports.read", purpose: "Quality check", reason: "Again", minutes: 72 * 60 };
      await manager.ok("POST", `/access-requests/${(await adjuster.ok("POST", "/access-requests", asked)).id}/approve`);
      assert.equal((await findingsOf(api, adjuster)).length, expected);
    }
    await api.ok("POST", `/access/findings/${(await findingsOf(api, adjuster))[0].id}/apply`);
    assert.equal(await status(adjuster, "/dashboard"), 403);
  });
});
