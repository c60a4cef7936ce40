// Prints the SQL that takes an empty database, or one with the schema in the given file, to schema.prisma.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";
import { forPostgres } from "./postgres-schema.mjs";

const { values, positionals } = parseArgs({ options: { postgres: { type: "boolean" } }, allowPositionals: true });
const wasm = new URL("schema_engine_bg.wasm", import.meta.resolve("@prisma/schema-engine-wasm/schema_engine_bg"));
const { instance } = await WebAssembly.instantiate(readFileSync(wasm), { "./schema_engine_bg.js": engine });
engine.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

/** @param {string} path */
function schemaIn(path) {
  const text = readFileSync(path, "utf8");
  return { tag: "schemaDatamodel", files: [{ path, content: values.postgres ? forPostgres(text) : text }] };
}
const to = schemaIn("prisma/schema.prisma");
const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaBetterSqlite3({ url: ":memory:" }));
const schemas = await engine.SchemaEngine.new(
  { datamodels: to.files.map(({ path, content }) => [path, content]) },
  () => {},
  adapter,
);
const from = positionals[0] ? schemaIn(positionals[0]) : { tag: "empty" };
const filters = { externalTables: [], externalEnums: [] };
console.log((await schemas.diff({ from, to, script: true, exitCode: null, filters })).stdout);
