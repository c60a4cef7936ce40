import { Command, CommanderError, InvalidArgumentError } from "commander";
import { MAX_STATES } from "../graders/explorer/budget";
import { BrokenProblem } from "../graders/problem/files";
import { ScenarioError } from "../graders/problem/scenario";
import { UnreadableText } from "../graders/problem/text";
import { newProblem } from "./authoring/new";
import { verifyProblems } from "./authoring/verify";
import { EXIT, UsageError } from "./exit";
import { explore, grade, listProblems } from "./grading/commands";

const program = new Command("racecourse").description("Grades concurrent TypeScript by exploring every interleaving");
program.exitOverride();

program.command("problems").description("list the problems").option("--json", "print JSON").action(listProblems);
program
  .command("grade <problem> <file.ts>")
  .description("grade a file, and show the schedule that breaks it")
  .option("--json", "print the report as JSON")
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
  .action(newProblem);
program
  .command("verify [problems...]")
  .description("check problems or folders of them, or else the whole bank, against their solutions and mutants")
  .option("--mutate", "derive further mutants from the solutions, and list those that earn full marks")
  .option("--solution <name>", 'with --mutate, use only this solution, or "first"')
  .option("--json", "print the results as JSON")
  .action(verifyProblems);

// The site's libraries are slow to load, and grading needs none of them.
const site = (): Promise<typeof import("./site/serve")> => import("./site/serve");
const DATA = ["--data <dir>", "the folder of the database and its secret", "data"] as const;
program
  .command("serve")
  .description("serve the site and grade its submissions")
  .option("--port <n>", "the port to listen on", "3000")
  .option("--host <h>", "the address to listen on", "127.0.0.1")
  .option(...DATA)
  .action(async (options) => (await site()).serve(options));
program
  .command("load <folder>")
  .description("verify a folder of problems, and publish the new and changed ones in a course")
  .option("--course <title or id>", "needed if the site has several")
  .option(...DATA)
  .action(async (folder, options) => (await import("./site/load")).loadProblems(folder, options));
program
  .command("reset-password <email>")
  .description("print a one-time link that sets a new password")
  .option(...DATA)
  .action(async (email, options) => (await site()).printResetLink(email, options));

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.passed : EXIT.usage;
  } else {
    const isUsers = [UsageError, ScenarioError, BrokenProblem, UnreadableText].some((kind) => error instanceof kind);
    console.error(isUsers ? (error as Error).message : error);
    process.exitCode = isUsers ? EXIT.usage : EXIT.error;
  }
}
// A server that has stopped may still hold open connections.
process.stdout.write("", () => process.exit());
