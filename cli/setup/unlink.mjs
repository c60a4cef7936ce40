// Turbopack reaches external packages through hashed links in .next/node_modules, which `npm pack` drops. This gives
// them their own names back, so that the built site runs wherever it is installed.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LINKS = ".next/node_modules";
const namesIn = (/** @type {string} */ folder) => readdirSync(join(LINKS, folder)).map((name) => join(folder, name));
const hashed = namesIn("").flatMap((name) => (name.startsWith("@") ? namesIn(name) : name));

for (const name of readdirSync(".next/server", { recursive: true }).filter((name) => name.endsWith(".js"))) {
  const file = join(".next/server", name);
  const text = readFileSync(file, "utf8");
  const plain = hashed.reduce((all, link) => all.replaceAll(link, link.replace(/-[\da-f]{16}$/, "")), text);
  if (plain !== text) writeFileSync(file, plain);
}
rmSync(LINKS, { recursive: true });
