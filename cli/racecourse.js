#!/usr/bin/env node
import { ensureBuilt } from "./setup/ensure.mjs";

ensureBuilt(process.argv[2] === "serve");
await import("../dist/cli.js");
