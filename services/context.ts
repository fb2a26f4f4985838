import type { BlobStore } from "../db/blobs.ts";
import type { Database } from "../db/database.ts";
import type { Tenant } from "../db/schema/access.ts";
import type { Turns } from "../db/turns.ts";
import type { Vault } from "../db/vault.ts";
import { type Actor, SYSTEM } from "../domain/access/decision.ts";
import type { Preferences } from "../domain/access/people.ts";
import type { Vehicle } from "../domain/facts/vin.ts";
import type { Settings } from "../domain/messaging/connections.ts";
import type { ComputePool } from "../workers/compute-protocol.ts";
import type { Identity } from "./access/identity.ts";
import type { PlateProvider } from "./capture/plate-provider.ts";
import type { AccessLog } from "./ledger/access-log.ts";
import type { LlmProvider } from "./llm/provider.ts";
import type { Outbound } from "./messaging/outbound.ts";
import type { Metrics } from "./metrics.ts";
import type { Pulse } from "./pulse.ts";
import type { RulesetCache } from "./rulesets/rulesets.ts";
import type { TimestampAuthority } from "./seals/timestamps.ts";
import type { Throttle } from "./throttle.ts";

/** What one running app is made of. `platform.ts` builds it; nothing is global. */
export interface Platform {
  db: Database;
  blobs: BlobStore;
  vault: Vault;
  compute: ComputePool;
  vehicles: { decode(vin: string): Vehicle };
  identity: Identity;
  /** Absent until the operator sets one up. */
  plateProvider?: PlateProvider;
  /** Likewise. */
  llm?: LlmProvider;
  timestamps?: TimestampAuthority;
  geocoderUrl?: string;
  /** Where people reach the server, for links in messages. Until the operator says, it is where the server listens. */
  site: { origin: string; isPublic: boolean };
  /** The operator's mail server, for workspaces with none of their own, and the domain of the claims mailbox. */
  mail: { smtp?: Settings["smtp"]; domain?: string };
  twilioUrl: string;
  outbound: Outbound;
  metrics: Metrics;
  rulesetCache: RulesetCache;
  accessLog: AccessLog;
  /** Codes that were asked for, and tried, at share links and reveals. */
  codeAttempts: Throttle;
  pulse: Pulse;
  /** Commits that lost a race try again here, one at a time. */
  retries: Turns;
  /** Previews being drawn, so that two viewers of one page share the work. */
  drawing: Map<string, Promise<string>>;
  now(): Date;
  /** Reports a fault of ours to the operator. */
  report(what: string, error: unknown): void;
}

/** Who is asking, and in which workspace. Every use case takes one. */
export interface Context extends Platform {
  tenant: Tenant;
  actor: Actor;
  preferences?: Partial<Preferences>;
  /** Set if the workspace's own identity provider let the person in, which proves nothing to any other workspace. */
  vouched?: boolean;
  /** The purpose that this one request names, in place of the actor's own. */
  declared?: string;
  /** Set when the request carries an `Idempotency-Key`. */
  idempotency?: { key: string; fingerprint: string };
}

/** The context of ClaimFlow's own work in a workspace. */
export function asSystem(platform: Platform, tenant: Tenant): Context {
  return { ...platform, tenant, actor: SYSTEM, preferences: undefined, idempotency: undefined };
}
