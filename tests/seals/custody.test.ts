import { strFromU8, unzipSync } from "fflate";
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { entity, multipart } from "../fixtures/mail.ts";
import { notice, utf8 } from "../fixtures/reports.ts";
import { gist, picture, verifyWith } from "../fixtures/seals.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, valuesOf } from "../harness/client.ts";

describe("custody", () => {
  const app = sharedApp();
  // Past the time for which fresh bytes are spared.
  before(() => app.clock.skip(3_600_000));
  const stored = async (sha256) =>
    (await Array.fromAsync(Deno.readDir(`${app.dataFolder}/blobs`))).some(({ name }) => {
      try {
        return Deno.statSync(`${app.dataFolder}/blobs/${name}/${sha256.slice(0, 2)}/${sha256}`).isFile;
      } catch {
        return false;
      }
    });

  it("shares one file and nothing else of the claim, until the link is withdrawn or expires", async () => {
    const api = await app.workspace();
    const claim = await api.report({ message: notice(), files: { "a.jpg": picture() } });
    const path = `/evidence/${claim.evidence.find(({ name }) => name === "a.jpg").id}/shares`;
    const follow = ({ url }) => app.send(`/api/v1/proof/links/${url.split("/").at(-1)}`);
    const [first, second] = [
      await api.ok("POST", path, { recipient: "Opposing counsel" }),
      await api.ok("POST", path, { recipient: "A surveyor" }),
    ];
    const bundle = await (await follow(first)).bytes();
    const proof = await verifyWith(app.send, bundle);
    assert.deepEqual([gist(proof), proof.checks.at(-1).code], ["verified", "included"]);
    const everything = Object.values(unzipSync(bundle)).map((bytes) => strFromU8(bytes)).join() + JSON.stringify(proof);
    assert.doesNotMatch(everything, new RegExp(`Nadia|surveyor|admin key|${claim.number}`, "i"));

    await api.ok("DELETE", `${path}/${first.id}`);
    assert.deepEqual([(await follow(first)).status, (await api.get(path)).data.map(({ id }) => id)], [410, [
      second.id,
    ]]);
    app.clock.skip(91 * 86_400_000);
    assert.equal((await follow(second)).status, 410);
  });

  it("exports captures, views, exports, shares, holds and deletions, with proofs and as a safe spreadsheet", async () => {
    const api = await app.workspace();
    const { id, evidence: [file] } = await api.report({ files: { "a.jpg": picture() } });
    for (const form of ["preview", "sealed"]) await api.call("GET", `/evidence/${file.id}/${form}`);
    await api.ok("POST", `/evidence/${file.id}/shares`, { recipient: "Counsel" });
    const manager = await api.person("manager", "=cmd()");
    for (const held of [true, false]) await manager.ok("PUT", `/claims/${id}/hold`, { held, reason: "Litigation" });
    await api.ok("POST", `/evidence/${file.id}/delete`, { reason: "Wrong claim" });

    const { body, bytes } = await api.call("GET", `/claims/${id}/custody`);
    const told = body.entries.map(({ summary }) => summary).join("\n");
    for (
      const deed of [
        "Added a.jpg",
        "Sealed 1 file",
        "Viewed a.jpg",
        "Exported a sealed copy",
        "Shared a.jpg with Counsel",
        "Placed a legal hold",
        "Lifted",
        "Deleted a.jpg",
      ]
    ) {
      assert.ok(told.includes(deed), deed);
    }
    assert.equal(gist(await verifyWith(app.send, bytes)), "verified");
    const edits = [
      body.entries.slice(1),
      body.entries.toReversed(),
      body.entries.map((entry) => ({ ...entry, actor: "Someone else" })),
    ];
    for (const entries of edits) {
      assert.equal(gist(await verifyWith(app.send, utf8(JSON.stringify({ ...body, entries })))), "failed altered");
    }
    await api.ok("DELETE", `/signing-keys/${(await api.get("/signing-keys")).keys[0].kid}`);
    assert.equal(gist(await verifyWith(app.send, bytes)), "warning revoked_key");
    assert.match(
      strFromU8((await api.call("GET", `/claims/${id}/custody?format=csv`)).bytes),
      /,'=cmd\(\),Placed a legal hold/,
    );
  });

  it("refuses and records a deletion under a hold, which a merge does not shake off", async () => {
    const api = await app.workspace();
    const [held, other] = [await api.report("Insured name: Oswin Tull"), await api.report(notice())];
    assert.equal(
      (await (await api.as("adjuster")).call("PUT", `/claims/${held.id}/hold`, { held: true, reason: "Mine" })).status,
      403,
    );
    await api.ok("PUT", `/claims/${held.id}/hold`, { held: true, reason: "Litigation" });
    await api.ok("POST", `/claims/${held.id}/merge`, { into: other.id });
    const refusal = await api.call("POST", `/evidence/${held.evidence[0].id}/delete`, { reason: "Tidying" });
    assert.deepEqual([refusal.status, refusal.body.code, (await api.get(`/claims/${other.id}`)).evidence.length], [
      423,
      "legal_hold",
      2,
    ]);
    assert.match(JSON.stringify(await api.get(`/claims/${other.id}/events`)), /stopped by the legal hold/);
  });

  it("deletes an email with its attachments, readings and bytes, keeps a person's word, and leaves a receipt", async () => {
    const api = await app.workspace();
    const attached = entity(
      ["Content-Type: text/plain", 'Content-Disposition: attachment; filename="form.txt"'],
      notice({ "Estimated damage": "$4,217.00" }),
    );
    const mail = multipart(["From: someone@example.com", "Subject: Zeppelin"], "mixed", [
      entity(["Content-Type: text/plain"], "See the form."),
      attached,
    ]);
    const claim = await api.report({ files: { "mail.eml": utf8(mail) } });
    const [email, form] = claim.evidence;
    await api.ok("PUT", `/claims/${claim.id}/facts/vin`, {});
    assert.equal((await api.call("POST", `/evidence/${form.id}/delete`, { reason: "No" })).status, 409);

    const { receipt, claim: left } = await api.ok("POST", `/evidence/${email.id}/delete`, { reason: "Sent in error" });
    assert.deepEqual([left.evidence, Object.keys(valuesOf(left)), (await api.get("/claims?q=zeppelin")).data], [[], [
      "vin",
    ], []]);
    assert.equal((await api.call("GET", `/evidence/${form.id}/original`)).status, 404);
    assert.match(
      (await verifyWith(app.send, utf8(receipt))).checks[1].message,
      new RegExp(`deleting 2 files.*${form.sha256}`),
    );
    await eventually(async () => !await stored(email.sha256) && !await stored(form.sha256), "the bytes to go");
    assert.equal((await api.ok("POST", `/claims/${claim.id}/events/verify`)).valid, true);
  });

  it("keeps the bytes that another claim still has", async () => {
    const [api, files] = [await app.workspace(), { "a.jpg": picture() }];
    const [first, second] = [await api.report({ files }), await api.report({ files })];
    await api.ok("POST", `/evidence/${first.evidence[0].id}/delete`, { reason: "Duplicate" });
    await app.idle();
    const proof = await api.get(`/evidence/${second.evidence[0].id}/proof`);
    assert.deepEqual([proof.status, proof.derivatives.map(({ originalSha256 }) => originalSha256)], [
      "verified",
      Array(2).fill(proof.sha256),
    ]);
  });

  it("shows damage to a stored file as altered, in every kind of copy", async () => {
    const api = await app.workspace();
    const [{ evidence: [{ id, sha256 }] }, { issuer }] = [
      await api.report({ files: { "a.jpg": picture() } }),
      await api.get("/signing-keys"),
    ];
    await app.idle();
    await Deno.writeFile(`${app.dataFolder}/blobs/${issuer}/${sha256.slice(0, 2)}/${sha256}`, picture());
    assert.equal(gist(await api.get(`/evidence/${id}/proof`)), "failed altered");
    assert.equal(
      gist(await verifyWith(app.send, (await api.call("GET", `/evidence/${id}/sealed?location=verdict`)).bytes)),
      "failed altered",
    );
  });

  it("gives a PDF report, names a missing file, and limits how often a stranger may ask", async () => {
    app.clock.skip(60_000);
    const ask = (fields) => {
      const body = new FormData();
      for (const [name, value] of Object.entries(fields)) body.append(name, value);
      return app.send("/api/v1/proof/verify", { method: "POST", body });
    };
    const file = new File(["text"], "照片.txt");
    assert.match(await (await ask({ file, format: "pdf" })).text(), /^%PDF-/);
    assert.match(await (await ask({ other: "x" })).text(), /Send the file to check/);
    for (let asked = 2; asked < 120; asked++) assert.equal((await ask({ file })).status, 200);
    const refusal = await ask({ file });
    assert.deepEqual([refusal.status, Number(refusal.headers.get("Retry-After")) > 0], [429, true]);
  });
});
