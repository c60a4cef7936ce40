import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { packagePath } from "../graders/installation/package-root";
import { UsageError } from "./exit";

const nearestReal = (path: string): string => (existsSync(path) ? realpathSync(path) : nearestReal(dirname(path)));

/**
 * Refuses a data folder inside the installed package, because npm deletes that folder on an upgrade. A git checkout,
 * which has cli/setup, is safe.
 */
export function refuseDataInPackage(data: string | undefined): void {
  if (data === undefined || existsSync(packagePath("cli", "setup"))) return;
  if (!(nearestReal(resolve(data)) + sep).startsWith(realpathSync(packagePath()) + sep)) return;
  throw new UsageError(
    `${resolve(data)} is in Racecourse's own folder, which an upgrade deletes. Name another with --data.`,
  );
}
