import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { drawnFace } from "../fixtures/faces.ts";
import { encoded, lettered, vips } from "../fixtures/photos.ts";
import { utf8 } from "../fixtures/reports.ts";
import { sharedApp } from "../harness/app.ts";

describe("redacted copies", () => {
  const app = sharedApp();

  async function fileOf(name, bytes) {
    const api = await app.workspace();
    const path = `/evidence/${(await api.report({ files: { [name]: bytes } })).evidence[0].id}`;
    async function blackAt(...points) {
      using copy = vips.Image.newFromBuffer((await api.call("GET", `${path}/redacted`)).bytes);
      return points.map((point) => Math.max(...copy.getpoint(...point)) < 12);
    }
    return { api, path, blackAt };
  }

  it("loses a face by itself, and whatever is drawn over, while the original stays", async () => {
    const photo = encoded(await drawnFace(), ".jpg");
    const { api, path, blackAt } = await fileOf("driver.jpg", photo);
    assert.deepEqual(await blackAt([160, 180], [400, 60]), [true, false]);
    await api.ok("PUT", `${path}/redaction`, { kinds: [], boxes: [{ page: 1, box: [0.75, 0.1, 0.2, 0.2] }] });
    assert.deepEqual(await blackAt([160, 180], [400, 60]), [false, true]);
    assert.deepEqual((await api.call("GET", `${path}/original`)).bytes, new Uint8Array(photo));
    assert.equal(
      (await api.call("PUT", `${path}/redaction`, { kinds: [], boxes: [{ page: 2, box: [0, 0, 1, 1] }] })).status,
      422,
    );
  });

  it("loses a plate when that is chosen", async () => {
    const { api, path, blackAt } = await fileOf(
      "rear.jpg",
      encoded(await lettered(480, 240, [{ text: "7KTR418", x: 90, y: 140, size: 70 }]), ".jpg"),
    );
    assert.equal((await api.ok("PUT", `${path}/redaction`, { kinds: ["plate"] })).found.plate > 0, true);
    assert.deepEqual(await blackAt([132, 130], [240, 100], [340, 125], [20, 20]), [true, true, true, false]);
  });

  it("always loses what is masked for whoever takes it", async () => {
    const { api, path } = await fileOf("note.txt", utf8("Card 4111 1111 1111 1111, ring 614-555-0142."));
    await api.ok("PUT", `${path}/redaction`, { kinds: [] });
    assert.equal(
      new TextDecoder().decode((await api.call("GET", `${path}/redacted`)).bytes),
      "Card [CARD], ring 614-555-0142.",
    );
  });
});
