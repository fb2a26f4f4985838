import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { PDFDocument } from "@cantoo/pdf-lib";
import { notice, VIN } from "../fixtures/reports.ts";
import { setRoles } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { apiClient, valuesOf } from "../harness/client.ts";

const TO = { recipient: "Harbor Body", email: "shop@mail.example", purpose: "An estimate", template: "repairer" };

describe("share links", () => {
  const app = sharedApp();

  async function shared(api, claim, terms) {
    const link = await api.ok("POST", `/claims/${claim.id}/shares`, { ...TO, ...terms });
    const [path, nobody] = [new URL(link.url).pathname, apiClient(app.send, "")];
    const enter = (code) => nobody.call("POST", `${path}/visits`, { code });
    async function newCode() {
      await nobody.ok("POST", `${path}/code`);
      return (await api.get("/messages?q=code")).data[0].body.match(/\d{8}/)[0];
    }
    return {
      ...link,
      path,
      nobody,
      enter,
      newCode,
      visit: async () => apiClient(app.send, (await enter(await newCode())).body.visit),
    };
  }

  it("shows the template's fields and the chosen pages, covered and watermarked, until it is revoked", async () => {
    const api = await app.workspace();
    const pdf = await PDFDocument.create();
    pdf.addPage([612, 792]).drawText(notice({ Description: null }), {
      x: 60,
      y: 720,
      size: 14,
      lineHeight: 26,
    });
    const claim = await api.report({
      message: "Description: Brightwater was rear-ended.",
      files: { "notice.pdf": await pdf.save() },
    });
    const [{ id: fileId }, { id: otherId }] = ["notice.pdf", "message.txt"].map((name) =>
      claim.evidence.find((one) => one.name === name)
    );
    const link = await shared(api, claim, { evidenceIds: [fileId] });
    const page = `${link.path}/files/${fileId}/pages/1`;
    for (const path of [link.path, page]) assert.equal((await link.nobody.call("GET", path)).status, 401);

    const guest = await link.visit();
    const { facts } = await guest.get(link.path);
    assert.deepEqual(facts.map(({ text }) => text), ["Jun 14, 2025", "Collision", "•••••• was rear-ended.", VIN]);
    assert.equal((await guest.call("GET", page.replace(fileId, otherId))).status, 404);
    assert.equal((await guest.call("GET", `/evidence/${fileId}/original`)).status, 401);

    // The product's own reader tells what a recipient can read in the picture.
    const { bytes } = await guest.call("GET", page);
    const reread = await (await app.workspace()).report({ files: { "page.jpg": bytes } });
    const { text } =
      (await app.query("SELECT text FROM evidence_texts WHERE evidence_id = ?", reread.evidence[0].id))[0];
    assert.equal(valuesOf(reread).vin, VIN);
    assert.match(text, /shop@mail/);
    assert.doesNotMatch(text, /555|1002003|Harbor Street|Brightwater/);

    await api.ok("DELETE", `/claims/${claim.id}/shares/${link.id}`);
    for (const path of [link.path, page]) assert.equal((await guest.call("GET", path)).status, 410);
    const log = (await api.get(`/claims/${claim.id}/shares/${link.id}/visits`)).data.map(({ summary }) =>
      summary.replace("Harbor Body ", "")
    );
    assert.deepEqual(log, [
      "viewed page 1 of notice.pdf",
      "viewed the claim",
      "gave the right code",
      "asked for a code",
    ]);
  });

  it("takes each code once and briefly, stops guessing, and keeps to its visits and its time", async () => {
    const api = await app.workspace();
    const claim = await api.report(notice());
    const [link, other] = [await shared(api, claim, { hours: 2, mostVisits: 2 }), await shared(api, claim)];
    const code = await link.newCode();
    assert.deepEqual([
      (await other.enter(code)).status,
      (await link.enter(code)).status,
      (await link.enter(code)).status,
    ], [422, 201, 422]);
    assert.deepEqual((await (await api.as("manager")).get("/messages")).data, [], "the codes are the sharer's alone");

    const late = await link.newCode();
    app.clock.skip(11 * 60_000);
    assert.equal((await link.enter(late)).status, 422);
    const guest = await link.visit();
    assert.equal((await guest.call("GET", other.path)).status, 401);
    assert.match((await link.nobody.call("POST", `${link.path}/code`)).body.detail, /as often as it may be/);

    const right = await other.newCode();
    for (let guess = 0; guess < 5; guess++) await other.enter("00000000");
    assert.equal((await other.enter(right)).status, 429);
    app.clock.skip(2 * 3_600_000);
    assert.equal((await guest.call("GET", link.path)).status, 410);
  });

  it("lets nobody share what their role masks, or for longer than the template allows", async () => {
    const api = await app.workspace();
    const path = `/claims/${(await api.report(notice())).id}/shares`;
    await setRoles(api, [{ key: "masked", inherits: ["adjuster"], fields: [{ access: "mask", subjects: ["phone"] }] }]);
    const masked = await api.as("masked");
    const status = async (terms) => (await masked.call("POST", path, { ...TO, ...terms })).status;
    assert.deepEqual([await status({ template: "counsel" }), await status({ hours: 15 * 24 }), await status()], [
      403,
      422,
      201,
    ]);
  });
});
