import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice, POLICY, utf8, VIN } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, reportForm } from "../harness/client.ts";

describe("roles", () => {
  const app = sharedApp();

  it("lets each role do what its summary says, and no more", async () => {
    const api = await app.workspace();
    const holder = await api.person("adjuster");
    const { id, assignee } = await api.report(notice());
    assert.equal(assignee.id, holder.id);
    const deeds = {
      read: (as) => as.call("GET", `/claims/${id}`),
      edit: (as) => as.call("PUT", `/claims/${id}/facts/phone`, {}),
      move: (as) => as.call("PATCH", `/claims/${id}`, { queue: "standard" }),
      file: (as) => as.call("POST", "/intake", reportForm({ message: "Hail" })),
      policies: (as) => as.call("GET", "/policies"),
      addPolicy: (as) => as.call("POST", "/policies", { ...POLICY, number: as.id }),
      audit: (as) => as.call("GET", "/audit/access/events"),
      keys: (as) => as.call("POST", "/keys", { name: "Key", role: "admin" }),
    };
    const expected = {
      admin: "read edit move file policies addPolicy audit keys",
      manager: "read edit move file policies addPolicy audit",
      adjuster: "file policies",
      investigator: "read file policies",
      auditor: "read policies audit",
      claimant: "file",
      holder: "read edit file policies",
    };
    for (const [role, wanted] of Object.entries(expected)) {
      const [as, allowed] = [role === "holder" ? holder : await api.as(role), []];
      for (const [name, deed] of Object.entries(deeds)) {
        const { status } = await deed(as);
        if (status < 300) allowed.push(name);
        else assert.ok(status === 403 || (status === 404 && role === "claimant"), `${role} ${name}`);
      }
      assert.equal(allowed.join(" "), wanted, role);
    }
    const denials = (await api.get("/audit/access/events?limit=200")).data.filter(({ type }) =>
      type === "access.denied"
    );
    assert.ok(denials.some(({ summary }) => summary.includes("only where the claim is assigned to you")));
  });

  it("lists exactly the claims that may be opened", async () => {
    const api = await app.workspace();
    const [first, second] = [await api.person("adjuster", "First"), await api.person("adjuster", "Second")];
    const filer = await api.as("adjuster");
    const dated = (day) => notice({ "Date of loss": `June ${day}, 2025` });
    const claims = [
      await filer.report(dated(1)),
      await api.report(dated(10)),
      await api.report(dated(20)),
      await api.report("Hail"),
    ];
    await api.ok("PATCH", `/tasks/${claims[2].tasks[0].id}`, { assigneeId: second.id });

    for (
      const [as, wanted] of [[first, [0, 2, 3]], [second, [1, 2, 3]], [filer, [0, 3]], [await api.as("claimant"), []]]
    ) {
      const listed = (await as.get("/claims?order=oldest")).data.map(({ id }) => id);
      assert.deepEqual(listed, wanted.map((at) => claims[at].id));
      for (const { id } of claims) {
        assert.equal(
          (await as.call("GET", `/claims/${id}`)).status,
          listed.includes(id) ? 200 : (await as.get("/me")).role === "claimant" ? 404 : 403,
        );
      }
    }
  });

  it("shows a claimant their own report, and nothing that the insurer added or knows", async () => {
    const api = await app.workspace();
    await api.ok("POST", "/policies", POLICY);
    const claimant = await api.as("claimant");
    const { id } = await claimant.report(
      `Policy number: AU-1002003\nVIN: ${VIN}\nDate of loss: June 14, 2025\nOther driver name: Piet Lund`,
    );
    const full = await api.report({
      claimId: id,
      files: { "police.txt": utf8("Description: The marmalade looks staged.\nEstimated damage: $317.00") },
    });
    await api.ok("PUT", `/claims/${id}/facts/otherParties`, { value: "Anselm Rourke" });
    assert.equal(factOf(full, "insuredName").value, "Nadia Brightwater");

    const seen = await claimant.get(`/claims/${id}`);
    assert.doesNotMatch(
      JSON.stringify(seen),
      /Nadia|Rourke|police\.txt|investigation|marmalade|"amount","value"|60000/,
    );
    assert.deepEqual([factOf(seen, "lossDate").value, factOf(seen, "otherParties").masked], ["2025-06-14", true]);
    for (const [q, count] of [["rourke", 0], ["nadia", 0], ["marmalade", 0], ["AU-1002003", 1]]) {
      assert.equal((await claimant.get(`/claims?q=${q}`)).data.length, count, q);
      assert.equal((await api.get(`/claims?q=${q}`)).data.length, 1, q);
    }
    assert.equal((await claimant.call("GET", `/evidence/${full.evidence[1].id}/original`)).status, 404);
    for (const path of [`/claims/${id}/events`, "/claims?queue=standard", "/tasks", "/members"]) {
      assert.equal((await claimant.call("GET", path)).status, 403, path);
    }
  });
});
