import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { soundClaim } from "../fixtures/desk.ts";
import { setRoles } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, factOf, reportForm } from "../harness/client.ts";

const INFORMED = { role: "insured", name: "Ida Moss", email: "ida@example.com", informedBy: "email" };
const WHY = { purpose: "Complaint", reason: "They rang me", minutes: 60 };

describe("temporary access", () => {
  const app = sharedApp();

  /** A claim that a manager holds, and an adjuster who is kept from it. */
  async function blocked() {
    const made = await soundClaim(app);
    const [manager, adjuster] = [await made.api.person("manager"), await made.api.as("adjuster")];
    await made.api.ok("PATCH", made.path, { assigneeId: manager.id });
    async function lend(wanted, to = adjuster) {
      const path = `/access-requests/${
        (await to.ok("POST", "/access-requests", { ...WHY, claimId: made.claim.id, ...wanted })).id
      }`;
      await manager.ok("POST", `${path}/approve`);
      return path;
    }
    return { ...made, manager, adjuster, lend };
  }

  it("is asked for with what was refused, needs another person who has it, and ends by itself", async () => {
    const { api, path, manager, adjuster } = await blocked();
    const { lacks } = (await adjuster.call("GET", path)).body;
    for (const fault of [{ minutes: 73 * 60 }, { purpose: "Curiosity" }, { permission: "people.manage" }]) {
      assert.equal((await adjuster.call("POST", "/access-requests", { ...lacks, ...WHY, ...fault })).status, 422);
    }
    const request = `/access-requests/${(await adjuster.ok("POST", "/access-requests", { ...lacks, ...WHY })).id}`;
    for (const who of [adjuster, api]) assert.equal((await who.call("POST", `${request}/approve`)).status, 403);
    assert.equal((await adjuster.call("GET", path)).status, 403);

    await manager.ok("POST", `${request}/approve`);
    assert.deepEqual((await adjuster.get("/claims")).data.map(({ can }) => can.work), [false]);
    app.clock.skip(3_600_000);
    assert.deepEqual([(await adjuster.call("GET", path)).status, (await adjuster.get(request)).state], [
      403,
      "expired",
    ]);
    await eventually(async () =>
      /Ended, as its time was up/.test((await api.get("/audit/workspace/events?order=newest")).data[0].summary)
    );

    await setRoles(api, [{ key: "lead", workspace: ["access.approve"] }]);
    const lead = await api.person("lead");
    for (const asker of [lead, adjuster]) {
      const { id } = await asker.ok("POST", "/access-requests", { ...WHY, permission: "audit.read" });
      assert.equal((await lead.call("POST", `/access-requests/${id}/approve`)).status, 403);
    }
  });

  it("masks again, and then closes, a stream that is open when it is revoked", async () => {
    const { api, path, manager, lend } = await blocked();
    await setRoles(api, [{ key: "masked", inherits: ["adjuster"], fields: [{ access: "mask", subjects: ["phone"] }] }]);
    const masked = await api.as("masked");
    const [seeing, unmasking] = [
      await lend({ permission: "claim.edit" }, masked),
      await lend({ permission: "claim.inspect", unmask: true }, masked),
    ];
    const answer = await app.send(`/api/v1${path}/stream`, { headers: { Authorization: `Bearer ${masked.key}` } });
    const reader = answer.body.pipeThrough(new TextDecoderStream()).getReader();
    const next = async () => JSON.parse((await reader.read()).value.match(/^data: (.*)/m)[1]);

    assert.equal(factOf(await next(), "phone").value, "(614) 555-0101");
    await manager.ok("POST", `${unmasking}/end`, {});
    assert.equal(factOf(await next(), "phone").masked, true);
    await manager.ok("POST", `${seeing}/end`, { note: "Done" });
    assert.equal((await next()).code, "forbidden");
    assert.equal((await reader.read()).done, true);
  });

  it("is no way round a mask, whether that came before or after", async () => {
    const { api, lend } = await blocked();
    await setRoles(api, [{ key: "narrow", grants: [{ actions: ["claim.inspect"] }] }]);
    const narrow = await api.as("narrow");
    await lend({ permission: "policy.read", claimId: undefined }, narrow);
    await narrow.get("/policies");
    await setRoles(api, [{ key: "narrow", fields: [{ access: "mask", subjects: ["insuredName"] }] }]);
    assert.equal((await narrow.call("GET", "/policies")).status, 403);
    assert.equal((await narrow.call("POST", "/access-requests", { ...WHY, permission: "audit.read" })).status, 422);
  });

  it("leaves nothing behind: no tie to the claim, no link and no offline copy", async () => {
    const { api, claim, path, adjuster, lend } = await blocked();
    const party = await api.ok("POST", `${path}/parties`, INFORMED);
    const links = async (who) => (await who.get(`${path}/messages`)).data.map(({ link }) => Boolean(link));
    await eventually(async () => (await links(api))[0]);
    const pass = await lend({ permission: "claim.edit" });
    await adjuster.ok("POST", "/intake", reportForm({ claimId: claim.id, message: "A photo of the bumper follows." }));
    const own = await adjuster.report("Something else entirely.");
    await adjuster.report(`About claim ${claim.number}: more to add.`);
    for (
      const request of [
        ["POST", `${path}/tasks`, { title: "Mine", assigneeId: adjuster.id }],
        ["POST", `/claims/${own.id}/merge`, { into: claim.id }],
        ["POST", `/evidence/${claim.evidence[0].id}/shares`, { recipient: "Me" }],
        ["POST", `${path}/parties`, { ...INFORMED, email: "me@example.com" }],
        ["PUT", `${path}/parties/${party.id}`, { ...INFORMED, phone: "+16145550199" }],
      ]
    ) assert.equal((await adjuster.call(...request)).status, 403, request[1]);
    assert.deepEqual(new Set(await links(adjuster)), new Set([false]));
    assert.deepEqual((await adjuster.get("/sync/claims")).heldIds, []);
    await adjuster.ok("POST", `${pass}/end`, {});
    assert.equal((await adjuster.call("GET", path)).status, 403);
  });
});
