import { createHash } from "node:crypto";
import { events } from "../db/schema/ledger.ts";
import { GENESIS, type Head } from "../domain/ledger/chain.ts";
import { ACCESS_STREAM } from "../domain/ledger/events.ts";
import { openApp } from "../main.ts";
import { DEFAULT_REGION, ensureWorkspace } from "../services/access/workspaces.ts";
import { asSystem } from "../services/context.ts";
import { checkpointStream } from "../services/ledger/checkpoints.ts";
import { verifyAuditEvents } from "../services/ledger/read.ts";
import { inStream, nextEntry } from "../services/ledger/streams.ts";
import { type Figure, median } from "./benchmark.ts";

const ENTRIES = 10_000;
const ROUNDS = 5;

async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Verifies a stored stream, checkpoints and all. The baseline only reads its rows and hashes each once, natively. */
export default async function ledger(): Promise<Figure[]> {
  const dataFolder = await Deno.makeTempDir();
  const app = await openApp({ host: "127.0.0.1", port: 0, dataFolder });
  const ctx = asSystem(
    app.platform,
    await ensureWorkspace(app.platform, "bench", {
      name: "Bench",
      ...DEFAULT_REGION,
    }, () => {}),
  );
  const { db, tenant } = ctx;
  let head: Head = GENESIS;
  await db.write(Array.from({ length: ENTRIES }, (_, at) => {
    const about = {
      tenantId: tenant.id,
      stream: ACCESS_STREAM,
      type: "access.evidence",
      actorId: "system",
      at: ctx.now().toISOString(),
    } as const;
    const entry = nextEntry(head, about, {
      evidenceId: crypto.randomUUID(),
      claimId: crypto.randomUUID(),
      name: `photo-${at}.jpg`,
      form: "preview",
    });
    head = entry;
    return db.sql.insert(events).values(entry);
  }));
  await checkpointStream(ctx, ACCESS_STREAM);

  async function verify(): Promise<void> {
    const { valid, entries, signed } = await verifyAuditEvents(
      ctx,
      ACCESS_STREAM,
    );
    if (!valid || entries !== ENTRIES || signed !== ENTRIES) {
      throw new Error("The ledger did not verify.");
    }
  }
  async function baseline(): Promise<void> {
    for (
      const row of await db.sql.select().from(events).where(
        inStream(tenant.id, ACCESS_STREAM),
      )
    ) {
      createHash("sha256").update(JSON.stringify(row)).digest();
    }
  }
  const [ours, plain]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await timed(verify));
    plain.push(await timed(baseline));
  }
  await app.close();
  await Deno.remove(dataFolder, { recursive: true });
  return [
    {
      label: "Verify 10,000 stored entries and their checkpoints",
      value: median(ours),
      unit: "ms",
      atMost: 1000,
    },
    {
      label: "Baseline: read them, and hash each once",
      value: median(plain),
      unit: "ms",
    },
  ];
}
