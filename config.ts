import { resolve } from "node:path";
import { z } from "zod";
import { parse } from "./domain/parse.ts";

export interface Config {
  host: string;
  port: number;
  /** Holds the database, blobs and keys. */
  dataFolder: string;
  /** The address that people use, if it is not the one listened on. */
  publicUrl?: string;
  /** How many files are read at once. The pool chooses if this is not set. */
  readers?: number;
}

const Settings = z.object({
  HOST: z.string().default("127.0.0.1"),
  PORT: z.coerce.number("Give a port number.").int().min(0).max(65_535).default(8000),
  CLAIMFLOW_DATA: z.string().default("./data"),
  CLAIMFLOW_URL: z.url({ protocol: /^https?$/, error: "Give an address such as https://claims.example.com." })
    .optional(),
  CLAIMFLOW_READERS: z.coerce.number("Give a number.").int().min(1).max(64).optional(),
});

/** Reads the settings from environment variables. An empty variable counts as not set. */
export function readConfig(environment: Record<string, string>): Config {
  const settings = parse(Settings, Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
  return {
    host: settings.HOST,
    port: settings.PORT,
    dataFolder: resolve(settings.CLAIMFLOW_DATA),
    publicUrl: settings.CLAIMFLOW_URL && new URL(settings.CLAIMFLOW_URL).origin,
    readers: settings.CLAIMFLOW_READERS,
  };
}
