import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { drawForm } from "../../services/samples/paper.ts";
import { sharedApp } from "../harness/app.ts";
import { factOf, reportForm } from "../harness/client.ts";

describe("viewing evidence", () => {
  const app = sharedApp();

  it("draws AVIF previews in the background, and puts a PDF's boxes where its text was drawn", async () => {
    const api = await app.workspace();
    const claim = await api.report({
      files: { "form": await drawForm("Loss Notice", { Insured: [["Policy number", "HO-5512009"]] }) },
    });
    const [{ id, sha256, kind, pages }] = claim.evidence;
    assert.deepEqual([kind, pages], ["pdf", [{ width: 612, height: 792 }]]);
    // The value's baseline starts 190 points from the left and 792 - 655 = 137 from the top.
    const [x, y, , height] = factOf(claim, "policyNumber").anchor.box;
    assert.ok(Math.abs(x - 190) < 2 && y < 130 && y + height > 136 && height < 16, `${[x, y, height]}`);

    await app.idle();
    const drawn = await app.query("SELECT variant FROM derivatives WHERE original_sha256 = ? ORDER BY 1", sha256);
    assert.deepEqual(drawn.map(({ variant }) => variant), ["page/1", "thumbnail/1"]);
    const { bytes, headers } = await api.call("GET", `/evidence/${id}/preview`);
    assert.equal(new TextDecoder().decode(bytes.subarray(4, 12)), "ftypavif");
    assert.equal(
      (await api.call("GET", `/evidence/${id}/preview`, undefined, { "If-None-Match": headers.get("ETag") })).status,
      304,
    );
    assert.equal((await api.call("GET", `/evidence/${id}/preview?page=2`)).body.detail, "Its last page is 1.");
  });

  it("streams a claim as it changes, and stops when access ends", async () => {
    const api = await app.workspace();
    const watcher = await api.as("auditor");
    const { id } = await api.report("Hail broke a skylight.");
    const response = await app.send(`/api/v1/claims/${id}/stream`, {
      headers: { Authorization: `Bearer ${watcher.key}` },
    });
    const chunks = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const next = async (pattern) => {
      for (;;) {
        const { value } = await chunks.read();
        if (value === undefined || pattern.test(value)) return value;
      }
    };
    assert.match(await next(/event: claim/), /"hail"/);
    await api.ok("POST", "/intake", reportForm({ claimId: id, message: "Policy number: HO-5512009" }));
    assert.ok(await next(/"value":"HO-5512009"/));
    await api.ok("PATCH", `/members/${watcher.id}`, { active: false });
    assert.match(await next(/event: problem/), /access to this workspace has ended/);
    assert.equal(await next(/./), undefined);
  });
});
