// Installs the dependencies of a fresh clone. It runs before any of them exist.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("node_modules/.package-lock.json")) execSync("npm ci --include=dev", { stdio: "inherit" });
