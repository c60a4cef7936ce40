// Generates Prisma's client for each database.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { forPostgres } from "../../prisma/postgres-schema.mjs";
import { run } from "./ensure.mjs";

// The schema names its output by a relative path, so its copy goes in a folder that is as deep as prisma/.
mkdirSync("dist", { recursive: true });
writeFileSync("dist/postgres.prisma", forPostgres(readFileSync("prisma/schema.prisma", "utf8")));
run("npx prisma generate --no-hints && npx prisma generate --no-hints --schema dist/postgres.prisma");
