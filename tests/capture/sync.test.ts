import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { fileContent, itemOf, sendItem, sha256 } from "../fixtures/items.ts";
import { encoded, vinLabel } from "../fixtures/photos.ts";
import { notice, VIN } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf } from "../harness/client.ts";

const OTHER_VIN = "11111111111111111";
const isRead = ({ evidence }) => evidence.every(({ state }) => state !== "pending");

describe("syncing a device", () => {
  const app = sharedApp();
  let photo;
  before(async () => (photo = encoded(await vinLabel(VIN), ".jpg")));

  async function sendPhoto(value, confidence) {
    const api = await app.workspace();
    const readings = [{ field: "vin", value, confidence, model: "on-device/1" }];
    const { body } = await sendItem(
      api,
      itemOf({ clientId: crypto.randomUUID() }, fileContent(photo, { guide: "door_jamb", readings })),
      photo,
    );
    assert.equal(body.sha256, sha256(photo));
    return { api, claimId: body.claimId, vin: async () => factOf(await api.claimWhen(body.claimId, isRead), "vin") };
  }

  it("makes one claim of a device's items, in any order and however often they come", async () => {
    const api = await app.workspace();
    const me = await api.person("adjuster");
    const claim = { clientId: crypto.randomUUID() };
    const items = [{ kind: "note", text: "Hail broke the skylight yesterday." }, {
      kind: "value",
      field: "insuredName",
      value: "Oswin Tull",
      over: "none",
    }]
      .map((content) => [crypto.randomUUID(), itemOf(claim, content)]);
    const receipts = await Promise.all([...items, ...items].map(([id, item]) => sendItem(me, item, undefined, id)));
    assert.deepEqual(receipts.slice(2).map(({ text }) => text), receipts.slice(0, 2).map(({ text }) => text));
    assert.equal(
      (await sendItem(me, itemOf(claim, { kind: "note", text: "Other" }), undefined, items[0][0])).status,
      409,
    );

    await app.idle();
    const [only, ...more] = (await api.get("/claims")).data;
    assert.deepEqual([more, only.evidence.length, only.assignee.id, only.clientId], [[], 1, me.id, claim.clientId]);
    // It was the evening of the 19th on the phone, though the 20th in UTC and long before it was sent.
    assert.equal(factOf(only, "lossDate").value, "2025-06-18");
  });

  it("takes the device and the server as one source when they agree", async () => {
    const { vin } = await sendPhoto(VIN, 0.5);
    const { value, status, alternatives, origin } = await vin();
    assert.deepEqual([value, status, alternatives, origin], [VIN, "accepted", [], "reader"]);
  });

  it("sends a close conflict between device and server to review", async () => {
    const fact = await (await sendPhoto(OTHER_VIN, 0.95)).vin();
    assert.deepEqual([fact.status, [fact, ...fact.alternatives].map(({ value }) => value).sort()], ["review", [
      OTHER_VIN,
      VIN,
    ]]);
  });

  it("lets a value typed in the field beat every reading, but not a colleague's unseen edit", async () => {
    const { api, claimId, vin } = await sendPhoto(VIN, 0.99);
    const me = await api.as("manager");
    const type = (value, over) => sendItem(me, itemOf({ id: claimId }, { kind: "value", field: "vin", value, over }));
    await type(OTHER_VIN, "none");
    assert.deepEqual([(await vin()).value, (await vin()).status], [OTHER_VIN, "corrected"]);

    await api.ok("PUT", `/claims/${claimId}/facts/vin`, { value: VIN });
    assert.equal((await type(OTHER_VIN, "none")).body.detail, `admin key has since set this to ${VIN}.`);
    await type(OTHER_VIN, "*");
    assert.equal((await vin()).value, OTHER_VIN);
  });

  it("lets a person's later field value replace their earlier one, but not their own edit at the desk", async () => {
    const api = await app.workspace();
    const { id } = await api.report("Hail");
    const type = async (value) =>
      (await sendItem(api, itemOf({ id }, { kind: "value", field: "phone", value, over: "none" }))).status;
    assert.deepEqual([await type("614 555 0111"), await type("614 555 0122")], [200, 200]);
    await api.ok("PUT", `/claims/${id}/facts/phone`, { value: "614 555 0199" });
    assert.equal(await type("614 555 0133"), 412);
  });

  it("tells a device when its claim was merged into one that is not its owner's", async () => {
    const api = await app.workspace();
    const [me, colleague] = [await api.as("adjuster"), await api.person("manager")];
    const [mine, theirs] = [await api.report("Insured name: Oswin Tull"), await api.report(notice())];
    await api.ok("PATCH", `/claims/${theirs.id}`, { assigneeId: colleague.id });
    await api.ok("POST", `/claims/${mine.id}/merge`, { into: theirs.id });
    assert.equal(
      (await sendItem(me, itemOf({ id: mine.id }, { kind: "note", text: "Late" }))).body.code,
      "merged_away",
    );
  });

  it("counts yesterday from the true day when the phone's clock is wrong", async () => {
    const api = await app.workspace();
    const item = itemOf({ clientId: crypto.randomUUID() }, { kind: "note", text: "My car was hit yesterday." });
    const { claimId } = await api.ok("PUT", `/sync/items/${crypto.randomUUID()}`, item, {
      "ClaimFlow-Clock": item.capturedAt,
    });
    const claim = await api.claimWhen(claimId, (now) => factOf(now, "lossDate"));
    const daysAgo = (Date.parse(claim.reportedAt) - Date.parse(factOf(claim, "lossDate").value)) / 86_400_000;
    assert.ok(daysAgo >= 1 && daysAgo < 2.01, String(daysAgo));
  });

  it("sends down only what changed after the cursor, and says what to let go of", async () => {
    const api = await app.workspace();
    const me = await api.person("adjuster");
    const claims = [];
    for (const day of [1, 10, 20]) claims.push(await api.report(notice({ "Date of loss": `June ${day}, 2025` })));
    await api.report("Hail");
    await app.idle();
    const pull = (cursor = "") => me.get(`/sync/claims?limit=2&cursor=${cursor}`);
    const first = await pull();
    const second = await pull(first.nextCursor);
    assert.deepEqual([first.more, second.more, first.profile.member.id], [true, false, me.id]);
    assert.deepEqual([...first.data, ...second.data].map(({ id }) => id).sort(), claims.map(({ id }) => id).sort());
    assert.deepEqual((await pull(second.nextCursor)).data, []);

    await api.ok("PUT", `/claims/${claims[0].id}/facts/phone`, {});
    await api.ok("PATCH", `/claims/${claims[1].id}`, { assigneeId: (await api.person("manager")).id });
    const third = await pull(second.nextCursor);
    assert.deepEqual([third.data.map(({ id }) => id), third.heldIds], [[claims[0].id], [claims[2].id, claims[0].id]]);
    assert.equal((await sendItem(me, itemOf({ id: claims[1].id }, { kind: "note", text: "Late" }))).status, 403);
    assert.equal((await (await api.as("claimant")).call("GET", "/sync/claims")).status, 403);
  });

  it("never sends one person's item as another", async () => {
    const api = await app.workspace();
    const [owner, next] = [await api.person("adjuster"), await api.person("adjuster")];
    const item = itemOf({ clientId: crypto.randomUUID() }, { kind: "note", text: "Hail" });
    assert.equal(
      (await next.call("PUT", `/sync/items/${crypto.randomUUID()}`, item, { "ClaimFlow-Member": owner.id })).status,
      401,
    );
  });
});
