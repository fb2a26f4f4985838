import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { furnish, operationsOf } from "../fixtures/everything.ts";
import { notice } from "../fixtures/reports.ts";

import { sharedApp } from "../harness/app.ts";
import { reportForm } from "../harness/client.ts";

describe("one tenant and another", () => {
  const app = sharedApp();
  let ours, theirs, claim, ids, operations;

  before(async () => {
    [ours, theirs] = [await app.workspace(), await app.workspace()];
    ({ claim, ids } = await furnish(ours));
    await app.idle();
    await app.query(
      "INSERT INTO jobs SELECT 'job_dead', tenant_id, 'claim.reassess', id, 1, NULL, 6, 'Nadia', '' FROM claims",
    );
    operations = await operationsOf(app.send, ids);
  });

  it("lets the other neither add to a claim nor retry a job", async () => {
    assert.equal(
      (await theirs.call("POST", "/intake", reportForm({ message: "Hail", claimId: claim.id }))).status,
      404,
    );
    assert.equal((await theirs.call("POST", "/jobs/job_dead/retry")).status, 404);
  });

  it("shows nothing of the other in any list or search", async () => {
    const traces = new RegExp([...Object.values(ids).filter((id) => /^[a-z]{3}_/.test(id)), "nadia"].join("|"), "i");
    const lists = operations.filter(({ method, path }) => method === "GET" && !/\{(id|token)\}|stream$/.test(path));
    for (const { filled } of lists) {
      for (const query of ["", "?q=nadia"]) {
        const { status, bytes } = await theirs.call("GET", filled + query);
        assert.equal(status, 200, filled);
        assert.doesNotMatch(new TextDecoder().decode(bytes), traces, filled);
      }
    }
    for (const path of ["/claims", "/tasks", "/review-items", "/policies", "/jobs"]) {
      assert.match(JSON.stringify(await ours.get(path)), traces);
    }
  });

  it("neither matches the other's policy nor joins or flags the other's claim", async () => {
    await theirs.report("Insured name: Oswin Tull");
    const twin = await theirs.report(notice({ "Estimated damage": null, VIN: "1HGCV1F32LA518277" }));
    assert.deepEqual([twin.policyMatch.status, twin.duplicates], ["unknown", []]);
    assert.equal((await theirs.call("PATCH", `/claims/${twin.id}`, { policyId: ids.policies })).status, 422);
    assert.equal((await theirs.call("POST", `/claims/${twin.id}/merge`, { into: claim.id })).status, 404);
  });
});
