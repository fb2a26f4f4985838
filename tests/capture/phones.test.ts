import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { openVault } from "../../db/vault.ts";
import { issuePhoneCertificates } from "../../services/access/phone-certificates.ts";
import { eventually } from "../harness/client.ts";
import { startServer } from "../harness/server.ts";

const PHONES = { CLAIMFLOW_PHONE_HOST: "127.0.0.1", CLAIMFLOW_PHONE_PORT: "0" };

async function fetchTrusting(authority, url) {
  using client = Deno.createHttpClient({ caCerts: [authority] });
  return await (await fetch(url, { client })).text();
}

describe("HTTPS for phones", () => {
  it("serves the field app to a client that trusts the authority, which lasts across restarts", async () => {
    let server = await startServer(undefined, PHONES);
    const origin = async () => (await eventually(() => server.output().match(/Phones reach it at (https:[^;]+)/)))[1];
    try {
      const authority = await (await fetch(`${server.url}/phone/authority.crt`)).text();
      await assert.rejects(fetch(`${await origin()}/field`));
      await server.stop();
      server = await startServer(server.dataFolder, PHONES);
      assert.match(await fetchTrusting(authority, `${await origin()}/field`), /field\.webmanifest/);
    } finally {
      await server.remove();
    }
  });

  it("has an authority that cannot vouch for a public address", async () => {
    const folder = await Deno.makeTempDir();
    // The certificate names a public address too, but is only ever served and fetched on loopback.
    const { authority, cert, key } = await issuePhoneCertificates(
      await openVault(folder),
      ["127.0.0.1", "192.0.2.1"],
      new Date(),
    );
    const server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, cert, key, onListen() {} },
      () => new Response("trusted"),
    );
    const failure = await fetchTrusting(authority, `https://127.0.0.1:${server.addr.port}`).catch((error) =>
      `${error.message} ${error.cause}`
    );
    await Promise.all([server.shutdown(), Deno.remove(folder, { recursive: true })]);
    assert.match(failure, /NameConstraintViolation/);
  });
});
