import { type Client, createClient, LibsqlError } from "@libsql/client";
import type { BatchItem } from "drizzle-orm/batch";
import { drizzle, type LibSQLDatabase } from "drizzle-orm/libsql";
import { pathToFileURL } from "node:url";
import { migrate } from "./migrate.ts";
import { createTurns } from "./turns.ts";

export type Statement = BatchItem<"sqlite">;

export interface Database {
  /** Builds statements, and runs reads. */
  sql: LibSQLDatabase;
  /** The one writer: runs statements as one atomic, durable batch, after every batch before it. */
  write(statements: Statement[]): Promise<void>;
  /** Runs a single write whose answer is needed, in the writer's turn. */
  writeOne<T>(statement: PromiseLike<T>): Promise<T>;
  /** Rewrites the file, so that nothing deleted is left in it. False if a reader kept the log from being emptied. */
  compact(): Promise<boolean>;
  close(): void;
}

/** How long a write waits for another process, such as `claimflow key create`, to finish its own. */
const BUSY_TIMEOUT_MS = 10_000;

function codeOf(error: unknown): string {
  if (error instanceof LibsqlError) return error.extendedCode ?? error.code;
  return error instanceof Error ? codeOf(error.cause) : "";
}

/** Whether a write lost a race for a unique key. */
export function isConflict(error: unknown): boolean {
  return /^SQLITE_CONSTRAINT_(PRIMARYKEY|UNIQUE)$/.test(codeOf(error));
}

/** Drizzle opens batches as deferred transactions, which fail at once if another process wrote since they began. */
function lockingUpFront(client: Client): Client {
  const batch = client.batch.bind(client);
  client.batch = (statements) => batch(statements, "write");
  return client;
}

/** Opens the database file, creating and migrating it as needed. */
export async function openDatabase(path: string): Promise<Database> {
  const client = lockingUpFront(createClient({ url: pathToFileURL(path).href, timeout: BUSY_TIMEOUT_MS }));
  await client.execute("PRAGMA journal_mode = WAL");
  await migrate(client);
  const sql = drizzle(client, { casing: "snake_case" });
  const inTurn = createTurns();

  const writeOne = <T>(statement: () => PromiseLike<T>): Promise<T> =>
    inTurn(async () => {
      try {
        return await statement();
      } catch (error) {
        // A connection that has seen SQLITE_BUSY can keep the write lock for good (libsql-client-ts#352).
        if (codeOf(error).startsWith("SQLITE_BUSY")) client.reconnect();
        throw error;
      }
    });

  return {
    sql,
    async write([first, ...rest]): Promise<void> {
      if (first) await writeOne(() => sql.batch([first, ...rest]));
    },
    writeOne: (statement) => writeOne(() => statement),
    compact: () =>
      writeOne(async () => {
        await client.execute("INSERT INTO search_index (search_index) VALUES ('optimize')");
        await client.execute("VACUUM");
        return (await client.execute("PRAGMA wal_checkpoint(TRUNCATE)")).rows[0]?.busy === 0;
      }),
    close: () => client.close(),
  };
}
