import { zipSync } from "fflate";
import { decodeJwt } from "jose";
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { frameChain } from "../../domain/seals/frame-chain.ts";
import { itemOf, sendItem } from "../fixtures/items.ts";
import { notice, POLICY } from "../fixtures/reports.ts";
import { checkOf, gist, picture, signingDevice, taggedPicture, verifyWith } from "../fixtures/seals.ts";
import { sharedApp, startApp } from "../harness/app.ts";

const SITE = { latitude: 39.9612, longitude: -82.9988 };
const north = (meters, accuracyMeters = 5) => ({ ...SITE, latitude: SITE.latitude + meters / 111_195, accuracyMeters });

describe("what a seal says of a capture", () => {
  const app = sharedApp();
  async function open(options) {
    const api = await app.workspace();
    const [device, claim] = [await signingDevice(api, options), { clientId: crypto.randomUUID() }];
    const prove = async ({ evidenceId }) =>
      verifyWith(app.send, (await api.call("GET", `/evidence/${evidenceId}/sealed`)).bytes);
    return {
      api,
      device,
      claim,
      prove,
      shoot: async (how, bytes = picture()) => prove(await device.capture(claim, bytes, how)),
    };
  }

  it("says that an enrolled device signed it, that it waited there, and that the time is the server's own", async () => {
    const proof = await (await open()).shoot();
    assert.equal(gist(proof), "verified");
    assert.match(
      checkOf(proof, "device").message,
      /2025-06-20 04:30:00 UTC by the device's clock, and signed there by an enrolled key.*sealed on upload \d+ days later/,
    );
    assert.match(checkOf(proof, "time").message, /the server's own/);
  });

  it("warns of a wrong clock, an unknown or revoked device, and a statement for other bytes", async () => {
    const { api, device, shoot } = await open();
    const slow = await shoot({ clock: new Date(Date.now() - 3_600_000) });
    assert.deepEqual([gist(slow), checkOf(slow, "device").message.endsWith("60 minutes slow when it was sent.")], [
      "warning clock_skew",
      true,
    ]);
    assert.equal(gist(await shoot({ says: { sha256: "0".repeat(64) } })), "warning bad_device_signature");
    assert.equal(gist(await (await open({ enrolled: false })).shoot()), "warning device_not_enrolled");
    await api.ok("DELETE", `/devices/${device.id}`);
    assert.equal(gist(await shoot()), "warning device_not_enrolled");
  });

  it("flags a nonce or a camera shot that comes twice, but not a file that is picked twice", async () => {
    const { api, device, shoot, prove } = await open();
    const [says, bytes] = [{ nonce: "ab".repeat(16) }, picture()];
    assert.equal(gist(await shoot({ says }, bytes)), "verified");
    assert.equal(gist(await shoot({ says })), "warning replay");
    assert.equal(gist(await shoot({ shot: { trigger: "picked" } }, bytes)), "verified");
    const again = await device.capture({ clientId: crypto.randomUUID() }, bytes);
    assert.equal(gist(await prove(again)), "warning replay");
    assert.equal((await api.get(`/claims/${again.claimId}`)).evidence[0].seal.replay, true);
  });

  it("chains a burst's frames in order", async () => {
    const { api, device, claim, prove } = await open();
    const [a, b] = [picture(), picture()];
    const burst = (...frames) =>
      zipSync(Object.fromEntries(frames.map((frame, at) => [`frame-0${at}.jpg`, frame])), { level: 0 });
    const receipt = await device.capture(claim, burst(a, b), { shot: { frames: 2 } });
    assert.equal(checkOf(await prove(receipt), "burst").code, "frames_in_order");
    const sidecar = new TextDecoder().decode((await api.call("GET", `/evidence/${receipt.evidenceId}/sidecar`)).bytes);
    const { chain } = decodeJwt(decodeJwt(sidecar).seal).burst;
    assert.deepEqual([burst(a, b), burst(b, a), burst(a)].map((other) => frameChain(other).chain === chain), [
      true,
      false,
      false,
    ]);
  });

  it("compares positions with the pin, and never holds a missing or vague one against a photo", async () => {
    const { api, claim, shoot } = await open();
    const placeOf = (position) =>
      shoot({ says: { position } }).then((proof) => `${proof.status} ${checkOf(proof, "place").code}`);
    assert.equal(await placeOf(north(5000)), "verified unknown");
    const { body: { claimId } } = await sendItem(api, itemOf(claim, { kind: "pin", position: SITE }));
    assert.deepEqual((await api.get(`/claims/${claimId}`)).lossPin, { ...SITE, source: "adjuster" });
    const verdicts = [];
    for (const position of [north(190), north(290), north(320), north(900, 2000), undefined]) {
      verdicts.push(await placeOf(position));
    }
    assert.deepEqual(verdicts, [
      "verified inside",
      "verified borderline",
      "warning outside",
      "verified borderline",
      "verified no_position",
    ]);
  });

  it("takes the pin from the policy until someone types one, and a position from the file's metadata", async () => {
    const api = await app.workspace();
    await api.ok("POST", "/policies", { ...POLICY, position: SITE });
    const claim = await api.report({ message: notice(), files: { "a.jpg": await taggedPicture() } });
    const standing = (
      { lossPin, evidence },
    ) => [lossPin.source, evidence.find(({ name }) => name === "a.jpg").seal.place];
    assert.deepEqual(standing(claim), ["policy", "inside"]);
    assert.deepEqual(
      standing(await api.ok("PUT", `/claims/${claim.id}/pin`, { position: { latitude: 0, longitude: 0 } })),
      ["typed", "outside"],
    );
    assert.deepEqual(standing(await api.ok("PUT", `/claims/${claim.id}/pin`, { position: null })), [
      "policy",
      "inside",
    ]);
    assert.equal(gist(await api.get(`/evidence/${claim.evidence.at(-1).id}/proof`)), "warning pin_moved");
    assert.equal(
      (await api.call("PUT", `/claims/${claim.id}/pin`, { position: { latitude: 91, longitude: 0 } })).status,
      422,
    );
    assert.match((await api.call("POST", `/claims/${claim.id}/geocode`)).body.detail, /No geocoder is set up/);
  });

  it("pins a claim with a geocoder, sending the address as text", async () => {
    const asked = [];
    const geocoder = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
      asked.push([...new URL(url).searchParams]);
      return Response.json(asked.length === 1 ? [] : [{ lat: "39.9612", lon: "-82.9988" }]);
    });
    const own = await startApp({ config: { geocoderUrl: `http://127.0.0.1:${geocoder.addr.port}/?q={address}` } });
    try {
      const api = await own.workspace();
      const [{ id }, value] = [await api.report(notice()), "12 Elm St #4 & x=$&"];
      await api.ok("PUT", `/claims/${id}/facts/lossLocation`, { value });
      for (const pin of [null, { ...SITE, source: "geocoder" }]) {
        await api.ok("POST", `/claims/${id}/geocode`);
        await own.idle();
        assert.deepEqual([asked.at(-1), (await api.get(`/claims/${id}`)).lossPin], [[["q", value]], pin]);
      }
    } finally {
      await Promise.all([geocoder.shutdown(), own.close()]);
    }
  });
});
