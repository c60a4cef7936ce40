// `npm run dev` is `racecourse serve`, or with `-- demo` the demo, on Next.js's development server. Any other arguments
// go to that command. A changed page reloads by itself, so the site is never built for production.
import { ensureCommand, ensureDependencies, ensureEditor } from "./ensure.mjs";

ensureDependencies();
ensureCommand();
ensureEditor();
process.env.RACECOURSE_DEV = "1";
if (process.argv[2] !== "demo") process.argv.splice(2, 0, "serve");
await import("../../dist/cli.js");
