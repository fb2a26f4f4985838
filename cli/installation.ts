import { readConfig } from "../config.ts";
import type { Platform } from "../services/context.ts";

/** Opens the data folder for one command, beside a running server or without one. */
export async function withPlatform<T>(use: (platform: Platform) => Promise<T>): Promise<T> {
  const config = readConfig(Deno.env.toObject());
  const { openApp } = await import("../main.ts");
  const app = await openApp(config);
  return await use(app.platform).finally(() => app.close());
}
