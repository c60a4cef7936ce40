import { Command, CommanderError, InvalidArgumentError } from "commander";
import { MAX_STATES } from "../graders/explorer/budget";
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
  (most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };
program
  .command("explore <problem> <file.ts>")
  .description("try every interleaving of one scenario")
  .requiredOption("--scenario <calls>", "each thread's calls, as in 'enqueue dequeue | dequeue'")
  .requiredOption("--size <n>", "the constructor's argument", upTo(1_000_000))
  .option("--states <n>", "the most states to visit", upTo(MAX_STATES), 5_000_000)
  .option("--outcomes", "list everything that the calls can return")
  .option("--json", "print the result as JSON")
  .action(explore);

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
    console.error(error instanceof UsageError ? error.message : error);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.error;
  }
}
// A server that has stopped may still hold open connections.
process.stdout.write("", () => process.exit());
