import { decodeJwt } from "jose";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { after, before, describe, it } from "node:test";
import { readStamp } from "../../domain/seals/timestamp.ts";
import { extract } from "../../domain/seals/xmp.ts";
import { checkOf, gist, picture, verifyWith, WITH_OPENSSL } from "../fixtures/seals.ts";
import { sharedApp, startApp } from "../harness/app.ts";
import { eventually } from "../harness/client.ts";
import { startAuthority } from "../harness/timestamps.ts";

async function sealPhoto(api) {
  const { evidence: [{ id }] } = await api.report({ files: { "a.jpg": picture() } });
  return async () => (await api.call("GET", `/evidence/${id}/sealed`)).bytes;
}

describe("signing keys", () => {
  const app = sharedApp();

  it("publishes them to anyone, and keeps the private half encrypted", async () => {
    const { issuer } = await (await app.workspace()).get("/signing-keys");
    const { keys } = await (await app.send(`/api/v1/proof/issuers/${issuer}/jwks.json`)).json();
    const [{ private_key: stored }] = await app.query(
      "SELECT private_key FROM signing_keys WHERE tenant_id = ?",
      issuer,
    );
    const secret = app.platform.vault.decrypt(stored);
    assert.deepEqual([keys.length, keys[0].crv, keys[0].d, secret.length, stored.includes(secret)], [
      1,
      "Ed25519",
      undefined,
      43,
      false,
    ]);
  });

  it("keeps old seals verifying after a rotation, and warns of them after a revocation", async () => {
    const api = await app.workspace();
    const exportAgain = await sealPhoto(api);
    const old = await exportAgain();
    const { keys: [fresh, retired] } = await api.ok("POST", "/signing-keys");
    const recent = await (await sealPhoto(api))();
    const verdicts = async () =>
      await Promise.all(
        [old, await exportAgain(), recent].map(async (bytes) => gist(await verifyWith(app.send, bytes))),
      );
    assert.deepEqual(await verdicts(), ["verified", "verified", "verified"]);
    assert.equal((await verifyWith(app.send, recent)).keyId, fresh.kid);
    await api.ok("DELETE", `/signing-keys/${retired.kid}`);
    assert.deepEqual(await verdicts(), ["warning revoked_key", "warning revoked_key", "verified"]);
    await api.ok("DELETE", `/signing-keys/${fresh.kid}`);
    assert.equal(gist(await verifyWith(app.send, await (await sealPhoto(api))())), "verified");
    assert.equal((await (await api.as("manager")).call("POST", "/signing-keys")).status, 403);
  });
});

describe("time stamps from an openssl authority", WITH_OPENSSL, () => {
  let authority, app;
  before(async () => {
    authority = await startAuthority();
    app = await startApp({ config: { timestamps: authority.settings } });
  });
  after(() => Promise.all([app.close(), authority.close()]));

  it("stamps a seal so that openssl agrees, and so that it outlives its key's revocation", async () => {
    const api = await app.workspace();
    const download = await sealPhoto(api);
    await app.idle();
    const sealed = await download();
    assert.match(
      checkOf(await verifyWith(app.send, sealed), "time").message,
      /“Test Authority” confirms that it existed by 20/,
    );
    const { seal, timestamp } = decodeJwt(extract(sealed).token);
    await Deno.writeTextFile(`${authority.cwd}/seal`, seal);
    await Deno.writeFile(`${authority.cwd}/token`, Buffer.from(timestamp, "base64"));
    assert.match(
      (await authority.openssl("ts -verify -data seal -in token -token_in -CAfile root.pem")).stdout,
      /Verification: OK/,
    );
    assert.equal(await readStamp(timestamp, `${seal} `, app.platform.timestamps.roots), undefined);
    assert.equal((await readStamp(timestamp, seal, [])).rooted, false);

    app.clock.skip(2000);
    await api.ok("DELETE", `/signing-keys/${(await api.get("/signing-keys")).keys[0].kid}`);
    assert.equal(checkOf(await verifyWith(app.send, await download()), "signer").code, "before_revocation");
  });

  it("seals while the authority is down, and stamps once it is back", async () => {
    authority.down = true;
    const download = await sealPhoto(await app.workspace());
    const time = async () => checkOf(await verifyWith(app.send, await download()), "time").code;
    await eventually(() => app.faults.length > 0, "a failed attempt");
    assert.equal(await time(), "server_time");
    authority.down = false;
    await app.idle();
    assert.match(app.faults.splice(0).join(), /gave no stamp \(HTTP 503\)/);
    assert.equal(await time(), "timestamped");
  });
});
