import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { notice } from "../fixtures/reports.ts";
import { setRules } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { apiClient, reportForm } from "../harness/client.ts";

const FACTS = {
  insuredName: "Nadia Brightwater",
  email: "nadia@mail.example",
  lossDate: "2025-06-14",
  lossDescription: "Hail broke the skylight.",
};

describe("the claimant portal", () => {
  const app = sharedApp();
  const report = ({ slug }, facts, headers) =>
    app.send(`/api/v1/portal/${slug}/reports`, {
      ...{ method: "POST", headers },
      body: reportForm({ report: JSON.stringify({ facts, informedBy: "email" }) }),
    });

  it("gives a reporter a link to their own claim, and to nothing of the insurer's", async () => {
    const api = await app.workspace();
    const other = await api.report(notice());
    const twice = () => report(api, FACTS, { "Idempotency-Key": "once" }).then((answer) => answer.json());
    const { url } = await twice();
    await twice();
    await app.idle();
    const [claim, ...repeats] = (await api.get("/claims?channel=portal")).data;
    assert.deepEqual(repeats, []);
    const [path, theirs] = [`/claims/${claim.id}`, apiClient(app.send, url.split("/").at(-1))];
    await api.ok("POST", `${path}/notes`, { text: "Secret: looks staged." });
    await api.ok("POST", `${path}/notes`, { text: "We will call you.", shared: true });
    await api.report({ claimId: claim.id, files: { "secret.txt": "An investigator's notes." } });
    await theirs.ok(
      "POST",
      "/intake",
      reportForm({ claimId: claim.id, message: "Here is the bill.", files: { "bill.txt": "Total: $300" } }),
    );
    assert.equal((await api.get(`${path}/messages`)).data[0].body, "Here is the bill.");

    const { notes, documents, status } = await theirs.get(`${path}/progress`);
    assert.deepEqual([status, notes.map(({ text }) => text)], ["under_review", ["We will call you."]]);
    assert.equal(documents.at(-1).name, "bill.txt");
    for (const part of ["", "/progress", "/notes", "/events", "/parties", "/messages", "/estimates", "/approval"]) {
      assert.doesNotMatch((await theirs.call("GET", path + part)).text, /secret/i, part);
    }
    assert.deepEqual((await theirs.get("/claims?q=staged")).data, []);
    assert.equal((await theirs.call("GET", `/claims/${other.id}/progress`)).status, 404);
    assert.equal((await theirs.call("POST", `${path}/transitions`, { to: "approved" })).status, 403);

    const [party] = (await api.get(`${path}/parties`)).data;
    await api.ok("DELETE", `${path}/parties/${party.id}`);
    assert.equal((await theirs.call("GET", `${path}/progress`)).status, 401);
  });

  it("names what a report lacks, and takes none where the portal is closed", async () => {
    const api = await app.workspace();
    for (const [field, value] of [["lossDate", ""], ["lossDate", "2999-01-01"], ["email", "nadia"]]) {
      assert.equal((await (await report(api, { ...FACTS, [field]: value })).json()).errors[0].field, field);
    }
    await setRules(api, "branding", { portal: { open: false, welcome: "Closed" } });
    assert.equal((await report(api, FACTS)).status, 404);
    assert.deepEqual((await api.get("/claims")).data, []);
  });
});
