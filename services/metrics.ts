import { count, isNull, min, sql } from "drizzle-orm";
import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Database } from "../db/database.ts";
import { messages } from "../db/schema/messaging.ts";
import { jobs } from "../db/schema/work.ts";

/** What an operator watches. No label names a workspace, a claim or a person. */
export interface Metrics {
  request(labels: { method: string; route: string; status: number }, seconds: number): void;
  job(labels: { kind: string; outcome: "done" | "failed" }): void;
  /** In Prometheus's text format. */
  render(): Promise<{ text: string; contentType: string }>;
}

export function createMetrics(db: Database, now: () => Date): Metrics {
  const registry = new Registry();
  const named = (name: string, help: string) => ({ name: `claimflow_${name}`, help, registers: [registry] });
  const requests = new Histogram({
    ...named("http_request_duration_seconds", "Time to answer a request."),
    labelNames: ["method", "route", "status"],
  });
  const attempts = new Counter({
    ...named("job_attempts_total", "Attempts at background jobs."),
    labelNames: ["kind", "outcome"],
  });
  const backlog = new Gauge({
    ...named("jobs", "Background jobs that wait, or were given up on."),
    labelNames: ["kind", "state"],
  });
  const delay = new Gauge(named("job_delay_seconds", "How long the job that is longest due has waited."));
  const unsent = new Gauge({
    ...named("messages_unsent", "Messages that have not gone."),
    labelNames: ["channel", "status"],
  });
  const memory = new Gauge(named("resident_memory_bytes", "The server process's memory, without its readers'."));
  new Gauge(named("start_time_seconds", "When the server started.")).set(now().getTime() / 1000);

  async function look(): Promise<void> {
    const dead = sql<number>`${isNull(jobs.availableAt)}`;
    const waiting = await db.sql.select({ kind: jobs.kind, dead, total: count(), due: min(jobs.availableAt) }).from(
      jobs,
    ).groupBy(jobs.kind, dead);
    const stuck = await db.sql.select({ channel: messages.channel, status: messages.status, total: count() }).from(
      messages,
    )
      .where(sql`${messages.status} IN ('queued', 'waiting', 'failed')`).groupBy(messages.channel, messages.status);
    backlog.reset();
    unsent.reset();
    for (const { kind, dead, total } of waiting) backlog.set({ kind, state: dead ? "dead" : "waiting" }, total);
    for (const { total, ...labels } of stuck) unsent.set(labels, total);
    delay.set(Math.max(0, ...waiting.flatMap(({ due }) => (due ? [(now().getTime() - Date.parse(due)) / 1000] : []))));
    memory.set(Deno.memoryUsage().rss);
  }

  return {
    request: (labels, seconds) => requests.observe(labels, seconds),
    job: (labels) => attempts.inc(labels),
    async render() {
      await look();
      return { text: await registry.metrics(), contentType: registry.contentType };
    },
  };
}
