import { importAs, type Preview } from "../../course/roster/import";
import { readRoster } from "../../course/roster/read";
import { printable } from "../../graders/report/text";
import { EXIT, UsageError } from "../exit";
import { readBytes } from "../grading/source-file";
import { openCourse, type SiteOptions } from "./existing";

interface Options extends SiteOptions {
  dryRun?: boolean;
  json?: boolean;
  drop?: boolean;
  encoding?: string;
  /** Each is "header=field". */
  map?: string[];
}

function linesOf({ added, changed, absent, unchanged }: Preview, { dryRun, drop }: Options): string[] {
  const counts = `${added.length} added, ${changed.length} changed, ${unchanged} unchanged, ${absent.length} ${drop ? "dropped" : "not in the file"}`;
  return [
    ...added.map(({ name }) => `add     ${name}`),
    ...changed.map(({ name, changes }) => `change  ${name}: ${changes.join("; ")}`),
    ...absent.map(({ name }) => `${drop ? "drop  " : "absent"}  ${name}`),
    dryRun ? `Nothing was changed. It would be ${counts}.` : `${counts}.`,
  ];
}

/** A dry run needs no site, and compares with a course only if one is named. */
export async function importRosterFile(path: string, options: Options): Promise<void> {
  const { dryRun, json, drop = false, encoding, map = [], course } = options;
  const columns = Object.fromEntries(
    map.map((pair) => [pair.slice(0, pair.lastIndexOf("=")), pair.slice(pair.lastIndexOf("=") + 1)]),
  );
  const roster = await readRoster(await readBytes(path), { encoding, columns });
  if (roster.obstacle)
    throw new UsageError(`${roster.obstacle} Use --map, as in --map "<column>=studentId". --help lists the fields.`);
  if (roster.people.length === 0)
    throw new UsageError(["Nobody could be read.", ...roster.faults.slice(0, 5), ...roster.warnings].join(" "));
  const preview =
    dryRun && !course
      ? undefined
      : await importAs(await openCourse(options), roster, dryRun ? undefined : { dropAbsent: drop });
  const { faults, warnings: notes } = preview ?? roster;
  const warnings = [...faults, ...notes];
  const people = roster.people.map(({ name, email, studentId, login, section }) => ({
    name,
    email,
    studentId,
    login,
    section,
  }));
  if (faults.length > 0 && !dryRun) process.exitCode = EXIT.failed;
  if (json) {
    const names = (some: { name: string }[]): string[] => some.map(({ name }) => name);
    const changes = preview && {
      added: names(preview.added),
      changed: names(preview.changed),
      absent: names(preview.absent),
    };
    return console.log(JSON.stringify({ people, warnings, changes }, undefined, 2));
  }
  const lines = preview
    ? linesOf(preview, options)
    : people.map((person) => Object.values(person).filter(Boolean).join(", "));
  console.log([...warnings.map((warning) => `warning ${warning}`), ...lines].map(printable).join("\n"));
}
