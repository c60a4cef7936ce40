// npm runs this before it packs, and when it installs from git. It also runs it after installing in a checkout.
import { ensureBuilt, isInstalling } from "./ensure.mjs";

if (!isInstalling) ensureBuilt(true, !["install", "ci"].includes(process.env.npm_command ?? ""));
