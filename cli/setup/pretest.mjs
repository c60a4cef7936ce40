import { findChromium } from "./chromium.mjs";
import { ensureBuilt, run } from "./ensure.mjs";

ensureBuilt(true);
if (!findChromium())
  run("npx playwright-core install chromium || (apt-get update -qq && apt-get install -y -qq chromium)");
