// Runs the bundle that its first argument names, from that bundle's code cache.
import { join } from "node:path";
import { loadBundle } from "./code-cache";

const [bundle = ""] = process.argv.splice(2, 1);
loadBundle(join(__dirname, bundle));
