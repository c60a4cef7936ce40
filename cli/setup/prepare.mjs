// npm runs this before it packs, and when it installs from git. It also runs it after installing in a checkout.
import { ensureCommand, ensureDependencies, ensureSite, isInstalling } from "./ensure.mjs";

if (!isInstalling) {
  // During these two commands, npm itself has just installed the dependencies.
  if (!["install", "ci"].includes(process.env.npm_command ?? "")) ensureDependencies();
  ensureCommand();
  ensureSite();
}
