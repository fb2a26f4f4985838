import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { notice, POLICY } from "../fixtures/reports.ts";
import { signingDevice } from "../fixtures/seals.ts";
import { sharedApp } from "../harness/app.ts";
import { reportForm } from "../harness/client.ts";

const TUS = { "Upload-Offset": "0", "Content-Type": "application/offset+octet-stream" };
const PARTY = { role: "witness", name: "Nadia's neighbour", email: "neighbour@mail.example", informedBy: "email" };
const ESTIMATE = { source: "repairer", author: "Mine", lines: [{ description: "Door", unitPrice: 5 }] };
const PUBLIC = /^\/(proof|portal|hooks)\//;
const BODIES = {
  mergeClaim: { into: "CF-2025-000001" },
  replacePolicy: POLICY,
  setHold: { held: true, reason: "Mine" },
  setPin: { position: null },
  deleteEvidence: { reason: "Mine" },
  shareEvidence: { recipient: "Me" },
  transitionClaim: { to: "cancelled", reason: "Mine" },
  addParty: PARTY,
  replaceParty: PARTY,
  addNote: { text: "Mine" },
  addEstimate: ESTIMATE,
  replaceEstimate: ESTIMATE,
  addExcerpt: { section: "1", text: "Mine" },
  addTask: { title: "Mine" },
  escalateTask: { reason: "Mine" },
  changeMessage: { status: "cancelled" },
  writeMessage: { partyId: "pty_1", channel: "email", body: "Mine" },
  replaceReport: { name: "Mine", query: {} },
  changeDraft: { document: {} },
  declineDraft: { reason: "Mine" },
};

describe("one tenant and another", () => {
  const app = sharedApp();
  let ours, theirs, claim, ids, operations;

  before(async () => {
    [ours, theirs] = [await app.workspace(), await app.workspace()];
    const policy = await ours.ok("POST", "/policies", POLICY);
    claim = await ours.report(notice({ "Estimated damage": null, VIN: "1HGCV1F32LA518277" }));
    const invitation = await ours.ok("POST", "/invitations", { email: "nadia@insurer.example", role: "adjuster" });
    const party = await ours.ok("POST", `/claims/${claim.id}/parties`, PARTY);
    const estimate = await ours.ok("POST", `/claims/${claim.id}/estimates`, ESTIMATE);
    const excerpt = await ours.ok("POST", `/claims/${claim.id}/excerpts`, BODIES.addExcerpt);
    const sheet = new FormData();
    sheet.append("file", new Blob(["Policy,Start\nAU-1,2025-01-01"]), "nadia.csv");
    const others = {
      imports: (await ours.ok("POST", "/imports/upload?kind=policies", sheet)).id,
      drafts: (await ours.ok("POST", "/rulesets/routing/drafts", {
        document: (await ours.get("/rulesets/routing")).document,
        note: "Nadia",
      }))
        .id,
      connections: (await ours.ok("POST", "/connections", { kind: "inbound", name: "Nadia" })).id,
      reports: (await ours.ok("POST", "/reports", { name: "Nadia", query: {} })).id,
      messages: (await ours.get("/messages")).data[0].id,
    };
    await app.idle();
    claim = await ours.get(`/claims/${claim.id}`);
    await app.query(
      "INSERT INTO jobs SELECT 'job_dead', tenant_id, 'claim.reassess', id, 1, NULL, 6, 'Nadia', '' FROM claims",
    );
    ids = {
      ...others,
      claims: claim.id,
      evidence: claim.evidence[0].id,
      tasks: claim.tasks[0].id,
      policies: policy.id,
      members: ours.id,
      invitations: invitation.id,
      jobs: "job_dead",
      devices: (await signingDevice(ours)).id,
      "signing-keys": (await ours.get("/signing-keys")).keys[0].kid,
      uploads: (await ours.call("POST", "/uploads", undefined, { "Upload-Length": "9" })).headers.get("Location").split(
        "/",
      ).at(-1),
    };
    const { paths } = await (await app.send("/api/v1/openapi.json")).json();
    operations = Object.entries(paths).filter(([path]) => !PUBLIC.test(path)).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { operationId, requestBody }]) => {
        const values = {
          id: ids[path.split("/")[1]],
          field: "vin",
          partyId: party.id,
          estimateId: estimate.id,
          excerptId: excerpt.id,
          version: 1,
          otherId: claim.id,
          linkId: invitation.id,
          kind: "routing",
          stream: "workspace",
          itemId: crypto.randomUUID(),
        };
        const filled = path.replace(
          /\{(\w+)\}/g,
          (_, name) => values[name] ?? assert.fail(`This test has no ${name} for ${path}`),
        );
        return { method: method.toUpperCase(), path, filled, body: requestBody && (BODIES[operationId] ?? {}) };
      })
    );
  });

  it("answers 404 on every route that names one of the other's ids", async () => {
    const named = operations.filter(({ path }) => path.includes("{id}"));
    assert.ok(named.length >= 20);
    for (const { method, filled, body } of named) {
      assert.equal(
        (await theirs.call(method, filled, body, filled.startsWith("/uploads") ? TUS : {})).status,
        404,
        `${method} ${filled}`,
      );
    }
    assert.equal(
      (await theirs.call("POST", "/intake", reportForm({ message: "Hail", claimId: claim.id }))).status,
      404,
    );
    assert.equal((await ours.get(`/claims/${claim.id}`)).version, claim.version);
  });

  it("shows nothing of the other in any list or search", async () => {
    const traces = new RegExp([...Object.values(ids), "nadia"].join("|"), "i");
    const lists = operations.filter(({ method, path }) => method === "GET" && !/\{id\}|stream$/.test(path));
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

  it("answers 401 on every route without a valid key", async () => {
    for (const { method, filled } of operations) {
      for (const headers of [{}, { Authorization: "Bearer cf_unknown" }]) {
        const answer = await app.send(`/api/v1${filled}`, { method, headers });
        assert.deepEqual([answer.status, (await answer.json()).code], [401, "unauthenticated"], `${method} ${filled}`);
      }
    }
  });
});
