import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
import type { Database, Statement } from "./database.ts";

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
  const values = rows.map((row: Record<string, unknown>) =>
    columns.map((
      [name, column],
    ) => (row[name] === null || row[name] === undefined ? null : column.mapToDriverValue(row[name])))
  );
  const names = sql.join(columns.map(([name]) => sql.identifier(toSnakeCase(name))), sql`, `);
  const picked = sql.join(columns.map(([name], at) => computed[name] ?? sql.raw(`value ->> ${at}`)), sql`, `);
  return [db.sql.run(sql`INSERT INTO ${table} (${names}) SELECT ${picked} FROM json_each(${JSON.stringify(values)})`)];
}

/** A list of any length as one parameter, to follow `IN`. */
export function listOfValues(values: string[]): SQL {
  return sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`;
}
