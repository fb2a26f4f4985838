import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
import type { Database, Statement } from "./database.ts";

const valueIn = (row: Record<string, unknown>, name: string): unknown => row[name] ?? null;

/**
 * Inserts thousands of rows through one JSON parameter, which is many times quicker than binding each value. Every row
 * must have the keys of the first. `computed` gives columns in SQL, where `key` is the row's place in the list.
 */
export function insertMany<T extends SQLiteTable>(
  db: Database,
  table: T,
  rows: T["$inferInsert"][],
  computed: Record<string, SQL> = {},
): Statement[] {
  const [first] = rows;
  if (!first) return [];
  const columns = Object.entries(getTableColumns(table)).filter(([name]) => name in first);
  const isShared = (name: string): boolean => rows.every((row) => valueIn(row, name) === valueIn(first, name));
  const varying = columns.map(([name]) => name).filter((name) => !computed[name] && !isShared(name));
  const picked = columns.map(([name, column]) => {
    const at = varying.indexOf(name);
    if (at < 0) return computed[name] ?? sql.param(valueIn(first, name), column);
    return sql.raw(column.dataType === "json" ? `nullif(cells -> ${at}, 'null')` : `cells ->> ${at}`);
  });
  const names = sql.join(columns.map(([name]) => sql.identifier(toSnakeCase(name))), sql`, `);
  const given = JSON.stringify(rows.map((row) => varying.map((name) => valueIn(row, name))));
  return [db.sql.run(sql`
    WITH given AS MATERIALIZED (SELECT key, jsonb(value) AS cells FROM json_each(${given}))
    INSERT INTO ${table} (${names}) SELECT ${sql.join(picked, sql`, `)} FROM given`)];
}

/** Put it first in a batch of thousands of rows, so that the batch's pages are written once. */
export function roomForBulk(db: Database): Statement[] {
  return ["cache_size = -24000", "wal_autocheckpoint = 12000"].map((setting) =>
    db.sql.run(sql.raw(`PRAGMA ${setting}`))
  );
}

/** A list of any length as one parameter, to follow `IN`. */
export function listOfValues(values: string[]): SQL {
  return sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`;
}
