/** The composition root: a platform, the routes on it, and its jobs. */
import type { Config } from "./config.ts";
import { closePlatform, openPlatform, type PlatformParts } from "./platform.ts";
import { createHttpApp, type HttpApp, type Pages } from "./routes/_app.ts";
import type { Host } from "./routes/_env.ts";
import type { Platform } from "./services/context.ts";
import { runJobs } from "./workers/job-runner.ts";

export interface App {
  platform: Platform;
  http: HttpApp;
  host: Host;
  /** Starts the background work. */
  startJobs(): void;
  /** Ends open streams and waiting requests, so that a server can drain. */
  stop(): void;
  close(): Promise<void>;
}

export interface Parts extends PlatformParts {
  /** The pages need the bundler; without them the app is its API. */
  pages?: Pages;
}

export async function openApp(config: Config, { pages, ...parts }: Parts = {}): Promise<App> {
  const platform = await openPlatform(config, parts);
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
      await closePlatform(platform, jobs);
    },
  };
}
