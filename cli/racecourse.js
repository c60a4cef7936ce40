#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout builds itself. An installed package is built already, and has no setup folder.
if (existsSync(new URL("setup", import.meta.url))) {
  const { ensureCommand, ensureDependencies, ensureSite } = await import("./setup/ensure.mjs");
  ensureDependencies();
  ensureCommand();
  if (["serve", "demo"].includes(process.argv[2])) ensureSite();
}
await import("../dist/cli.js");
