import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Each of these starts servers of its own and runs for a minute or more, so only an exhaustive run has them. */
const SLOW_FILES = [
  "tests/browser/{authoring,debugger,first-week,imports,inbox,provider,quiz,term}.test.ts",
  "tests/operations/{crashes,full-disk}.test.ts",
];
const ON_SQLITE = {
  include: ["tests/**/*.test.ts"],
  exclude: ["tests/services/**", ...(process.env.EXHAUSTIVE ? [] : SLOW_FILES)],
};
/** With Redis and PostgreSQL. */
const ON_SERVICES = {
  include: ["tests/{course,services}/*.test.ts", "tests/operations/crashes.test.ts"],
  exclude: ["tests/course/sqlite.test.ts"],
};

/** The bank takes far longer than any other file. If it started late, one core would be idle at the end. */
class BankFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isBank = ({ moduleId }: TestSpecification): boolean => moduleId.endsWith("tests/problems/bank.test.ts");
    return (await super.sort(files)).sort((one, other) => Number(isBank(other)) - Number(isBank(one)));
  }
}

export default defineConfig({
  // Some tests run the sandbox's code in their own process, and it looks for its bundles beside itself.
  plugins: [
    {
      name: "sandbox-folder",
      transform: (code, id) =>
        id.includes("/graders/") ? code.replaceAll("__dirname", JSON.stringify(resolve("dist/sandbox"))) : undefined,
    },
  ],
  resolve: { alias: { "@": resolve("."), "racecourse/authoring": resolve("graders/authoring/index.ts") } },
  test: {
    // No course in the tests has this zone, so nothing can pass by using the server's.
    env: { TZ: "Pacific/Auckland", DATABASE_URL: "", REDIS_URL: "", LOG_LEVEL: "silent" },
    ...(process.env.SERVICES ? ON_SERVICES : ON_SQLITE),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    isolate: false,
    globalSetup: "tests/shared-folder.ts",
    sequence: { sequencer: BankFirst },
  },
});
