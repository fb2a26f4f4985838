import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { crashAndRecover } from "../harness/crash.ts";
import { eventually } from "../harness/client.ts";
import { claimflow, startServer } from "../harness/server.ts";

describe("the server as a process", () => {
  it("after kill -9 has every acknowledged file, and reads it", () => crashAndRecover([12]));

  it("prints only a key, beside a running server, and stops cleanly", async () => {
    const server = await startServer();
    try {
      assert.equal((await fetch(`${server.url}/readyz`).then((answer) => answer.json())).status, "ready");
      const create = () => claimflow(server.dataFolder, "key", "create", "--tenant", "acme", "--role", "adjuster");
      for (const { stdout, stderr } of await Promise.all([create(), create()])) {
        assert.match(stdout, /^cf_[0-9a-f]{48}\n$/);
        assert.equal(stderr, "");
        const me = await server.client(stdout.trim()).get("/me");
        assert.deepEqual([me.role, me.workspace.name], ["adjuster", "acme"]);
      }
      await assert.rejects(
        claimflow(server.dataFolder, "key", "create", "--tenant", "a b", "--role", "admin"),
        /lower-case letters/,
      );
      await assert.rejects(startServer(server.dataFolder, { PORT: new URL(server.url).port }), /is in use/);
      await eventually(() => server.output().includes("/setup/"));
      assert.deepEqual([await server.stop(), server.errors()], [0, ""]);
    } finally {
      await server.remove();
    }
  });
});
