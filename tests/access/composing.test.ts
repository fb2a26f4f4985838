import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { roleWarnings } from "../../domain/access/rights.ts";
import { scrubber } from "../../domain/access/scrub.ts";
import { DEFAULT_ROLES } from "../../domain/rulesets/blueprints.ts";
import { Role } from "../../domain/rulesets/roles.ts";
import { watchRoles, whereChanged } from "../../services/access/tripwire.ts";
import { soundClaim } from "../fixtures/desk.ts";
import { notice, POLICY } from "../fixtures/reports.ts";
import { setRoles, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const only = (on, ...values) => [{ on, values }];

describe("composing roles", () => {
  const app = sharedApp();

  it("inherits, leaves out and overrides, and routes a claim only to someone who may work it", async () => {
    const api = await app.workspace();
    await setRoles(api, [
      {
        key: "adjuster",
        grants: [{ actions: ["claim.decide"], when: only("line", "auto") }],
        fields: [{ access: "mask", subjects: ["phone", "email"] }],
      },
      {
        key: "junior",
        inherits: ["adjuster"],
        without: ["claim.decide"],
        fields: [{ access: "read", subjects: ["phone"] }],
      },
    ]);
    const junior = await api.person("junior");
    const [auto, home] = [
      await api.report(notice()),
      await api.report(unrelatedNotice(0, { Description: "A pipe burst in the kitchen." })),
    ];
    assert.deepEqual([auto.assignee?.id, home.assignee], [junior.id, null]);
    assert.equal((await api.call("PATCH", `/claims/${home.id}`, { assigneeId: junior.id })).status, 422);

    const [seen, ...others] = (await junior.get("/claims")).data;
    assert.deepEqual([others, seen.moves, seen.limits.phone, seen.limits.email], [[], [], "read", "mask"]);
    assert.match(
      (await junior.call("GET", `/claims/${home.id}`)).body.detail,
      /only where the line of business is auto/,
    );
    const edit = async (field) => (await junior.call("PUT", `/claims/${auto.id}/facts/${field}`, {})).status;
    assert.deepEqual([await edit("phone"), await edit("vin")], [403, 200]);
  });

  it("refuses roles that loop, or that someone still has, and lets only those who manage people change them", async () => {
    const api = await app.workspace();
    const { document } = await api.get("/rulesets/roles");
    await assert.rejects(
      setRoles(api, [{ key: "a", inherits: ["b"] }, { key: "b", inherits: ["a"] }]),
      /inherit from itself/,
    );
    await assert.rejects(setRoles(api, [{ key: "admin" }]), /Admin and Claimant are fixed/);
    await assert.rejects(api.as("clerk"), /Choose a role of this workspace/);
    await setRoles(api, (await api.get("/roles/blueprints")).data.at(-1).roles);
    await api.as("clerk");
    assert.match((await api.call("POST", "/rulesets/roles/rollback")).body.detail, /has the Intake clerk role/);

    const manager = await api.as("manager");
    for (const kind of ["roles", "access"]) {
      for (const [method, path] of [["PUT", ""], ["POST", "/drafts"]]) {
        assert.equal((await manager.call(method, `/rulesets/${kind}${path}`, { document })).status, 403);
      }
    }
  });

  it("gives blueprint adjusters work and authority on their line, and their own reports on any", async () => {
    const api = await app.workspace();
    const { roles } = (await api.get("/roles/blueprints")).data.at(-1);
    await setRoles(api, roles);
    await api.ok("POST", "/policies", POLICY);
    await api.person("clerk");
    const auto = await api.person("auto_adjuster");
    const claim = await api.report(notice());
    assert.equal(claim.assignee.id, auto.id);
    assert.doesNotMatch(JSON.stringify(await auto.get(`/claims/${claim.id}/approval`)), /above your authority/);
    const [own, other] = [await auto.report("Call me back."), await api.report("A pipe burst in the kitchen.")];
    const status = async ({ id }) => (await auto.call("GET", `/claims/${id}`)).status;
    assert.deepEqual([await status(own), await status(other)], [200, 403]);
    const blind = Role.parse({ key: "blind", name: "Blind", workspace: ["claim.file"] });
    assert.deepEqual(roleWarnings({ roles: [...DEFAULT_ROLES.roles, ...roles, blind] }), [
      "Blind may report a loss, but may not always see the claim that they reported.",
    ]);
  });

  it("says who gains and loses, and shows a claim under a draft, with a snapshot that ends", async () => {
    const { api, path } = await soundClaim(app);
    const [auditor, adjuster] = [await api.as("auditor"), await api.as("adjuster")];
    await auditor.get("/audit/access/events");
    const { document } = await api.get("/rulesets/roles");
    Object.assign(document.roles[3], { fields: [{ access: "mask", subjects: ["phone"] }] });
    document.roles[1].workspace.push("reports.read");
    assert.partialDeepStrictEqual((await api.ok("POST", "/roles/impact", { document })).data, [
      { member: { id: adjuster.id }, gains: ["See reports"], disrupts: false },
      { member: { id: auditor.id }, losses: ["See the audit log", "See phone: 1 claim"], disrupts: true },
    ]);

    const viewpoint = { role: "auditor", draftId: (await api.ok("POST", "/rulesets/roles/drafts", { document })).id };
    const { subjects } = await api.ok("POST", `${path}/see-as`, viewpoint);
    assert.partialDeepStrictEqual(subjects, [{
      subject: "phone",
      access: "mask",
      reason: "The Auditor role masks it on every claim.",
    }]);
    const snap = async () => (await api.ok("POST", `${path}/snapshots`, { ...viewpoint, hours: 1 }));
    const [revoked, expiring] = [await snap(), await snap()];
    const open = ({ url }) => adjuster.call("GET", new URL(url).pathname);
    await api.ok("DELETE", `${path}/snapshots/${revoked.id}`);
    assert.deepEqual([(await open(revoked)).status, (await open(expiring)).body.claim.withheldFiles], [410, 1]);
    app.clock.skip(3_600_000);
    assert.equal((await open(expiring)).status, 410);
  });

  it("tries new roles on some people, and rolls them back when they cause denials for several", async () => {
    const api = await app.workspace();
    const [boss, keys] = [await api.person("admin"), []];
    for (let made = 0; made < 6; made++) keys.push(await api.as("adjuster"));
    await setRoles(api, [{ key: "adjuster", grants: [{ actions: ["claim.edit"] }] }], { percent: 50 });
    const refused = [];
    for (const key of keys) if ((await key.call("GET", "/policies")).status === 403) refused.push(key);
    assert.ok(refused.length >= 2 && refused.length <= 4, `${refused.length} of 6 are on trial`);

    async function versionAfter(callers, path) {
      for (const key of callers) for (let turn = 0; turn < 12; turn++) await key.call("GET", path);
      await whereChanged(app.platform, "roles", 168, watchRoles);
      return (await api.get("/rulesets/roles/versions")).data[0].version;
    }
    assert.equal(await versionAfter(keys, "/jobs"), 2, "they were refused that before too");
    assert.equal(await versionAfter(refused.slice(0, 2), "/policies"), 3);
    assert.equal((await refused[0].call("GET", "/policies")).status, 200);
    assert.match(
      (await boss.get("/notifications")).data[0].text,
      /Version 2 of the roles caused \d+ denials, and was rolled back/,
    );
  });

  it("masks a value in a text however it is spelt, and leaves the rest", () => {
    const scrub = scrubber([
      { field: "phone", value: "(614) 555-0101" },
      { field: "lossDate", value: "2025-06-04" },
      { field: "amount", value: 240_050, currency: "USD" },
      { field: "insuredName", value: "Renée O'Neil" },
      { field: "licensePlate", value: "ABC-1234" },
    ]);
    for (
      const text of [
        "6145550101",
        "555 0101",
        "6/4/25",
        "June 4th, 2025",
        "4 Jun",
        "2,400.50",
        "2400",
        "RENEE",
        "abc 1234",
      ]
    ) {
      assert.equal(scrub(`See ${text}.`), "See ••••••.", text);
    }
    for (const text of ["June 14", "12400", "Reneeing", "ABC-12345"]) assert.equal(scrub(text), text);
  });
});
