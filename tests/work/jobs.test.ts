import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { LEASE_MS, leaseJob } from "../../services/jobs/queue.ts";
import { startApp } from "../harness/app.ts";
import { eventually, openTasks, reportForm } from "../harness/client.ts";

describe("jobs", () => {
  it("leases a job to one runner, and to another only once the lease has run out", async () => {
    const app = await startApp({ jobs: false });
    await (await app.workspace()).ok("POST", "/intake", reportForm({ message: "Hail" }));
    const leases = await Promise.all([1, 2, 3].map(() => leaseJob(app.platform, "compute")));
    assert.equal(leases.filter(Boolean).length, 1);
    app.clock.skip(LEASE_MS);
    assert.equal((await leaseJob(app.platform, "compute")).attempts, 2);
    await app.close();
  });

  it("backs off, gives up into a task and the dead-letter list, and reads the file once the fault is mended", async () => {
    const app = await startApp({ jobs: false });
    const api = await app.workspace();
    const { id, evidence } = await api.ok("POST", "/intake", reportForm({ message: "Hail broke a skylight." }));
    await Deno.rename(`${app.dataFolder}/blobs`, `${app.dataFolder}/unmounted`);
    app.startJobs();
    await eventually(async () => (await api.get("/jobs")).data[0].lastError);
    assert.equal(await leaseJob(app.platform, "compute"), undefined, "a failed job waits before it is tried again");
    const dead = await eventually(async () => {
      app.clock.skip(300_000);
      app.platform.pulse.send("jobs");
      return (await api.get("/jobs?state=dead")).data[0];
    });
    assert.deepEqual([dead.title, dead.attempts], ["Read a file", 6]);
    assert.match(openTasks(await api.get(`/claims/${id}`))[0].detail, /fault on our side/);

    await Deno.rename(`${app.dataFolder}/unmounted`, `${app.dataFolder}/blobs`);
    await api.ok("POST", `/jobs/${dead.id}/retry`);
    await api.ok("POST", `/evidence/${evidence[0].id}/read`);
    const claim = await api.claimWhen(id, ({ facts }) => facts.length > 0);
    assert.ok(!openTasks(claim).some(({ kind }) => kind === "unreadable"));
    await app.idle();
    assert.deepEqual((await api.get("/jobs")).data, []);
    app.faults.length = 0;
    await app.close();
  });
});
