import assert from "node:assert/strict";
import { utf8 } from "../fixtures/reports.ts";
import { reportForm } from "./client.ts";
import { startServer } from "./server.ts";

/**
 * Sends reports from several senders without pause, and kills the server once each count of them has been
 * acknowledged. Then checks that every acknowledged file is whole and gets read, and that none was doubled.
 */
export async function crashAndRecover(rounds) {
  let server = await startServer();
  try {
    const { key } = await server.keyFor("acme", "admin");
    const [sent, acknowledged] = [[], new Map()];
    const send = async (number) => {
      const form = reportForm({ files: { "notice.txt": utf8(`Policy number: HO-${number}`) } });
      return (await server.client(key).ok("POST", "/intake", form, { "Idempotency-Key": `report ${number}` })).id;
    };

    for (const count of rounds) {
      const target = acknowledged.size + count;
      let killed;
      await Promise.all(Array.from({ length: 4 }, async () => {
        while (!killed) {
          const number = 500_000 + sent.length;
          sent.push(number);
          await send(number).then((id) => acknowledged.set(number, id), (error) => assert.ok(killed, error));
          if (acknowledged.size >= target) killed ??= server.stop("SIGKILL");
        }
      }));
      await killed;
      server = await startServer(server.dataFolder);
    }

    const api = server.client(key);
    for (const [number, id] of acknowledged) {
      const claim = await api.claimWhen(id, ({ queue }) => queue);
      assert.equal(claim.facts[0].value, `HO-${number}`);
      assert.deepEqual(
        (await api.call("GET", `/evidence/${claim.evidence[0].id}/original`)).bytes,
        utf8(`Policy number: HO-${number}`),
      );
      assert.equal((await api.ok("POST", `/claims/${id}/events/verify`)).valid, true);
    }
    // Senders that got no answer try again. Whether or not their first try landed, each ends with one claim.
    for (const number of sent.filter((one) => !acknowledged.has(one))) await send(number);
    assert.equal(Number((await api.get("/claims?limit=1")).data[0].number.slice(-6)), sent.length);
  } finally {
    await server.remove();
  }
}
