import { createClient } from "@libsql/client";
import { is } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { getTableConfig, SQLiteTable } from "drizzle-orm/sqlite-core";
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { afterEach, beforeEach, describe, it } from "node:test";
import { migrate } from "../../db/migrate.ts";
import { shippedPath } from "../../paths.ts";

describe("migrations", () => {
  let folder, client;
  const add = (name, sql) => Deno.writeTextFile(`${folder}/${name}.sql`, sql);
  const names = async (sql) => (await client.execute(sql)).rows.map(({ name }) => name).sort();
  const tables = () => names("SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'migrations'");
  beforeEach(async () => {
    folder = await Deno.makeTempDir();
    client = createClient({ url: `file:${folder}/test.db` });
  });
  afterEach(async () => {
    client.close();
    await Deno.remove(folder, { recursive: true });
  });

  it("build exactly the columns that the schema declares, with no cascading deletes", async () => {
    await migrate(client);
    const modules = await Promise.all(
      readdirSync(shippedPath("db/schema")).map((name) => import(`../../db/schema/${name}`)),
    );
    for (
      const { name, columns } of modules.flatMap(Object.values).filter((one) => is(one, SQLiteTable)).map(
        getTableConfig,
      )
    ) {
      assert.deepEqual(
        await names(`PRAGMA table_info(${name})`),
        columns.map((column) => toSnakeCase(column.name)).sort(),
        name,
      );
    }
    assert.deepEqual(await names("SELECT name FROM sqlite_schema WHERE sql LIKE '%cascade%'"), []);
  });

  it("apply one that arrives out of order, and nothing of one that fails", async () => {
    await add("0002_b", "CREATE TABLE b (x)");
    await migrate(client, folder);
    await add("0001_a", "CREATE TABLE a (x)");
    await add("0003_c", "CREATE TABLE c (x)--> statement-breakpoint\nNOT SQL");
    await assert.rejects(migrate(client, folder), /syntax error/);
    assert.deepEqual(await tables(), ["a", "b"]);
  });

  it("refuse a database from a newer release, or one whose migration was edited", async () => {
    await add("0001_a", "CREATE TABLE a (x)");
    await migrate(client, folder);
    await add("0001_a", "CREATE TABLE a (y)");
    await assert.rejects(migrate(client, folder), /differs/);
    await Deno.remove(`${folder}/0001_a.sql`);
    await assert.rejects(migrate(client, folder), /newer ClaimFlow/);
  });
});
