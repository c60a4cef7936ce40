import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test.for([
  ["graders", /^(course|app|cli|problems|next|react|@prisma|better-)/],
  ["course", /^(app|cli|problems|next|react)/],
  ["app", /^(cli|problems)/],
  ["cli", /^(app|problems)/],
  ["problems", /^(?!sync$|racecourse\/authoring$)/],
])("%s imports only what lies below it", ([folder, forbidden]) => {
  const files = readdirSync(folder, { recursive: true }).filter((name) => /\.(tsx?|m?js)$/.test(name));
  const imports = files.flatMap((name) =>
    ts
      .preProcessFile(readFileSync(join(folder, name), "utf8"))
      .importedFiles.map(({ fileName }) =>
        fileName.startsWith(".") ? join(folder, dirname(name), fileName) : fileName.replace("@/", ""),
      ),
  );
  expect(imports).not.toEqual([]);
  expect(imports.filter((target) => forbidden.test(target))).toEqual([]);
});
