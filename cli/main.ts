// The `racecourse` command: its subcommands, their flags, and the exit code for each kind of error.
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { Refusal } from "../course/refusal";
import { MAX_STATES } from "../graders/explorer/search/budget";
import { BrokenProblem } from "../graders/problem/files";
import { ScenarioError } from "../graders/scenario/scenario";
import { newProblem } from "./authoring/new";
import { verifyProblems } from "./authoring/verify";
import { refuseDataInPackage } from "./data-folder";
import { EXIT, UsageError } from "./exit";
import { explore, grade, listProblems } from "./grading/commands";

const program = new Command("racecourse").description("Grades concurrent TypeScript by exploring every interleaving");
program.exitOverride().hook("preAction", (_, command) => refuseDataInPackage(command.opts().data));

program.command("problems").description("list the problems").option("--json", "print JSON").action(listProblems);
program
  .command("grade <problem> <file.ts>")
  .description("grade a file, and show the schedule that breaks it")
  .option("--json", "print the report as JSON")
  .option("--html <out.html>", "also write the trace as a page that steps through it")
  .option("--watch", "grade again whenever the file is saved")
  .action(grade);

const upTo =
  (most: number, least = 1) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
program
  .command("explore <problem> <file.ts>")
  .description("try every interleaving of one scenario")
  .requiredOption("--scenario <calls>", "each thread's calls, as in 'enqueue dequeue | dequeue'")
  .requiredOption("--size <n>", "the constructor's argument", upTo(1_000_000, 0))
  .option("--states <n>", "the most states to visit", upTo(MAX_STATES), 5_000_000)
  .option("--outcomes", "list everything that the calls can return")
  .option("--json", "print the result as JSON")
  .action(explore);

program
  .command("new <folder>")
  .description("make the folder of a problem that verifies as it is")
  .option("--from <problem>", "start from a copy of a bundled problem")
  .option("--kind <kind>", "code, generated, or a kind of question", "code")
  .option("--puzzle <mutant>", "make a scheduler puzzle, as from counter/mutants/loads-then-stores.ts")
  .action(newProblem);
program
  .command("verify [problems...]")
  .description("check problems or folders of them, or else the whole bank, against their solutions and mutants")
  .option("--mutate", "derive further mutants from the solutions, and list those that earn full marks")
  .option("--solution <name>", 'with --mutate, use only this solution, or "first"')
  .option("--json", "print the results as JSON")
  .action(verifyProblems);

// The commands below import their code only when they run, because the site's libraries are slow to load and grading
// needs none of them.
const DATA = ["--data <dir>", "the folder of the database and its secret", "data"] as const;
const WITHOUT_BUBBLEWRAP = [
  "--without-bubblewrap",
  "take work from beyond loopback with only two of the sandbox's layers",
] as const;
const NICE = ["--nice <n>", "how far gradings give way to other work, from 0 to 19", upTo(19, 0), 10] as const;
const COURSE = ["--course <title or id>", "needed if the site has several"] as const;
const serverCommand = (name: string, port: string): Command =>
  program
    .command(name)
    .option("--port <n>", "the port to listen on", port)
    .option("--host <h>", "the address to listen on", "127.0.0.1")
    .option("--url <origin>", "the address at which users reach the site, if it is another")
    .option(...NICE)
    .option(...WITHOUT_BUBBLEWRAP);
serverCommand("serve", "3000")
  .description("serve the site and grade its submissions")
  .option(...DATA)
  .action(async (options) => (await import("./serving/serve")).serve(options, process.env));
serverCommand("demo", "3001")
  .description("serve a separate site with a course of sample data")
  .option("--data <dir>", "the demo's own folder", "demo-data")
  .action(async (options) => (await import("./serving/demo")).demo(options));
program
  .command("worker")
  .description("grade for the site that uses the Redis of REDIS_URL")
  .option("--lanes <n>", "how many submissions to grade at once (default: one for each core, up to 4)", upTo(256))
  .option(...NICE)
  .option(...WITHOUT_BUBBLEWRAP)
  .action(async (options) => (await import("./serving/worker")).work(options));
program
  .command("doctor")
  .description("check the sandbox, the database, the queue and the workers")
  .option(...DATA)
  .option("--json", "print JSON")
  .action(async (options) => (await import("./serving/doctor")).doctor(options));
const importCommand = (name: string): Command =>
  imports
    .command(`${name} <file>`)
    .option("--dry-run", "change nothing")
    .option("--json", "print JSON")
    .option("--encoding <name>", "for a file that is neither Unicode nor Windows-1252")
    .option(...COURSE)
    .option(...DATA);
const imports = program.command("import").description("read a file of another system");
importCommand("roster")
  .description("add and update a course's students")
  .option(
    "--map <column=field...>",
    "what an unknown column holds: name, firstName, lastName, email, studentId, login, section, role or ignore",
  )
  .option("--drop", "drop the students who are not in the file")
  .action(async (file, options) => (await import("./site/roster")).importRosterFile(file, options));
importCommand("gift")
  .description("add the questions of a file in Moodle's GIFT format to a course, as a quiz")
  .option("--title <title>", "the quiz's title, by default the file's name")
  .action(async (file, options) => (await import("./site/gift")).importGiftFile(file, options));
program
  .command("load <folder>")
  .description("verify a folder of problems, and publish the new and changed ones in a course")
  .option(...COURSE)
  .option(...DATA)
  .action(async (folder, options) => (await import("./site/load")).loadProblems(folder, options));
program
  .command("backup <file>")
  .description("write the whole site to one new file, even while it runs")
  .option(...DATA)
  .action(async (file, options) => (await import("./site/backups")).backUpSite(file, options));
program
  .command("restore <file>")
  .description("bring a site back from a backup")
  .option(...DATA)
  .option("--replace", "move aside the site that is there")
  .action(async (file, options) => (await import("./site/backups")).restoreSite(file, options));
program
  .command("move")
  .description("move a site from SQLite to the PostgreSQL database of DATABASE_URL")
  .option(...DATA)
  .option("--replace", "back up and replace the site that is there")
  .action(async (options) => (await import("./site/backups")).moveSite(options));
program
  .command("reset-password <email>")
  .description("print a one-time link that sets a new password")
  .option(...DATA)
  .action(async (email, options) => (await import("./site/reset")).printResetLink(email, options));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.passed : EXIT.usage;
  } else {
    const isUsersMistake = [UsageError, ScenarioError, BrokenProblem, Refusal].some((kind) => error instanceof kind);
    console.error(isUsersMistake ? (error as Error).message : error);
    process.exitCode = isUsersMistake ? EXIT.usage : EXIT.error;
  }
}
// Exit explicitly once the output is flushed, because a stopped server may still hold open connections.
process.stdout.write("", () => process.exit());
