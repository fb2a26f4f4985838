import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { furnish, operationsOf, pagesOf } from "../fixtures/everything.ts";
import { encoded, lettered, letteredPdf } from "../fixtures/photos.ts";
import { run } from "../fixtures/seals.ts";
import { eventually } from "../harness/client.ts";
import { claimflow, startServer } from "../harness/server.ts";
import { startMailServer, startReceiver } from "../harness/services.ts";

const SSN = "512-44-7093";
const ANY_OF_IT = /512\D{0,3}44\D|44\D{0,3}7093|•\W?7093/;
const LINES = [{ text: "Wage statement", x: 40, y: 70, size: 30 }, {
  text: `My social security number is ${SSN}`,
  x: 40,
  y: 150,
  size: 26,
}];

describe("a planted Social Security number", () => {
  let post, receiver, server, admin, adjuster, ids, files, path;

  /** What the product's own readers, OCR included, make of some files. */
  async function textsOf(named) {
    const paths = Object.keys(named).map((name) => `${server.dataFolder}/${name}`);
    await Promise.all(Object.values(named).map((bytes, at) => Deno.writeFile(paths[at], bytes)));
    return (await claimflow(server.dataFolder, "extract", "--json", ...paths)).stdout.trim().split("\n").map((line) =>
      JSON.parse(line).text
    );
  }

  before(async () => {
    [post, receiver] = [await startMailServer(), startReceiver()];
    server = await startServer(undefined, {
      CLAIMFLOW_SMTP_URL: `smtp://127.0.0.1:${post.settings.port}`,
      CLAIMFLOW_MAIL_FROM: post.settings.from,
      CLAIMFLOW_ALLOW_PRIVATE: "127.0.0.1",
    });
    admin = await server.keyFor("ours", "admin");
    await admin.ok("POST", "/connections", { kind: "webhook", name: "Core", settings: { url: receiver.url } });
    [{ ids }, adjuster] = [await furnish(admin), await server.personIn(admin, "adjuster")];
    path = `/claims/${ids.claims}`;
    const given = {
      "wages.pdf": await letteredPdf(640, 220, LINES),
      "wages.jpg": encoded(await lettered(640, 220, LINES), ".jpg"),
    };
    const { evidence } = await admin.report({
      claimId: ids.claims,
      message: `A deer hit the door and my SSN is ${SSN}.`,
      files: given,
    });
    files = evidence.slice(1);
    await admin.ok("PATCH", path, { assigneeId: adjuster.id });
    await admin.ok("POST", `${path}/notes`, { text: `SSN ${SSN}`, shared: true });
    await admin.ok("POST", `${path}/tasks`, { title: `Check ${SSN}` });
    await admin.ok("PUT", `${path}/facts/lossDescription`, {
      value: `${"A deer hit it. ".repeat(4)}SSN is ${SSN} and so on`,
      reason: SSN,
    });
  });

  after(async () => {
    await Promise.all([server.remove(), post.close(), receiver.close()]);
    assert.equal(server.errors(), "");
  });

  it("is in no answer or page, and no search finds it, but for the original, whose download is recorded", async () => {
    assert.deepEqual(files.map(({ holds }) => holds.includes("ssn")), [true, true, true]);
    const reads = new Set(pagesOf(ids).map(({ filled }) => filled));
    for (const { id } of files) {
      for (const { method, filled } of await operationsOf(adjuster.open, { ...ids, evidence: id })) {
        if (method === "GET") reads.add(`/api/v1${filled}`);
      }
    }
    const leaks = [];
    for (const read of [...reads, `/api/v1${path}/events?limit=200`, "/inbox?view=all"]) {
      const answer = await adjuster.open(read);
      const streams = answer.headers.get("Content-Type")?.includes("event-stream");
      const reader = streams && answer.body.pipeThrough(new TextDecoderStream()).getReader();
      if (ANY_OF_IT.test(reader ? (await reader.read()).value : await answer.text())) {
        leaks.push(read.split("/").at(-1));
      }
      if (reader) await reader.cancel();
    }
    assert.deepEqual(leaks.filter((form) => !["original", "sealed", "bundle"].includes(form)), []);
    assert.ok(leaks.includes("original"));
    assert.ok(
      (await admin.get(`/looks?actorId=${adjuster.id}&kind=evidence&limit=200`)).data.some(({ summary }) =>
        summary === "Downloaded wages.pdf"
      ),
    );
    for (const list of ["/claims", "/tasks", "/activity", "/messages", `${path}/events`]) {
      for (const q of [SSN, "44-7093", "512447093"]) {
        assert.deepEqual((await adjuster.get(`${list}?q=${q}`)).data, [], list);
      }
    }
    assert.equal((await adjuster.get("/claims?q=wage")).data.length, 1);
  });

  it("cannot be waived, as an account that is no bank's can by whoever wrote of it", async () => {
    async function waived(body) {
      const { id } = await adjuster.ok("POST", `${path}/messages`, {
        partyId: ids.partyId,
        channel: "email",
        subject: "Water",
        body,
      });
      const settled = () =>
        eventually(() => adjuster.get(`/messages/${id}`).then(({ status }) => status !== "queued" && status));
      assert.equal(await settled(), "blocked");
      assert.equal((await admin.call("PATCH", `/messages/${id}`, { status: "queued", noBank: true })).status, 403);
      await adjuster.ok("PATCH", `/messages/${id}`, { status: "queued", noBank: true });
      return await settled();
    }
    assert.deepEqual([await waived(SSN), await waived("Quote account 88231907.")], ["blocked", "sent"]);
    assert.match((await post.mailTo("nadia@mail.example", /Water/)).text, /88231907/);
  });

  it("is in no redacted copy, preview, email, webhook or log line", async () => {
    const [pdf, photo] = ["wages.pdf", "wages.jpg"].map((name) => files.find((file) => file.name === name).id);
    const bytesAt = async (where) => (await adjuster.call("GET", `/evidence/${where}`)).bytes;
    const { id } = await adjuster.ok("POST", `${path}/messages`, {
      partyId: ids.partyId,
      channel: "email",
      subject: "Wages",
      body: `Yours is ${SSN}.`,
      evidenceIds: [pdf],
    });
    const { attempts } = await eventually(() =>
      adjuster.get(`/messages/${id}`).then((one) => one.status === "blocked" && one)
    );
    assert.equal(
      attempts[0].outcome,
      "Its text holds: Social Security number. wages.pdf holds: Social Security number.",
    );
    await adjuster.ok("PATCH", `/messages/${id}`, { status: "queued", redact: true });
    const { text, attachments: [attached] } = await post.mailTo("nadia@mail.example", /Wages/);
    assert.match(text, /Yours is \[SSN\]\./);

    const copy = await bytesAt(`${pdf}/redacted`);
    assert.deepEqual(new Uint8Array(attached.content), copy);
    const [original, ...copies] = await textsOf({
      "original.jpg": await bytesAt(`${photo}/original`),
      "copy.pdf": copy,
      "copy.jpg": await bytesAt(`${photo}/redacted`),
      "pdf.avif": await bytesAt(`${pdf}/preview`),
      "photo.avif": await bytesAt(`${photo}/preview`),
    });
    assert.match(original, ANY_OF_IT);
    for (const read of copies) assert.match(read, /^Wage ?statement\D*$/i);
    // Poppler is not on every machine. Our own reader has looked for a text layer too.
    const layer = await run("pdftotext", [`${server.dataFolder}/copy.pdf`, "-"]).catch((error) =>
      assert.equal(error.code, "ENOENT")
    );
    if (layer) assert.equal(layer.stdout.trim(), "");

    await eventually(() => receiver.requests.some(({ body }) => body.includes("fact.decided")));
    assert.doesNotMatch(JSON.stringify([post.mails, receiver.requests, server.output(), server.errors()]), ANY_OF_IT);
  });
});
