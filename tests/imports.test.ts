import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

/** From the top down. A part may import only from the lines below its own, and that holds for types too. */
const LAYERS = {
  graders: [
    "verification",
    "services",
    "runner questions",
    "debugger stress",
    "explorer/listed explorer/derived",
    "explorer/simulation explorer/evidence explorer/reductions",
    "explorer/properties",
    "explorer/search",
    "explorer/execution",
    "explorer/automata",
    "problem",
    "linearizability",
    "scenario compile realm sandbox",
    "sync",
    "report",
    "authoring collections installation",
  ],
  course: [
    "open-site",
    "imports",
    "review",
    "operations debugging courses authoring roster calendar",
    "grades queue",
    "sittings",
    "submissions",
    "notifications",
    "assignments",
    "people problems",
    "accounts",
    "access",
    "database",
    "formats runtime",
    "refusal",
  ],
};
const MAX_FILES_IN_A_FOLDER = 20;

function sourcesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => /\.(tsx?|m?js)$/.test(path) && !path.includes("generated"));
}

/** Pairs of a file and what it imports, which is a package's name or a path from the project's root. */
function importsIn(folder) {
  return sourcesIn(folder).flatMap((file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.map(({ fileName }) => [
        file,
        fileName.startsWith(".") ? join(dirname(file), fileName) : fileName.replace("@/", ""),
      ]),
  );
}

test.for([
  ["graders", /^(course|app|cli|problems|tests|bench|harness|next|react|@prisma|better-)/],
  ["course", /^(app|cli|problems|tests|bench|harness|next|react)/],
  ["app", /^(cli|problems|tests|bench|harness)/],
  ["cli", /^(app|problems|tests|bench|harness)/],
  ["bench", /^tests/],
  ["harness", /^(tests|bench)/],
  ["problems", /^(?!sync$|racecourse\/authoring$)/],
])("%s imports only what lies below it", ([folder, forbidden]) => {
  const imports = importsIn(folder);
  expect(imports).not.toEqual([]);
  expect(imports.filter(([, target]) => forbidden.test(target))).toEqual([]);
});

test.for(Object.keys(LAYERS))("the parts of %s form layers", (root) => {
  const parts = LAYERS[root].flatMap((line, depth) =>
    line.split(" ").map((name) => ({ prefix: `${root}/${name}/`, depth })),
  );
  const partOf = (path) => parts.find(({ prefix }) => `${path.replace(/\.ts$/, "")}/`.startsWith(prefix));
  expect(sourcesIn(root).filter((file) => !partOf(file))).toEqual([]);
  const upward = importsIn(root).filter(([file, target]) => {
    const [from, to] = [partOf(file), partOf(target)];
    return to && to !== from && to.depth <= from.depth;
  });
  expect(upward).toEqual([]);
});

test.for(Object.keys(LAYERS))("no folder of %s is crowded", (root) => {
  const folders = sourcesIn(root).map(dirname);
  const filesIn = (folder) => folders.filter((other) => other === folder).length;
  expect([...new Set(folders)].filter((folder) => filesIn(folder) > MAX_FILES_IN_A_FOLDER)).toEqual([]);
});
