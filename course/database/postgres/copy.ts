// Copies every row between PostgreSQL and a backup with the same schema, in the caller's transaction.
import type Database from "better-sqlite3";
import type { ClientBase } from "pg";
import { escaped, unescaped } from "./text";

const BATCH = 200;

interface Table {
  name: string;
  columns: { name: string; type: string; pk: number }[];
}

/** Lists the tables so that each comes after the tables that its foreign keys refer to. */
function tablesIn(backup: Database.Database): Table[] {
  const names = (sql: string, ...args: string[]): string[] =>
    backup
      .prepare<string[], string>(sql)
      .pluck()
      .all(...args);
  const ordered = new Set<string>();
  const add = (name: string): void => {
    names(`SELECT "table" FROM pragma_foreign_key_list(?)`, name).forEach(add);
    ordered.add(name);
  };
  names("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'").forEach(add);
  ordered.delete("_prisma_migrations");
  return [...ordered].map((name) => ({ name, columns: backup.pragma(`table_info("${name}")`) as Table["columns"] }));
}

/** Both databases store times in UTC, but may write them without a zone. */
function inUtc(time: unknown): string {
  const isBare = typeof time === "string" && !/(Z|[+-]\d\d:\d\d)$/.test(time);
  return new Date(isBare ? `${time.replace(" ", "T")}Z` : (time as string)).toISOString().replace("Z", "+00:00");
}

function converted(value: unknown, type: string, text: (value: unknown) => unknown): unknown {
  if (value === null) return null;
  if (type === "DATETIME") return inUtc(value);
  return type === "BOOLEAN" ? Number(value) : text(value);
}

export async function copyOut(client: ClientBase, backup: Database.Database): Promise<void> {
  backup.exec("BEGIN");
  for (const { name, columns } of tablesIn(backup)) {
    const insert = backup.prepare(`INSERT INTO "${name}" VALUES (${columns.map(() => "?")})`);
    await client.query(`DECLARE copying CURSOR FOR SELECT to_json(t) AS row FROM "${name}" t`);
    for (let count = BATCH; count === BATCH; ) {
      const { rows } = await client.query(`FETCH ${BATCH} FROM copying`);
      for (const { row } of rows) insert.run(columns.map(({ name, type }) => converted(row[name], type, unescaped)));
      count = rows.length;
    }
    await client.query("CLOSE copying");
  }
  backup.exec("COMMIT");
}

/** Replaces the contents of PostgreSQL's tables with those of the backup. */
export async function copyIn(client: ClientBase, backup: Database.Database): Promise<void> {
  const tables = tablesIn(backup);
  await client.query(`TRUNCATE ${tables.map(({ name }) => `"${name}"`)}`);
  for (const { name, columns } of tables) {
    const batch: object[] = [];
    const flush = (): Promise<unknown> =>
      client.query(`INSERT INTO "${name}" SELECT * FROM json_populate_recordset(NULL::"${name}", $1)`, [
        JSON.stringify(batch.splice(0)),
      ]);
    for (const row of backup.prepare<[], Record<string, unknown>>(`SELECT * FROM "${name}"`).iterate()) {
      batch.push(Object.fromEntries(columns.map(({ name, type }) => [name, converted(row[name], type, escaped)])));
      if (batch.length === BATCH) await flush();
    }
    await flush();
    if (columns.some(({ name, type }) => name === "id" && type === "INTEGER"))
      await client.query(`SELECT setval(pg_get_serial_sequence('"${name}"', 'id'), max(id)) FROM "${name}"`);
    await client.query(`ANALYZE "${name}"`);
  }
}
