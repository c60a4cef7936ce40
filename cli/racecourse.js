#!/usr/bin/env node
import { ensureBuilt } from "./setup/ensure.mjs";

ensureBuilt(["serve", "demo"].includes(process.argv[2]));
await import("../dist/cli.js");
