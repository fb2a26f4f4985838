import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { afterEach, describe, it } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import type { OnProgress, Reading, ReadOptions } from "../../domain/evidence/reading.ts";
import { shippedPath } from "../../paths.ts";
import { createComputePool, type PoolSettings } from "../../workers/compute-pool.ts";
import type { ComputePool } from "../../workers/compute-protocol.ts";

const OPTIONS: ReadOptions = { locale: "en-US", currency: "USD", referenceDate: "2026-03-20" };
let pool: ComputePool;

function start(settings: Partial<PoolSettings> = {}): void {
  pool = createComputePool({ size: 1, entry: shippedPath("tests/fixtures/faulty-compute.ts"), ...settings });
}

function read(name: string, onProgress?: OnProgress): Promise<Reading> {
  return pool.read({ name, bytes: new Uint8Array() }, OPTIONS, onProgress);
}

/** Whether a process ends within ten seconds. One that has ended but is not yet reaped counts. */
async function ends(pid: string): Promise<boolean> {
  const isRunning = (): boolean => {
    try {
      Deno.kill(Number(pid), 0);
      return Deno.build.os !== "linux" || !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
    } catch {
      return false;
    }
  };
  for (let tries = 0; tries < 200 && isRunning(); tries++) await sleep(50);
  return !isRunning();
}

describe("the compute pool", () => {
  afterEach(() => pool.close());

  it("carries a large file to a worker and back unchanged", async () => {
    start();
    const bytes = new Uint8Array(randomBytes(5_000_000));
    const { attachments } = await pool.read({ name: "chatter", bytes }, OPTIONS);
    assert.ok(Buffer.from(bytes).equals(attachments?.[0]?.bytes ?? new Uint8Array()));
  });

  it("shares many files among no more workers than its size", async () => {
    start({ size: 2 });
    const readings = await Promise.all(Array.from({ length: 12 }, (_, index) => read(`file ${index}`)));
    assert.equal(new Set(readings.map(({ text }) => text)).size, 2);
    assert.equal(readings[7]?.attachments?.[0]?.name, "file 7");
  });

  it("blames a hang on its file, and reads the next in a fresh worker", async () => {
    start({ timeoutMs: 3000 });
    const [before, hung, after] = await Promise.all([read("first"), read("hang"), read("next")]);
    assert.equal(hung.error?.code, "reader_timeout");
    assert.equal(after.error, undefined);
    assert.notEqual(after.text, before.text);
    assert.ok(await ends(before.text));
  });

  it("blames a crash on its file, and reads the next", async () => {
    start();
    const [crashed, after] = await Promise.all([read("crash"), read("next")]);
    assert.equal(crashed.error?.code, "reader_crashed");
    assert.equal(after.error, undefined);
  });

  it("ends a reader that passes the memory limit, and names the limit", async () => {
    start({ memoryBytes: 400 * 2 ** 20 });
    const { error } = await read("hoard");
    assert.equal(error?.code, "reader_crashed");
    assert.match(error.message, /400 MB of memory/);
  });

  it("lets a long file outlast the time limit while it makes progress", async () => {
    start({ timeoutMs: 3000 });
    const pages: number[] = [];
    assert.equal((await read("slow", (done) => pages.push(done))).error, undefined);
    assert.deepEqual(pages, [1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it("gives a worker no permission to connect, write or run, and none of the server's settings", async () => {
    start();
    Deno.env.set("CLAIMFLOW_POOL_TEST", "private");
    assert.doesNotMatch((await read("environment")).text, /CLAIMFLOW_POOL_TEST/);
    assert.match((await read("permissions")).text, /^((prompt|denied),?){4}$/);
  });

  it("throws a preview's own error", async () => {
    start();
    const file = { name: "locked", bytes: new Uint8Array() };
    await assert.rejects(pool.preview({ file, page: 1, maxSide: 64, format: "jpeg" }), { code: "encrypted_file" });
  });

  it("ends an idle worker, and starts another when needed", async () => {
    start({ idleMs: 50 });
    assert.ok(await ends((await read("first")).text));
    assert.equal((await read("next")).error, undefined);
  });

  it("rejects running and waiting work when closed, without blaming the files", async () => {
    start();
    const outcomes = await Promise.allSettled([read("hang", () => void pool.close()), read("waiting")]);
    assert.deepEqual(outcomes.map(({ status }) => status), ["rejected", "rejected"]);
  });

  it("leaves no worker behind when its parent is killed, even one that is spinning", async () => {
    start();
    const args = ["run", "-A", shippedPath("tests/fixtures/hung-parent.ts")];
    const parent = new Deno.Command(Deno.execPath(), { args, stdout: "piped" }).spawn();
    const output = parent.stdout.getReader();
    const worker = new TextDecoder().decode((await output.read()).value).trim();
    parent.kill("SIGKILL");
    await Promise.all([parent.status, output.cancel()]);
    assert.match(worker, /^\d+$/);
    assert.ok(await ends(worker));
  });
});
