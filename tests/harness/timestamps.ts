import { run } from "../fixtures/seals.ts";

const CONFIG = `[tsa]
default_tsa = test
[test]
serial = serial
signer_cert = tsa.pem
signer_key = tsa.key
signer_digest = sha256
default_policy = 1.2.3.4.1
digests = sha256
ess_cert_id_alg = sha256
`;

/** A real `openssl ts` authority with a root of its own, served on a free port. */
export async function startAuthority() {
  const cwd = await Deno.makeTempDir({ prefix: "claimflow-tsa-" });
  const openssl = (line, ...more) => run("openssl", [...line.split(" "), ...more], { cwd });
  await Deno.writeTextFile(`${cwd}/tsa.cnf`, CONFIG);
  const certify = "req -x509 -newkey rsa:2048 -nodes -days 36500";
  await openssl(`${certify} -keyout root.key -out root.pem -subj`, "/CN=Test Root");
  const usage = "-addext extendedKeyUsage=critical,timeStamping -addext basicConstraints=CA:FALSE";
  await openssl(
    `${certify} -keyout tsa.key -out tsa.pem -CA root.pem -CAkey root.key ${usage} -subj`,
    "/CN=Test Authority",
  );

  const authority = { cwd, openssl, down: false };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    await Deno.writeFile(`${cwd}/query`, await request.bytes());
    if (authority.down) return new Response("Down for maintenance", { status: 503 });
    await openssl("ts -reply -config tsa.cnf -queryfile query -out reply");
    return new Response(await Deno.readFile(`${cwd}/reply`));
  });
  return Object.assign(authority, {
    settings: { url: `http://127.0.0.1:${server.addr.port}/`, rootsFile: `${cwd}/root.pem` },
    close: () => server.shutdown().then(() => Deno.remove(cwd, { recursive: true })),
  });
}
