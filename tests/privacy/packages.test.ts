import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { unzipSync } from "fflate";
import { cornerMarked, encoded } from "../fixtures/photos.ts";
import { notice } from "../fixtures/reports.ts";
import { unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const daysBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 86_400_000;

describe("de-identified packages", () => {
  const app = sharedApp();

  it("keeps pseudonyms and intervals for one recipient, warns of small groups, and is sealed", async () => {
    const api = await app.workspace();
    const message = notice({ Description: "Nadia Brightwater was rear-ended on June 14. Ring 6145550101." });
    const claim = await api.report({ message, files: { "door.jpg": encoded(cornerMarked(320, 240), ".jpg") } });
    const preview = (recipient) => api.ok("POST", "/packages/preview", { recipient, texts: true });
    const [{ rows: [row], warning }, again, other] = [
      await preview("Acme Re"),
      await preview("ACME  re"),
      await preview("A university"),
    ];
    assert.deepEqual(again.rows, [row]);
    assert.notEqual(other.rows[0].insured, row.insured);
    assert.notEqual(row.lossDate, "2025-06-14");
    assert.equal(daysBetween(row.lossDate, row.reportedOn), daysBetween("2025-06-14", claim.reportedAt.slice(0, 10)));
    assert.match(warning, /1 of 1 claim/);
    assert.equal((await api.call("POST", "/packages", { recipient: "Acme Re" })).status, 422);

    const make = () =>
      api.call("POST", "/packages", { recipient: "Acme Re", smallGroups: "keep", texts: true, photos: true }, {
        "Idempotency-Key": "once",
      });
    const { bytes } = await make();
    assert.deepEqual((await make()).bytes, bytes);
    const content = unzipSync(Object.entries(unzipSync(bytes)).find(([name]) => name.endsWith("claims.zip"))[1]);
    assert.deepEqual(Object.keys(content), ["claims.csv", "README.txt", `photos/${row.claim}-1.jpg`]);
    const table = new TextDecoder().decode(content["claims.csv"]);
    assert.match(table, /was rear-ended.*Acme Re pkg_/);
    assert.doesNotMatch(table, /Nadia|Brightwater|5550101|June|AU-100|1HGCV|Harbor|CF-/);
    const form = new FormData();
    form.append("file", new Blob([bytes]), "package.zip");
    assert.match((await api.ok("POST", "/proof/verify", form)).status, /verified|warning/);
  });

  it("generalises those who stand out, and leaves out anyone who refused", async () => {
    const [api, made] = [await app.workspace(), []];
    for (const [n, state] of ["OH", "OH", "OH", "NV", "NV", "NV"].entries()) {
      made.push(
        await api.report(
          unrelatedNotice(n, {
            "Date of loss": "July 2, 2025",
            Description: "Rear-ended at a red light.",
            "Location of loss": `${n + 1} Elm Street, Dayton, ${state} 45402`,
          }),
        ),
      );
    }
    const { id: partyId } = await api.ok("POST", `/claims/${made[0].id}/parties`, {
      role: "insured",
      name: "Ida Moss",
    });
    await api.ok("POST", `/claims/${made[0].id}/consents`, { partyId, purpose: "research", given: false });
    const { leftOut, inSmallGroups, rows } = await api.ok("POST", "/packages/preview", {
      recipient: "Acme Re",
      smallGroups: "generalise",
    });
    assert.deepEqual([leftOut, inSmallGroups, rows.map(({ region, cause }) => [region, cause])], [
      1,
      5,
      Array(5).fill([null, "collision"]),
    ]);
  });
});
