import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { writeEmail } from "../../services/samples/mail.ts";
import { notice, POLICY } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, openTasks, reportForm, valuesOf } from "../harness/client.ts";

const mail = (letter) => ({
  files: {
    "mail.eml": writeEmail({
      from: "nadia@mail.example",
      subject: "Accident",
      sent: new Date("2025-06-15"),
      ...letter,
    }),
  },
});

describe("follow-ups and duplicates", () => {
  const app = sharedApp();

  it("joins a message that quotes a claim's number, and leads its id there", async () => {
    const api = await app.workspace();
    const first = await api.report(notice({ "Estimated damage": null }));
    const sent = await api.ok(
      "POST",
      "/intake",
      reportForm({ message: `About ${first.number}.\nEstimated damage: $1,150.00` }),
    );
    const joined = await api.claimWhen(sent.id, ({ id }) => id === first.id);
    assert.deepEqual([joined.evidence.length, valuesOf(joined).amount], [2, 1150]);
    assert.deepEqual((await api.get("/claims")).data.map(({ id }) => id), [first.id]);
    assert.ok((await api.get(`/claims/${first.id}/events`)).data.some(({ type }) => type === "claim.joined"));
  });

  it("joins a reply in the same mail thread", async () => {
    const api = await app.workspace();
    const first = await api.report(mail({ id: "a@mail.example", body: notice() }));
    const reply = await api.report(
      mail({ id: "b@mail.example", inReplyTo: "a@mail.example", body: "Police report number: 25-4410" }),
    );
    assert.deepEqual([reply.id, valuesOf(reply).policeReportNumber], [first.id, "25-4410"]);
  });

  it("does not join a new loss that mentions an old claim", async () => {
    const api = await app.workspace();
    const first = await api.report(notice());
    const second = await api.report(`${notice({ "Date of loss": "October 2, 2025" })}\nClaim number: ${first.number}`);
    assert.notEqual(second.id, first.id);
    assert.equal(second.duplicates[0].reason, "It quotes that claim's number, but gives another date of loss.");
  });

  it("flags a report of another cause that quotes a claim's number, and does not join it", async () => {
    const api = await app.workspace();
    const first = await api.report(notice());
    const second = await api.report(`About ${first.number}: my bicycle has been stolen from the garage.`);
    assert.notEqual(second.id, first.id);
    assert.equal(second.duplicates[0].reason, "It quotes that claim's number, but gives another cause of loss.");
  });

  it("does not tie a new claim to one that it tells of as history", async () => {
    const api = await app.workspace();
    const first = await api.report(notice({ "Claim number": "CL-2025-00777" }));
    const second = await api.report(
      "Policy AU-1002003. You paid my previous claim CL-2025-00777. I need to open a new claim for my car.",
    );
    assert.notEqual(second.id, first.id);
    assert.deepEqual([valuesOf(second).claimNumber, second.duplicates], [undefined, []]);
  });

  it("does not let a quoted number open someone else's claim, and after a merge shows a sender only their own part", async () => {
    const api = await app.workspace();
    const first = await api.report(notice());
    const stranger = await api.as("claimant");
    const own = await stranger.report(`Please add this to ${first.number}.`);
    assert.notEqual(own.id, first.id);
    assert.equal((await api.get(`/claims/${first.id}`)).evidence.length, 1);

    await api.ok("POST", `/claims/${own.id}/merge`, { into: first.number });
    const after = await stranger.report({ claimId: own.id, message: "Any news?" });
    assert.deepEqual([after.id, after.evidence.length], [first.id, 2]);
    assert.doesNotMatch(JSON.stringify(after), /Nadia|AU-1002003/);
    assert.equal((await stranger.call("GET", `/evidence/${own.evidence[0].id}/original`)).status, 200);
  });

  it("flags the later of two reports of one loss, and blocks its payment until it is dismissed", async () => {
    const api = await app.workspace();
    await api.ok("POST", "/policies", POLICY);
    const first = await api.report(notice());
    const second = await api.report(notice({ "Date of loss": "June 15, 2025" }));
    assert.deepEqual([second.queue, second.duplicates[0].claimId, second.validationLevel.code], [
      "intake_review",
      first.id,
      "external",
    ]);
    await app.idle();
    assert.deepEqual((await api.get(`/claims/${first.id}`)).duplicates, []);

    const cleared = await api.ok("DELETE", `/claims/${second.id}/duplicates/${first.id}`);
    assert.deepEqual([cleared.queue, cleared.duplicates], ["fast_track", []]);
    assert.ok(!openTasks(cleared).some(({ kind }) => kind === "duplicate"));
    assert.deepEqual((await api.report(notice({ "Date of loss": "August 20, 2025" }))).duplicates, []);
  });

  it("flags the later claim when a correction to the earlier one makes them alike", async () => {
    const api = await app.workspace();
    const first = await api.report(notice({ "Date of loss": "March 14, 2025" }));
    const second = await api.report(notice());
    await api.ok("PUT", `/claims/${first.id}/facts/lossDate`, { value: "2025-06-14" });
    assert.equal(
      (await api.claimWhen(second.id, ({ duplicates }) => duplicates.length)).duplicates[0].claimId,
      first.id,
    );
  });

  it("merges by hand, and sends a disagreement between the two to review", async () => {
    const api = await app.workspace();
    const first = await api.report(notice());
    const second = await api.report(notice({ "Estimated damage": "$2,950.00" }));
    const merged = await api.ok("POST", `/claims/${second.id}/merge`, { into: first.id });
    assert.deepEqual([merged.id, merged.evidence.length, factOf(merged, "amount").status], [first.id, 2, "review"]);
    assert.ok((await api.get("/tasks")).data.every(({ claimId }) => claimId === first.id));
    assert.equal((await api.call("POST", `/claims/${second.id}/merge`, { into: first.id })).status, 422);
  });

  it("does not join another person's loss that quotes a number by mistake", async () => {
    const api = await app.workspace();
    const first = await api.report(notice());
    const other = await api.report(
      `Claim number: ${first.number}\nInsured name: Oswin Tull\nDescription: A pipe burst.`,
    );
    assert.deepEqual([other.id === first.id, other.duplicates.length], [false, 1]);
  });

  it("keeps a merged report's number, ledger and removals", async () => {
    const api = await app.workspace();
    const [first, second] = [await api.report(notice()), await api.report(notice({ "License plate": "KLM 2210" }))];
    await api.ok("PUT", `/claims/${second.id}/facts/licensePlate`, { value: null });
    assert.equal(
      factOf(await api.ok("POST", `/claims/${second.id}/merge`, { into: first.id }), "licensePlate"),
      undefined,
    );
    assert.deepEqual((await api.get(`/claims?q=${second.number}`)).data.map(({ id }) => id), [first.id]);
    assert.equal((await api.get(`/claims/${second.id}/events?order=newest`)).data[0].type, "claim.merged");
  });
});
