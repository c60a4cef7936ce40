// An instructor writes a problem in real Chromium, and a student solves it. The tests run in order.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scaffold } from "../../graders/problem/scaffold";
import { register } from "../../harness/browser";
import { addFromBank, confirm, follow, openProblem, press, result, shoot, visible, write } from "./pages";
import { serveSite } from "./site";

const { server, newPage, complaints } = await serveSite();
const [instructor, student] = await Promise.all([newPage(), newPage()]);

const { files } = scaffold("once-flag");
const verification = instructor.getByRole("region", { name: "Verification" });
const rowOf = (title) => instructor.getByRole("row").filter({ hasText: title });
const homework = rowOf("Homework 1");
const urls = {};

async function edit(path, text) {
  await press(instructor, path);
  await write(instructor, text);
  await visible
    .poll(async () => (await instructor.request.get(urls.workspace)).text())
    .toContain(text.match(/mark-\w+/)[0]);
  await visible(instructor.getByText("Saved", { exact: true })).toBeVisible();
}

test("a course can start with nothing released", async () => {
  await instructor.goto(server.setup);
  await shoot(instructor, "setup");
  await register(instructor, "instructor", { opensBank: false });
  urls.course = instructor.url();
  urls.workspace = `${urls.course}/author/once-flag`;
  urls.problem = `${urls.course}/problems/once-flag`;
  await follow(instructor, "People");
  await student.goto(`${server.url}/join`);
  await student.getByLabel("Course code").fill(await instructor.locator("code").innerText());
  await register(student, "student");
  await visible(student.getByText("Nothing has been released yet")).toBeVisible();
  expect((await student.request.get(`${urls.course}/problems/counter`)).status()).toBe(404);
});

test("the editor knows the authoring API, and a broken problem cannot be published", async () => {
  await follow(instructor, "Author");
  await instructor.getByLabel("Id", { exact: true }).fill("once-flag");
  await shoot(instructor, "author");
  await press(instructor, "Start");
  await instructor.waitForURL(urls.workspace);
  await edit("problem.ts", `${files["problem.ts"].replace("[10, 50, 25, 15]", '[10, 50, 25, "15"]')}// mark-broken`);
  await visible(instructor.locator(".squiggly-error")).toHaveCount(1);
  await press(instructor, "Verify");
  await visible(verification).toContainText("problem.ts:21: Type 'string' is not assignable to type 'number'.");
  await visible(instructor.getByRole("button", { name: "Publish" })).toBeDisabled();
});

test("the preview is the student's page, and Markdown runs no script", async () => {
  await edit("problem.ts", `${files["problem.ts"]}// mark-fixed`);
  await edit(
    "statement.md",
    'Claim it once. mark-text <img src="x" onerror="document.title = 1"> [link](javascript:alert(1))\n\n' +
      "It costs $5 and $10, takes $O(n^2)$ steps, and $\\frac{1$ is broken.\n\n```c\nreturn 0;\n```",
  );
  await press(instructor, "Preview");
  await visible(instructor.getByRole("article")).toContainText('<img src="x" onerror=');
  await visible(instructor.locator("article img, article [href]")).toHaveCount(0);
  await visible(instructor.locator(".view-lines")).toContainText("claim");
  await visible(instructor.getByRole("article")).toContainText("It costs $5 and $10");
  await visible(instructor.locator("article .katex")).toHaveCSS("font-family", /KaTeX_Main/);
  expect(await instructor.evaluate(async () => (await document.fonts.load("1em KaTeX_Main")).length)).toBe(1);
  await visible(instructor.locator("article .code-keyword")).toHaveText("return");
  await press(instructor, "Run");
  await visible(result(instructor)).toContainText("Run failed");
  await shoot(instructor, "preview");
  await instructor.getByLabel("Load a solution").selectOption("solutions/exchange.ts");
  await press(instructor, "Grade");
  await visible(result(instructor)).toContainText("100 / 100");
  urls.previewed = await instructor.getByRole("article").innerText();
  await follow(instructor, "With answers");
  await visible(instructor.getByText("An exchange returns the old value")).toBeVisible();
  await follow(instructor, "Back to the files");
});

test("it verifies, is published and released, and a student solves it", async () => {
  await press(instructor, "Verify");
  await visible(verification).toContainText("It verifies");
  await visible(verification.getByRole("listitem")).toHaveCount(5);
  await press(instructor, "Publish");
  await visible(instructor.getByText("Published.")).toBeVisible();
  await shoot(instructor, "workspace");
  expect((await student.request.get(urls.problem)).status()).toBe(404);

  await follow(instructor, "Assignments");
  await instructor.getByLabel("New assignment").fill("Homework 1");
  await press(instructor, "Create");
  await addFromBank(instructor, ["once-flag"]);
  await visible(instructor.getByRole("link", { name: "Once flag" })).toBeVisible();
  await follow(instructor, "Assignments");
  await press(homework, "Release");
  await press(rowOf("Spin locks"), "Release");
  await visible(rowOf("Spin locks")).toContainText("Withdraw");
  await follow(instructor, "Sleeping locks");
  await instructor.getByText("Releasing it would give away").click();
  await visible(instructor.getByText('The starter of "Sleeping lock" gives away "Spin lock"')).toBeVisible();
  await shoot(instructor, "assignments");
  await follow(instructor, "Assignments");

  await student.reload();
  await shoot(student, "problems");
  await openProblem(student, "Once flag");
  await visible(student.getByRole("article")).toContainText(urls.previewed, { useInnerText: true });
  await visible(student.getByText("Hint 2 of 2")).toBeHidden();
  await student.getByText("Hint 1 of 2").click();
  await visible(student.getByText("Hint 2 of 2")).toBeVisible();
  await write(student, files["solutions/exchange.ts"]);
  await press(student, "Submit");
  await visible(result(student)).toContainText("100 / 100");
  await shoot(student, "solved");
});

test("the explanation waits for the answers, and students never reach the files", async () => {
  const page = async () => (await student.request.get(urls.problem)).text();
  expect(await page()).not.toContain("An exchange returns");
  await confirm(instructor, homework, "Release answers");
  await visible.poll(page).toContain("An exchange returns");

  const api = `${urls.course.replace("/courses", "/api/courses")}/workspaces/once-flag`;
  const replies = await Promise.all([
    ...[
      urls.workspace,
      `${urls.workspace}/preview`,
      `${urls.course}/author`,
      `${urls.course}/assignments`,
      `${api}/zip`,
    ].map((url) => student.request.get(url)),
    student.request.post(`${api}/verification`),
    student.request.put(api, { data: { source: "{}", revision: 0 } }),
  ]);
  expect(replies.map((reply) => reply.status())).toEqual(Array(7).fill(404));
});

test("the editor marks a primitive that the problem does not allow", async () => {
  await student.goto(student.url().replace(/problems\/.*$/, "problems/spin-lock"));
  await write(student, 'import { Mutex } from "sync";\nexport default class { m = new Mutex(); }');
  await visible(student.locator(".squiggly-error")).toHaveCount(1);
  await student.locator(".view-line").getByText("Mutex").last().hover({ force: true });
  await visible(student.getByText("This problem does not allow Mutex")).toBeVisible();
  await shoot(student, "banned-primitive");
});

test("a problem downloads and uploads as a zip, and a bundled one can be forked", async () => {
  await follow(instructor, "Author");
  const [download] = await Promise.all([instructor.waitForEvent("download"), follow(instructor, "Download")]);
  const zip = {
    name: download.suggestedFilename(),
    mimeType: "application/zip",
    buffer: readFileSync(await download.path()),
  };
  await instructor.getByLabel("Zip of").setInputFiles(zip);
  await press(instructor, "Upload");
  await visible(instructor.getByText("You are already writing a problem called once-flag.")).toBeVisible();
  await instructor.getByLabel("Replace the files").check();
  await press(instructor, "Upload");
  await instructor.waitForURL(urls.workspace);
  expect(await (await instructor.request.get(urls.workspace)).text()).toContain("mark-text");

  await follow(instructor, "Author");
  await instructor.getByLabel("Id", { exact: true }).fill("my-latch");
  await instructor.getByLabel("From").selectOption("latch");
  await press(instructor, "Start");
  await visible(instructor.getByRole("button", { name: "mutants/signals-one.ts" })).toBeVisible();
});

test("a question is answered in its preview, and its workspace is deleted only after asking", async () => {
  await follow(instructor, "Author");
  await instructor.getByLabel("Id", { exact: true }).fill("essay");
  await instructor.getByLabel("From").selectOption("kind:written");
  await press(instructor, "Start");
  await press(instructor, "Preview");
  // What a student types is typeset in the browser.
  await instructor.getByText("Preview the Markdown").click();
  await visible(async () => {
    await instructor.getByLabel("Answer", { exact: true }).fill("");
    await instructor.getByLabel("Answer", { exact: true }).fill("$x^2$ <b>\n```ts\nlet x;\n```");
    await visible(instructor.locator(".message")).toContainText("<b>", { timeout: 1000 });
  }).toPass();
  await visible(instructor.locator(".message .katex")).toHaveCSS("font-family", /KaTeX_Main/);
  await visible(instructor.locator(".message .code-keyword")).toHaveText("let");
  await press(instructor, "Check the answer");
  await visible(instructor.getByText("Staff mark this one.")).toBeVisible();
  await shoot(instructor, "preview-question");

  await follow(instructor, "Author");
  const dialog = instructor.getByRole("alertdialog");
  await press(instructor, "Delete essay");
  await visible(dialog).toContainText("never been published");
  await press(dialog, "Cancel");
  await press(instructor, "Delete once-flag");
  await visible(dialog).toContainText("The course keeps the problem");
  await shoot(instructor, "delete-workspace");
  await press(dialog, "Delete the workspace");
  await visible(instructor.getByRole("list", { name: "Workspaces" }).getByRole("listitem")).toHaveText([
    /^essay/,
    /^my-latch/,
  ]);
  expect((await student.request.get(urls.problem)).status()).toBe(200);
  expect(complaints).toEqual([]);
});
