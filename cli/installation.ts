import { type Config, readConfig } from "../config.ts";
import type { Platform } from "../services/context.ts";

/** Opens the data folder for one command, beside a running server or without one. */
export async function withPlatform<T>(use: (platform: Platform, config: Config) => Promise<T>): Promise<T> {
  const config = readConfig(Deno.env.toObject());
  const { openApp } = await import("../main.ts");
  const app = await openApp(config);
  return await use(app.platform, config).finally(() => app.close());
}

/** The address at which people reach the server. */
export function addressOf({ publicUrl, host, port }: Config): string {
  const name = ["0.0.0.0", "::"].includes(host) ? "localhost" : host;
  return publicUrl ?? `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
