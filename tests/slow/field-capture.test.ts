import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { after, before, describe, it } from "node:test";
import { runCore } from "../../device/core-check.ts";
import { dimFrames, vinScene } from "../fixtures/camera.ts";
import { sha256 } from "../fixtures/items.ts";
import { cornerMarked, encoded, rotated, vinLabel } from "../fixtures/photos.ts";
import { VIN } from "../fixtures/reports.ts";
import { assertAccessible } from "../harness/browser.ts";
import { eventually, factOf } from "../harness/client.ts";
import { asUpload, startPhone } from "../harness/phone.ts";

describe("capture with no signal", () => {
  let phone, scene, dent;
  const result = () => phone.page.getByRole("region", { name: "Result" });
  async function check(name) {
    await phone.picture(name);
    await assertAccessible(phone.page);
  }

  before(async () => {
    scene = await vinScene(VIN);
    // Padded, as a motion photo is, so that it takes several pieces to upload.
    dent = Buffer.concat([encoded(cornerMarked(320, 240), ".jpg"), randomBytes(1_200_000)]);
    phone = await startPhone([encoded(scene, ".jpg[Q=90]")]);
    await phone.context.grantPermissions(["geolocation", "camera"]);
    await phone.context.setGeolocation({ latitude: 39.9612, longitude: -82.9988, accuracy: 6 });
  });
  after(async () => {
    await phone.remove();
    assert.deepEqual([phone.errors, phone.server.errors()], [[], ""]);
  });

  it("keeps no model that fails its checksum, then downloads them once and says that it is ready", async () => {
    phone.network.mischief = ({ url, headers }) =>
      url.startsWith("/pack/") && delete headers["accept-encoding"] && "tampered";
    await phone.page.goto("/field#/device");
    await phone.sees("A model did not match its checksum");
    await check("models-failed");
    phone.network.mischief = () => undefined;
    await phone.page.getByRole("button", { name: /^Download/ }).click();
    await phone.sees(/^Ready for offline/);
    await phone.tap("Run the self-test");
    await phone.sees("This device agrees with the server.");
  });

  it("gets byte-identical results from the core in the service worker and in Deno", async () => {
    const label = await vinLabel(VIN);
    const cropped = ({ data, width }) => {
      const rows = Array.from({ length: 300 }, (_, y) => data.subarray((y * width) * 4, (y * width + 600) * 4));
      return { data: new Uint8Array(Buffer.concat(rows)), width: 600, height: 300 };
    };
    const frames = [label, rotated(label, 0.6), rotated(label, -0.4), label].map(cropped);
    const vins = [VIN, "1HGCV1F32LA518277", "WAUZZZ4G0EN000001", "TOO SHORT"];
    const sent = frames.map((frame) => ({ ...frame, data: Buffer.from(frame.data).toString("base64") }));
    const there = await phone.page.evaluate(async ([sent, vins]) => {
      const frames = sent.map((frame) => ({
        ...frame,
        data: Uint8Array.from(atob(frame.data), (char) => char.charCodeAt(0)),
      }));
      const { port1, port2 } = new MessageChannel();
      navigator.serviceWorker.controller.postMessage({ type: "core", frames, vins }, [port2]);
      const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
      return JSON.stringify({
        ...data,
        fused: btoa(Array.from(data.fused, (byte) => String.fromCharCode(byte)).join("")),
      });
    }, [sent, vins]);

    const here = runCore(frames, vins);
    assert.ok(here.fusion.frames.some(({ used, rotation }) => used && Math.abs(rotation) > 0.3));
    assert.deepEqual([here.sha256, here.vins.slice(0, 2)], [sha256(here.fused), ["valid", "mismatch"]]);
    assert.ok(there === JSON.stringify({ ...here, fused: Buffer.from(here.fused).toString("base64") }));
  });

  it("starts offline, opens a claim, and lists what a note leaves missing", async () => {
    phone.network.mode = "down";
    await phone.page.goto("/field");
    await phone.page.reload();
    await phone.sees("Offline. Your work is saved");
    await check("claims-empty-offline");
    await phone.tap("New claim");
    await phone.sees("Insured is missing.");
    await phone.page.getByLabel("Note").fill(
      "Insured name: Nadia Brightwater\nDate of loss: June 14, 2025\nHer car was rear-ended at a light.",
    );
    await phone.tap("Add note");
    await phone.page.getByRole("heading", { name: "Nadia Brightwater" }).waitFor();
    assert.equal(await phone.page.getByText(/(Insured|Date of loss) is missing/).count(), 0);
    await check("claim-offline");
  });

  it("asks for consent, then takes the photo by itself and reads the VIN on the device", async () => {
    await phone.tap("Scan VIN");
    await phone.sees("Before you take photos");
    await check("consent");
    await phone.tap("They agree");
    await phone.page.locator(".guide[data-pass=true] polygon").waitFor();
    await phone.picture("camera-good");
    await result().getByText(VIN).waitFor();
    assert.match(await result().innerText(), /Ready/);
    await check("camera-read");
    await phone.tap("Move on");
    await phone.page.getByRole("button", { name: "Damage", pressed: true }).waitFor();
    await check("camera-damage");
    await phone.page.evaluate(() =>
      document.querySelector("video").srcObject.getVideoTracks()[0].dispatchEvent(new Event("mute"))
    );
    await phone.sees("Another app has taken the camera");
    assert.equal(await phone.page.getByRole("button", { name: "Take photo" }).count(), 0);
    await phone.page.locator("input[type=file]").setInputFiles(asUpload("dent.jpg", dent));
    await phone.sees("2 photos");
    await phone.tap("Close the camera");
    await phone.sees(VIN);
    await phone.page.goBack();
    await phone.page.getByRole("heading", { name: "Claims" }).waitFor();
    await phone.page.goForward();
    await phone.sees(VIN);
    assert.equal(await phone.page.getByText("VIN or licence plate is missing.").count(), 0);
  });

  it("has it all, encrypted, after the browser is closed and opened again", async () => {
    await phone.close();
    await (await phone.open()).goto("/field#/outbox");
    await phone.sees("4 items to send");
    assert.equal(await phone.page.getByText("Status:Queued").count(), 4);
    for (const secret of [VIN, "Brightwater"]) {
      assert.deepEqual(await phone.storage(secret), { files: 2, readable: false });
    }
    await check("outbox-queued");
  });

  it("comes back through a connection that drops mid-upload, and the server ends with one claim and one copy of each file", async () => {
    let [cuts, lost] = [0, 0];
    phone.network.log.length = 0;
    phone.network.mischief = ({ method, url, headers }) => {
      if (method === "PATCH" && Number(headers["upload-offset"]) > 100_000 && cuts++ < 3) return "cut";
      return method === "PUT" && url.includes("uploadId=upl_") && lost++ < 2 ? "deaf" : undefined;
    };
    phone.network.mode = "up";
    await phone.sees("Everything is sent");
    await check("outbox-synced");

    const { log } = phone.network;
    assert.equal(log.filter(({ mischief }) => mischief === "cut").length, 3);
    assert.equal(
      log.filter(({ method, headers }) => method === "PATCH" && headers["upload-offset"] === "0").length,
      2,
      "no file started over",
    );
    assert.ok(
      log.filter(({ method }) => method === "PATCH").every(({ headers }) =>
        headers.referer.endsWith("/service-worker.js")
      ),
    );
    assert.equal((await phone.storage()).files, 0);

    const [{ id }, ...others] = (await phone.office.get("/claims")).data;
    const claim = await phone.office.claimWhen(id, ({ evidence }) => evidence.every(({ state }) => state === "read"));
    assert.deepEqual([others, claim.evidence.map(({ role }) => role)], [[], ["message", "upload", "upload"]]);
    const [, shot, picked] = claim.evidence;
    assert.deepEqual((await phone.office.call("GET", `/evidence/${picked.id}/original`)).bytes, new Uint8Array(dent));
    assert.equal(sha256((await phone.office.call("GET", `/evidence/${shot.id}/original`)).bytes), shot.sha256);
    assert.deepEqual(shot.candidates.filter(({ value }) => value === VIN).map(({ origin }) => origin), [
      "device",
      "reader",
    ]);
    await phone.office.ok("PUT", `/claims/${id}/pin`, { position: { latitude: 39.9612, longitude: -82.999 } });
    const seals = (await phone.office.get(`/claims/${id}`)).evidence.map(({ seal }) => `${seal.device} ${seal.place}`);
    assert.deepEqual(seals, ["valid no_position", "valid inside", "valid no_position"]);
    assert.deepEqual([factOf(claim, "vin").status, shot.onDevice.shot.trigger, claim.photoConsent.given], [
      "accepted",
      "auto",
      true,
    ]);
  });

  it("in bad light prompts for more, fuses a burst when one frame is not enough, and lets the VIN be typed", async () => {
    await phone.close();
    await (await phone.open(dimFrames(scene, 10, 45))).goto("/field");
    await phone.tap("New claim");
    await phone.tap("Camera");
    await phone.tap("They agree");
    await phone.sees("It is too dark. Add light");
    await check("camera-dark");
    await phone.tap("Take photo");
    await phone.sees("Fusing a burst");
    await phone.picture("camera-fusing");
    await result().getByRole("button", { name: "Retake" }).waitFor({ timeout: 120_000 });
    await check("camera-after-burst");
    await result().getByRole("button", { name: /^(Correct|Type it)$/ }).click();
    await phone.page.getByRole("textbox", { name: "VIN" }).fill("1HGCV1F32LA518277");
    await phone.sees("The check digit does not agree");
    await check("typing");
    await phone.page.getByRole("textbox", { name: "VIN" }).fill(VIN);
    await phone.tap("Save");

    const claim = await eventually(async () =>
      (await phone.office.get("/claims")).data.find((one) => factOf(one, "vin")?.origin === "person")
    );
    const { checks } = await phone.office.get(`/evidence/${claim.evidence[0].id}/proof`);
    assert.deepEqual(checks.filter(({ name }) => name === "device" || name === "burst").map(({ code }) => code), [
      "device_valid",
      "frames_in_order",
    ]);
    assert.deepEqual(claim.evidence.map(({ mediaType, onDevice }) => [mediaType, onDevice.shot.frames]), [[
      "application/vnd.claimflow.burst+zip",
      8,
    ]]);
  });
});
