// Vitest runs this once. It gives all the test files a folder in which one can leave work for the others.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "racecourse-"));
  provide("sharedFolder", folder);
  return () => rmSync(folder, { recursive: true });
}
