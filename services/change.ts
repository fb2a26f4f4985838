import { eq } from "drizzle-orm";
import type { Statement } from "../db/database.ts";
import { newId } from "../db/ids.ts";
import { type ClaimRow, claims, nextInWorkspace } from "../db/schema/claims.ts";
import { events } from "../db/schema/ledger.ts";
import { jobs } from "../db/schema/work.ts";
import { type Actor, SYSTEM } from "../domain/access/decision.ts";
import type { Head } from "../domain/ledger/chain.ts";
import { type EventType, type LedgerEvent, type Payloads, WORKSPACE_STREAM } from "../domain/ledger/events.ts";
import { type JobKind, JOBS } from "../domain/work/jobs.ts";
import type { Context } from "./context.ts";
import { headOf, nextEntry } from "./ledger/streams.ts";
import { JOBS_TOPIC } from "./pulse.ts";

export type Recorder = <T extends EventType>(type: T, payload: Payloads[T]) => void;

export type ClaimEntry = LedgerEvent & { claim: ClaimRow; actor: Actor; sequence: number };

/** What a use case means to write: its state, its ledger entries and its jobs. `commit` writes it all or none. */
export class Change {
  readonly at: string;
  /** Who is told once it is written. */
  readonly topics = new Set<string>();
  /** What it has recorded on claims, in order. */
  readonly entries: ClaimEntry[] = [];
  #ctx: Context;
  readonly #statements: Statement[] = [];
  readonly #claims = new Set<ClaimRow>();

  constructor(ctx: Context) {
    this.#ctx = ctx;
    this.at = ctx.now().toISOString();
  }

  /** Makes the rest of the change the act of someone who only became known within it, and gives their context. */
  actAs(actor: Actor): Context {
    return this.#ctx = { ...this.#ctx, actor };
  }

  write(...statements: Statement[]): void {
    for (const statement of statements) this.#statements.push(statement);
  }

  /**
   * Adds an entry to a claim's stream, after the version that was loaded; if anyone else has added one since, the
   * commit starts over. The claim's row is saved as it stands when the use case ends.
   */
  record<T extends EventType>(claim: ClaimRow, type: T, payload: Payloads[T], actor: Actor = this.#ctx.actor): void {
    const head = this.#append(claim.id, { sequence: claim.version, hash: claim.headHash }, type, payload, actor);
    Object.assign(claim, { version: head.sequence, headHash: head.hash, updatedAt: this.at });
    this.#claims.add(claim);
    this.topics.add(claim.id).add(claim.tenantId);
    // The checker cannot see that a type and its own payload make one member of the union.
    this.entries.push({ type, payload, claim, actor, sequence: head.sequence } as ClaimEntry);
  }

  /** Records what the rules did, as ClaimFlow's own act, whoever set it off. */
  conclude<T extends EventType>(claim: ClaimRow, type: T, payload: Payloads[T]): void {
    this.record(claim, type, payload, SYSTEM);
  }

  /** Whether this change has recorded anything on a claim. */
  touches(claim: ClaimRow): boolean {
    return this.#claims.has(claim);
  }

  /** Opens the workspace's stream. Call it before loading state, so that the lock covers what is loaded. */
  async workspace(): Promise<Recorder> {
    let head = await headOf(this.#ctx.db, this.#ctx.tenant.id, WORKSPACE_STREAM);
    return (type, payload) => {
      head = this.#append(WORKSPACE_STREAM, head, type, payload, this.#ctx.actor);
    };
  }

  enqueue(kind: JobKind, subject: string, afterMs = 0): void {
    const { db, tenant } = this.#ctx;
    const job = { id: newId("job"), tenantId: tenant.id, kind, subject, priority: JOBS[kind].priority };
    const availableAt = new Date(Date.parse(this.at) + afterMs).toISOString();
    this.write(db.sql.insert(jobs).values({ ...job, availableAt, createdAt: this.at }));
    this.topics.add(JOBS_TOPIC);
  }

  statements(): Statement[] {
    const { db, tenant } = this.#ctx;
    const saves = [...this.#claims].map(({ id, serial: _assignedByTheDatabase, ...claim }) =>
      db.sql.update(claims).set({ ...claim, changePosition: nextInWorkspace(claims.changePosition, tenant.id) }).where(
        eq(claims.id, id),
      )
    );
    return [...this.#statements, ...saves];
  }

  #append(stream: string, head: Head, type: EventType, payload: object, actor: Actor): Head {
    const { db, tenant } = this.#ctx;
    const entry = nextEntry(head, { tenantId: tenant.id, stream, type, actorId: actor.id, at: this.at }, payload);
    this.write(db.sql.insert(events).values(entry));
    return entry;
  }
}
