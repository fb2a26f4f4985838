import { join } from "node:path";
import { addressOf, type Config } from "./config.ts";
import { openBlobFolder } from "./db/blobs.ts";
import { openDatabase } from "./db/database.ts";
import { createTurns } from "./db/turns.ts";
import { openVault } from "./db/vault.ts";
import { rootCause } from "./domain/faults.ts";
import { withoutSecrets } from "./domain/privacy/mask.ts";
import { loadVehicleCatalog } from "./readers/vehicle/catalog.ts";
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
import { createThrottle } from "./services/throttle.ts";
import { createComputePool } from "./workers/compute-pool.ts";

export type PlatformParts = Partial<Pick<Platform, "now" | "report" | "compute">>;

function reportToConsole(what: string, error: unknown): void {
  console.error(`${new Date().toISOString()} ${what}: ${withoutSecrets(rootCause(error).stack ?? "")}`);
}

/** Opens the data folder, migrating it if need be, and gives all that services work with. A command needs no more. */
export async function openPlatform(config: Config, parts: PlatformParts = {}): Promise<Platform> {
  const { now = () => new Date(), report = reportToConsole } = parts;
  await Deno.mkdir(config.dataFolder, { recursive: true, mode: 0o700 });
  const vault = await openVault(join(config.dataFolder, "keys"));
  const db = await openDatabase(join(config.dataFolder, "claimflow.db"));
  return {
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
    codeAttempts: createThrottle({ most: 5, windowMs: 15 * 60_000, now }),
    rulesetCache: {},
    pulse: createPulse(),
    retries: createTurns(),
    drawing: new Map(),
  };
}

/** `working` is awaited once the readers have stopped, and before the database closes. */
export async function closePlatform({ compute, accessLog, db }: Platform, working?: Promise<void>): Promise<void> {
  await compute.close();
  await working;
  await accessLog.flush();
  db.close();
}
