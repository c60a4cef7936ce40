import { Command, CommanderError } from "commander";
import { grade, listProblems } from "./grading/commands";
import { EXIT, UsageError } from "./grading/exit";

const program = new Command("racecourse").description("Grades concurrent TypeScript by exploring every interleaving");
program.exitOverride();

program.command("problems").description("list the problems").option("--json", "print JSON").action(listProblems);
program
  .command("grade <problem> <file.ts>")
  .description("grade a file, and show the schedule that breaks it")
  .option("--json", "print the report as JSON")
  .action(grade);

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
