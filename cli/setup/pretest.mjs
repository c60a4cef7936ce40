// Builds everything, and installs a browser if there is none.
import { findChromium } from "./chromium.mjs";
import { ensureCommand, ensureDependencies, ensureSite, run } from "./ensure.mjs";

ensureDependencies();
ensureCommand();
ensureSite();
if (!findChromium())
  run(
    "npx playwright-core install --only-shell chromium || (apt-get update -qq && apt-get install -y -qq chromium-headless-shell)",
  );
