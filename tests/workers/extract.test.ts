import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { after, describe, it } from "node:test";
import type { ExtractedFile } from "../../cli/extract/shape.ts";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { shippedPath } from "../../paths.ts";
import { encoded, vinLabel } from "../fixtures/photos.ts";

const folder = Deno.makeTempDirSync();
const NOTE = "Policy number: PA-7741920\nDate of loss: 04/03/2026\nEstimated amount: $1,250.50\n";

function save(name: string, content: string | Uint8Array): string {
  Deno.writeFileSync(join(folder, name), Buffer.from(content));
  return join(folder, name);
}

function message(subject: string, name: string, type: string, content: string | Uint8Array): string {
  return [
    ...["From: noor@example.com", "To: claims@example.com", `Subject: ${subject}`, "MIME-Version: 1.0"],
    ...['Content-Type: multipart/mixed; boundary="part"', "", "--part", "", "See the attachment.", "--part"],
    ...[`Content-Type: ${type}`, `Content-Disposition: attachment; filename="${name}"`],
    ...["Content-Transfer-Encoding: base64", "", Buffer.from(content).toString("base64"), "--part--", ""],
  ].join("\r\n");
}

async function extract(...args: string[]): Promise<{ code: number; output: string }> {
  const command = ["run", "-A", shippedPath("cli/main.ts"), "extract", ...args];
  const { code, stdout } = await new Deno.Command(Deno.execPath(), { args: command }).output();
  return { code, output: new TextDecoder().decode(stdout) };
}

async function extractJson(...args: string[]): Promise<{ code: number; lines: ExtractedFile[] }> {
  const { code, output } = await extract("--json", ...args);
  return { code, lines: output.trim().split("\n").map((line) => JSON.parse(line)) };
}

describe("claimflow extract", () => {
  after(() => Deno.removeSync(folder, { recursive: true }));

  it("gives a line for each input in order, and exit code 1 if one fails", async () => {
    const huge = save("huge.jpg", "");
    Deno.truncateSync(huge, LIMITS.fileBytes + 1);
    const paths = [save("empty.txt", ""), join(folder, "absent.pdf"), huge, folder, save("note.txt", NOTE)];
    const { code, lines } = await extractJson(...paths);
    assert.equal(code, 1);
    assert.deepEqual(lines.map(({ file }) => file), paths);
    assert.deepEqual(lines.map(({ error }) => error?.code), [
      "empty_file",
      "file_not_found",
      "file_too_large",
      "not_a_file",
      undefined,
    ]);
    const amount = lines[4]?.facts.find(({ field }) => field === "amount");
    assert.deepEqual([amount?.value, amount?.currency], [1250.5, "USD"]);
  });

  it("reads attachments at every depth, names the source of each fact, and decodes the vehicle", async () => {
    const photo = encoded(await vinLabel("2T1BURHE6FC304157"), ".jpg");
    const inner = message("The label", "door.jpg", "image/jpeg", photo);
    const outer = save("outer.eml", message("Fwd: The label", "inner.eml", "application/octet-stream", inner));
    const { code, lines: [mail, alone] } = await extractJson(outer, save("door.jpg", photo));
    assert.equal(code, 0);
    assert.equal(mail?.subject, "Fwd: The label");
    assert.deepEqual(mail.attachments?.map(({ name }) => name), ["inner.eml", "door.jpg"]);
    const vin = mail.facts.find(({ field }) => field === "vin");
    assert.deepEqual([vin?.value, vin?.status, vin?.attachment], ["2T1BURHE6FC304157", "accepted", "door.jpg"]);
    assert.deepEqual(mail.vehicle, { make: "Toyota", model: "Corolla", year: 2015 });
    assert.deepEqual([alone?.kind, alone?.width, alone?.height], ["photo", 640, 360]);
  });

  it("prints a table for people, reading dates by the locale", async () => {
    const { output } = await extract("--locale", "en-GB", save("note.txt", NOTE));
    assert.match(output, /Policy number +PA-7741920 +\d+% +accepted/);
    assert.match(output, /Date of loss +2026-03-04/);
  });

  it("refuses a target or a locale that it does not know", async () => {
    for (const flags of [["--target", "boat"], ["--locale", "not a locale"]]) {
      assert.deepEqual(await extract(...flags, save("note.txt", NOTE)), { code: 1, output: "" });
    }
  });
});
