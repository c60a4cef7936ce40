import { Command, CommanderError } from "commander";
import { EXIT, UsageError } from "./exit";
import { grade, listProblems } from "./grading/commands";

const program = new Command("racecourse").description("Grades concurrent TypeScript by exploring every interleaving");
program.exitOverride();

program.command("problems").description("list the problems").option("--json", "print JSON").action(listProblems);
program
  .command("grade <problem> <file.ts>")
  .description("grade a file, and show the schedule that breaks it")
  .option("--json", "print the report as JSON")
  .action(grade);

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
