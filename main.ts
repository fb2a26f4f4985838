/** The composition root: the one place that knows how the parts of a running ClaimFlow fit together. */
import { join } from "node:path";
import { addressOf, type Config } from "./config.ts";
import { openBlobFolder } from "./db/blobs.ts";
import { openDatabase } from "./db/database.ts";
import { createTurns } from "./db/turns.ts";
import { openVault } from "./db/vault.ts";
import { rootCause } from "./domain/faults.ts";
import { loadVehicleCatalog } from "./readers/vehicle/catalog.ts";
import { createHttpApp, type HttpApp, type Pages } from "./routes/_app.ts";
import type { Host } from "./routes/_env.ts";
import { createIdentity } from "./services/access/identity.ts";
import { createPlateProvider } from "./services/capture/plate-provider.ts";
import type { Platform } from "./services/context.ts";
import { createAccessLog } from "./services/ledger/access-log.ts";
import { createAnthropicProvider } from "./services/llm/anthropic.ts";
import { createOpenAiProvider } from "./services/llm/openai.ts";
import { createOutbound } from "./services/messaging/outbound.ts";
import { createMetrics } from "./services/metrics.ts";
import { createPulse } from "./services/pulse.ts";
import { loadTimestampAuthority } from "./services/seals/timestamps.ts";
import { createComputePool } from "./workers/compute-pool.ts";
import { runJobs } from "./workers/job-runner.ts";

export interface App {
  platform: Platform;
  http: HttpApp;
  host: Host;
  /** Starts the background work. A command that only needs the database leaves it off. */
  startJobs(): void;
  /** Ends open streams and waiting requests, so that a server can drain. */
  stop(): void;
  close(): Promise<void>;
}

export interface Parts extends Partial<Pick<Platform, "now" | "report" | "compute">> {
  /** The pages need the bundler; without them the app is its API. */
  pages?: Pages;
}

function reportToConsole(what: string, error: unknown): void {
  console.error(`${new Date().toISOString()} ${what}: ${rootCause(error).stack}`);
}

/** Opens the data folder, migrating it if need be, and builds an app on it. */
export async function openApp(config: Config, parts: Parts = {}): Promise<App> {
  const { now = () => new Date(), report = reportToConsole, pages } = parts;
  await Deno.mkdir(config.dataFolder, { recursive: true, mode: 0o700 });
  const vault = await openVault(join(config.dataFolder, "keys"));
  const db = await openDatabase(join(config.dataFolder, "claimflow.db"));
  const platform: Platform = {
    db,
    vault,
    now,
    report,
    blobs: await openBlobFolder(join(config.dataFolder, "blobs")),
    compute: parts.compute ?? createComputePool(config.readers ? { size: config.readers } : {}),
    vehicles: await loadVehicleCatalog(),
    identity: createIdentity(db, vault.derive("sessions"), config.publicUrl ?? "http://localhost", now),
    accessLog: createAccessLog(db, report),
    plateProvider: config.plateProvider && createPlateProvider(config.plateProvider),
    timestamps: config.timestamps && await loadTimestampAuthority(config.timestamps),
    geocoderUrl: config.geocoderUrl,
    llm: config.llm &&
      (config.llm.provider === "anthropic" ? createAnthropicProvider : createOpenAiProvider)(config.llm),
    site: { origin: addressOf(config), isPublic: Boolean(config.publicUrl) },
    mail: { smtp: config.smtp, domain: config.mailbox?.domain },
    twilioUrl: config.twilioUrl ?? "https://api.twilio.com",
    outbound: createOutbound(config.allowPrivate ?? []),
    metrics: createMetrics(db, now),
    rulesetCache: {},
    pulse: createPulse(),
    retries: createTurns(),
    drawing: new Map(),
  };
  const stopping = new AbortController();
  const host = { platform, publicUrl: config.publicUrl, metricsToken: config.metricsToken, stopping: stopping.signal };
  let jobs: Promise<void> | undefined;

  return {
    platform,
    host,
    http: createHttpApp(host, pages),
    startJobs: () => void (jobs ??= runJobs(platform, stopping.signal)),
    stop: () => stopping.abort(),
    async close(): Promise<void> {
      stopping.abort();
      await platform.compute.close();
      await jobs;
      await platform.accessLog.flush();
      db.close();
    },
  };
}
