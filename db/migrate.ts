import type { Client } from "@libsql/client";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { shippedPath } from "../paths.ts";

interface Migration {
  name: string;
  hash: string;
  statements: string[];
}

function readMigrations(folder: string): Migration[] {
  return readdirSync(folder).filter((name) => name.endsWith(".sql")).sort().map((name) => {
    const text = readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
    const hash = createHash("sha256").update(text).digest("hex");
    return { name, hash, statements: text.split("--> statement-breakpoint").filter((part) => part.trim()) };
  });
}

async function pending(client: Client, known: Migration[]): Promise<Migration[]> {
  const { rows } = await client.execute("SELECT name, hash FROM migrations");
  for (const { name, hash } of rows) {
    const migration = known.find((one) => one.name === name);
    if (!migration) {
      throw new Error(`This data was saved by a newer ClaimFlow (migration ${name}). Upgrade to open it.`);
    }
    if (migration.hash !== hash) throw new Error(`Migration ${name} differs from the one applied to this database.`);
  }
  return known.filter(({ name }) => !rows.some((row) => row.name === name));
}

/**
 * Applies every migration that the database lacks, each atomically. Drizzle's own migrator goes by timestamp, and
 * would skip one that arrived late from another branch; this one goes by name, and checks the hashes of the rest.
 */
export async function migrate(client: Client, folder: string = shippedPath("db/migrations")): Promise<void> {
  await client.execute("CREATE TABLE IF NOT EXISTS migrations (name TEXT PRIMARY KEY, hash TEXT NOT NULL)");
  const known = readMigrations(folder);
  for (const { name, hash, statements } of await pending(client, known)) {
    try {
      await client.migrate([{ sql: "INSERT INTO migrations VALUES (?, ?)", args: [name, hash] }, ...statements]);
    } catch (error) {
      // Another process, started at the same moment, may have applied it first.
      if ((await pending(client, known)).some((migration) => migration.name === name)) throw error;
    }
  }
}
