import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { describe, it } from "node:test";
import { Upload } from "tus-js-client";
import { dropExpiredUploads } from "../../services/capture/uploads.ts";
import { fileContent, itemOf, patch, sha256, startUpload } from "../fixtures/items.ts";
import { sharedApp } from "../harness/app.ts";

describe("resumable uploads", () => {
  const app = sharedApp({ jobs: false });
  const bytes = randomBytes(300_000);
  const offsetOf = async (api, id) => (await api.call("HEAD", `/uploads/${id}`)).headers.get("Upload-Offset");
  const attach = (api, id) =>
    api.call(
      "PUT",
      `/sync/items/${crypto.randomUUID()}?uploadId=${id}`,
      itemOf({ clientId: crypto.randomUUID() }, fileContent(bytes)),
    );

  it("lets the reference tus client stop and resume, and keeps the exact bytes", async () => {
    const api = await app.workspace();
    const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, app.http.fetch);
    const options = {
      endpoint: `http://127.0.0.1:${server.addr.port}/api/v1/uploads`,
      headers: { Authorization: `Bearer ${api.key}` },
      chunkSize: 100_000,
    };
    const uploadUrl = await new Promise((resolve, onError) => {
      const first = new Upload(bytes, {
        ...options,
        onError,
        onChunkComplete: () => first.abort().then(() => resolve(first.url)),
      });
      first.start();
    });
    const reached = [];
    await new Promise((onSuccess, onError) =>
      new Upload(bytes, { ...options, uploadUrl, onSuccess, onError, onChunkComplete: (_, held) => reached.push(held) })
        .start()
    );
    await server.shutdown();
    assert.deepEqual(reached, [200_000, 300_000]);
    const { evidenceId } = (await attach(api, uploadUrl.split("/").at(-1))).body;
    assert.equal(sha256((await api.call("GET", `/evidence/${evidenceId}/original`)).bytes), sha256(bytes));
    assert.deepEqual(await Array.fromAsync(Deno.readDir(`${app.dataFolder}/blobs/uploads`)), []);
  });

  it("keeps what arrived before a connection broke", async () => {
    const api = await app.workspace();
    const id = await startUpload(api, bytes.length);
    let pulls = 0;
    await app.send(`/api/v1/uploads/${id}`, {
      method: "PATCH",
      headers: {
        Authorization: `Bearer ${api.key}`,
        "Content-Type": "application/offset+octet-stream",
        "Upload-Offset": "0",
      },
      body: new ReadableStream({
        pull: (out) => (pulls++ ? out.error(new Error("reset")) : out.enqueue(bytes.subarray(0, 1234))),
      }, { highWaterMark: 0 }),
    });
    assert.equal(await offsetOf(api, id), "1234");
    assert.equal((await attach(api, id)).body.code, "upload_needed");
  });

  it("refuses a wrong offset, a bad checksum and excess bytes, and counts only one of two racing pieces", async () => {
    const api = await app.workspace();
    const id = await startUpload(api, 20);
    const checksum = (of) => ({ "Upload-Checksum": `sha256 ${Buffer.from(sha256(of), "hex").toString("base64")}` });
    const piece = bytes.subarray(0, 10);
    assert.equal((await patch(api, id, 5, piece)).status, 409);
    assert.equal((await patch(api, id, 0, piece, checksum("other"))).status, 460);
    assert.equal((await patch(api, id, 0, bytes.subarray(0, 21))).status, 413);
    const racing = await Promise.all([1, 2].map(() => patch(api, id, 0, piece, checksum(piece))));
    assert.deepEqual([racing.map(({ status }) => status).sort(), await offsetOf(api, id)], [[204, 409], "10"]);
    assert.equal((await api.call("POST", "/uploads", undefined, { "Upload-Length": "999999999999" })).status, 413);
  });

  it("drops an upload that is not the declared file, and one that was abandoned", async () => {
    const api = await app.workspace();
    const [wrong, abandoned] = [await startUpload(api, bytes.length), await startUpload(api, 5)];
    await patch(api, wrong, 0, randomBytes(bytes.length));
    assert.equal((await attach(api, wrong)).status, 460);
    assert.deepEqual([(await api.call("HEAD", `/uploads/${wrong}`)).status, (await api.get("/claims")).data], [
      404,
      [],
    ]);
    app.clock.skip(8 * 86_400_000);
    await dropExpiredUploads(app.platform);
    assert.deepEqual([
      (await api.call("HEAD", `/uploads/${abandoned}`)).status,
      await app.query("SELECT * FROM upload_parts"),
    ], [404, []]);
  });
});
