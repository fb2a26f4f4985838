import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { describe, it } from "node:test";
import { writeEmail } from "../../services/samples/mail.ts";
import { drawForm } from "../../services/samples/paper.ts";
import { notice, POLICY, utf8, VIN } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks, reportForm, valuesOf } from "../harness/client.ts";

describe("intake", () => {
  const app = sharedApp();

  it("turns a report into a routed claim whose facts point at their source", async () => {
    const api = await app.workspace();
    await api.ok("POST", "/policies", POLICY);
    const claim = await api.report(notice());

    assert.match(claim.number, /^CF-\d{4}-000001$/);
    assert.deepEqual([claim.status, claim.queue, claim.validationLevel.code, claim.gaps], [
      "under_review",
      "fast_track",
      "payment",
      [],
    ]);
    assert.equal(
      claim.routing.reason,
      "Small and complete: $2,400.00 is at most $10,000.00 and the claim has reached “Ability to pay”.",
    );
    assert.deepEqual(openTasks(claim).map(({ title }) => title), ["Review the estimate"]);
    assert.deepEqual(claim.vehicle, { make: "Honda", model: "Accord", year: 2020 });
    const { lossDate, amount, causeOfLoss } = valuesOf(claim);
    assert.deepEqual([lossDate, amount, factOf(claim, "amount").currency, causeOfLoss], [
      "2025-06-14",
      2400,
      "USD",
      "collision",
    ]);

    const { evidenceId, anchor } = factOf(claim, "vin");
    assert.equal((await api.get(`/evidence/${evidenceId}/text`)).text.slice(anchor.start, anchor.end), VIN);
  });

  it("answers 202 before reading, and gives back the exact bytes", async () => {
    const api = await app.workspace();
    const bytes = crypto.getRandomValues(new Uint8Array(60_000));
    const { status, body, headers } = await api.call(
      "POST",
      "/intake",
      reportForm({ files: { 'Ü "dent" <1>.bin': bytes } }),
    );
    assert.deepEqual([status, body.status, body.queue], [202, "submitted", null]);
    assert.equal(headers.get("Location"), `/api/v1/claims/${body.id}`);

    const [{ id, name, sha256 }] = body.evidence;
    assert.deepEqual([name, sha256], ['Ü "dent" <1>.bin', createHash("sha256").update(bytes).digest("hex")]);
    const original = await api.call("GET", `/evidence/${id}/original`);
    assert.deepEqual(original.bytes, bytes);
    assert.equal(
      original.headers.get("Content-Disposition"),
      `attachment; filename="_ _dent_ _1_.bin"; filename*=UTF-8''%C3%9C%20%22dent%22%20%3C1%3E.bin`,
    );
  });

  it("reads an email's attachment as evidence of its own, dated by the email", async () => {
    const api = await app.workspace();
    const email = writeEmail({
      from: "Nadia Brightwater <nadia@mail.example>",
      subject: "My accident",
      sent: new Date("2025-06-19T15:00:00Z"),
      id: "one@mail.example",
      body: "My account is attached.",
      attachments: { "account.txt": utf8("I was rear-ended last Tuesday on Harbor Street.") },
    });
    const claim = await api.report({ files: { "mail.eml": email } });
    const [mail, attached] = claim.evidence;
    assert.deepEqual([mail.kind, attached.name, attached.role, attached.parentId], [
      "email",
      "account.txt",
      "attachment",
      mail.id,
    ]);
    assert.deepEqual([factOf(claim, "lossDate").value, factOf(claim, "lossDate").evidenceId], [
      "2025-06-17",
      attached.id,
    ]);
  });

  it("keeps files that cannot be read, and opens a task that names each cause", async () => {
    const api = await app.workspace();
    const files = {
      "locked.pdf": await drawForm("Inventory", {}, "secret"),
      "empty.jpg": new Uint8Array(),
      "mystery.dat": Uint8Array.from({ length: 4000 }, (_, at) => (at * 151 + (at >> 3)) % 256),
    };
    const claim = await api.report({ message: notice(), files });
    assert.deepEqual(claim.evidence.map(({ error }) => error?.code), [
      undefined,
      "encrypted_file",
      "empty_file",
      "unknown_type",
    ]);
    const tasks = openTasks(claim).filter(({ kind }) => kind === "unreadable");
    assert.equal(tasks.length, 3);
    assert.match(`${tasks[0].title} ${tasks[0].detail}`, /locked\.pdf.*password/);
    assert.deepEqual((await api.call("GET", `/evidence/${claim.evidence[1].id}/original`)).bytes, files["locked.pdf"]);
    assert.equal(claim.queue, "standard");
  });

  it("adds to a claim by its id or number, and takes a repeated file once", async () => {
    const api = await app.workspace();
    const first = await api.report(notice({ "Estimated damage": null }));
    const files = { "estimate.txt": utf8("Estimated damage: $900.00") };
    await api.report({ claimId: first.id, files });
    const claim = await api.report({ claimId: first.number, files });
    assert.deepEqual([claim.id, claim.evidence.length, valuesOf(claim).amount], [first.id, 2, 900]);
  });

  it("reads a date that could go either way by the workspace's locale", async () => {
    const api = await app.workspace();
    const report = "Insured name: Nadia Brightwater\nDate of loss: 03/04/2025";
    assert.equal(valuesOf(await api.report(report)).lossDate, "2025-03-04");
    await api.ok("PUT", "/workspace", { name: "London", locale: "en-GB", timeZone: "Europe/London", currency: "GBP" });
    assert.equal(valuesOf(await api.report(report)).lossDate, "2025-04-03");
  });

  it("refuses bad requests with the cause, and stores nothing of them", async () => {
    const api = await app.workspace();
    const refusal = async (...request) => {
      const { status, body, headers } = await api.call("POST", "/intake", ...request);
      assert.equal(headers.get("Content-Type"), "application/problem+json");
      return [status, body.code];
    };
    assert.deepEqual(await refusal(reportForm({ message: "  \n" })), [400, "nothing_to_file"]);
    assert.deepEqual(await refusal({ message: "Hail" }), [415, "unsupported_media_type"]);
    assert.deepEqual(await refusal(reportForm({ description: "Hail ".repeat(5000) })), [422, "invalid"]);
    assert.equal((await api.call("POST", "/intake?claimId=clm_none", reportForm({ message: "Hail" }))).status, 404);
    assert.deepEqual(await refusal(reportForm({ message: "Hail", claimId: "CF-2025-000404" })), [404, "not_found"]);

    const post = (body) =>
      app.send("/api/v1/intake", {
        method: "POST",
        headers: { Authorization: `Bearer ${api.key}`, "Content-Type": "multipart/form-data; boundary=cut" },
        body,
      }).then((response) => response.json());
    const opening = '--cut\r\nContent-Disposition: form-data; name="files"; filename="huge.jpg"\r\n\r\n';
    assert.equal((await post(`${opening}half a pho`)).code, "bad_request");

    let sent = 0;
    const megabyte = new Uint8Array(1024 ** 2);
    const endless = await post(new ReadableStream({ pull: (out) => out.enqueue(sent++ ? megabyte : utf8(opening)) }));
    assert.equal(endless.detail, "huge.jpg is over the limit of 200 MB a file. Nothing was stored.");
    assert.ok(sent < 210);

    assert.deepEqual((await api.get("/claims")).data, []);
    assert.deepEqual(await Array.fromAsync(Deno.readDir(`${app.dataFolder}/blobs/staging`)), []);
  });
});
