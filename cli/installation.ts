import { readConfig } from "../config.ts";
import type { Platform } from "../services/context.ts";

/** Opens the data folder for one command, beside a running server or without one. */
export async function withPlatform<T>(use: (platform: Platform) => Promise<T>): Promise<T> {
  const config = readConfig(Deno.env.toObject());
  const { closePlatform, openPlatform } = await import("../platform.ts");
  const platform = await openPlatform(config);
  return await use(platform).finally(() => closePlatform(platform));
}
