import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { anchorOf } from "../../app/guide/anchor";
import { PAGE_NAMES } from "../../app/guide/pages";
import { proseOf } from "./markdown";

const manual = readdirSync("docs", { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));

/** A page's relative links, each with the path from the project's root that it leads to. */
function linksIn(page) {
  return [...proseOf(page).matchAll(/\]\((?!https?:)<?([^)#>]*)(?:#([^)]*))?>?\)/g)].map(([, file, anchor]) => ({
    path: file ? join(dirname(page), file) : page,
    anchor,
  }));
}

const anchorsIn = (page) => [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading));

test.for(["README.md", ...manual])("the links of %s resolve", (page) => {
  const resolves = ({ path, anchor }) => existsSync(path) && (!anchor || anchorsIn(path).includes(anchor));
  expect(linksIn(page).filter((link) => !resolves(link))).toEqual([]);
});

test("the README lists every page", () => {
  const listed = linksIn("README.md").map(({ path }) => path);
  expect(manual.filter((page) => !listed.includes(page))).toEqual([]);
});

test("the site shows all the students' pages, and they link only to each other", () => {
  const shown = PAGE_NAMES.map((name) => `docs/students/${name}.md`);
  expect(manual.filter((page) => page.startsWith("docs/students/")).sort()).toEqual(shown.toSorted());
  expect(shown.flatMap(linksIn).filter(({ path }) => !shown.includes(path))).toEqual([]);
});
