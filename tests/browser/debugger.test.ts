// The debugger, puzzles and measuring in real Chromium. The tests run in order.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { register } from "../../harness/browser";
import { fill, follow, press, result, shoot, visible, watched } from "./pages";
import { serveSite } from "./site";

const { data, server, newPage, complaints } = await serveSite();
const [instructor, student] = await Promise.all([newPage(), newPage()]);

let course = "";
const file = (path) => readFileSync(`problems/${path}.ts`, "utf8").replace(/^\/\/ expect.*\n/, "");
const status = (page) => page.locator(".playback");
const thread = (page, name) => page.getByRole("list", { name: "Threads" }).getByRole("listitem", { name, exact: true });
const keys = async (page, ...all) => {
  for (const key of all) await page.keyboard.press(key);
};

async function submit(problem, source) {
  const api = `${course.replace("/courses", "/api/courses")}/problems/${problem}/submissions`;
  const { id } = await (await student.request.post(api, { data: { source } })).json();
  await student.request.get(`${server.url}/api/submissions/${id}/events`, { timeout: 60_000 });
  await student.goto(`${server.url}/submissions/${id}`, { waitUntil: "networkidle" });
}

async function debug(problem, source) {
  await submit(problem, source);
  await student.getByRole("link", { name: "Step through it" }).first().click();
  await visible(status(student)).toContainText("Step 0 of");
}

test("a new student is led to the first puzzle, and solves it", async () => {
  await instructor.goto(server.setup);
  await register(instructor, "instructor");
  course = instructor.url();
  await follow(instructor, "People");
  await student.goto(`${server.url}/join`);
  await fill(student, { "Course code": await instructor.locator("code").innerText() });
  await register(student, "student");
  await visible(student.getByText("New here?")).toBeVisible();
  await student.getByRole("link", { name: "The lost update" }).first().click();
  await visible(student.getByText("Par is 5 steps")).toBeVisible();
  const run = (name) => thread(student, name).getByRole("button").click();
  await visible(student.locator(".listing .code-keyword").first()).toHaveText("import");
  await visible(status(student)).toContainText("Step 0 of 0");
  await keys(student, "0");
  await visible(status(student)).toContainText("Step 1 of 1");
  await shoot(student, "puzzle");
  await keys(student, "0", "1", "1", "0");
  await visible(status(student)).toContainText("this is not the goal");
  await press(student, "Submit");
  await visible(student.getByText("Watch this schedule: 5 steps")).toBeVisible();
  await shoot(student, "puzzle-missed");
  expect(await student.content()).not.toMatch(/Watch par|before either stores/);

  await press(student, "Try again");
  await visible(status(student)).toContainText("Step");
  await student.getByLabel("Step", { exact: true }).focus();
  await keys(student, "Home", "0", "1", "1");
  await visible(status(student)).toContainText("Step 3 of 3");
  await visible(student.getByText("Saved", { exact: true })).toBeVisible();
  await student.reload();
  await visible(status(student)).toContainText("Step 3 of 3");
  await run("thread 0");
  await keys(student, "0");
  await visible(status(student)).toContainText("Solved in 5 steps, which is par");
  await shoot(student, "puzzle-solved");
  await press(student, "Submit");
  await visible(student.getByRole("link", { name: /^Next puzzle: / })).toBeVisible();
  await visible(student.locator(".win")).toContainText("You broke it!Solved in 5 steps, which is par.");
  await visible(student.getByText("Wrong result")).toBeHidden();
  await visible(student.getByRole("button", { name: "Try again" })).toHaveCount(0);
  await shoot(student, "puzzle-won");
  await follow(student, "Watch par: 5 steps");
  await visible(status(student)).toContainText("Step 0 of 5");
  await student.goto(course);
  await visible(student.getByText("New here?")).toHaveCount(0);
});

test("an ABA trace is stepped through, taken over, and linked to staff", async () => {
  await debug("lock-free-queue", file("lock-free-queue/mutants/no-counts"));
  const explanation = student.getByRole("region", { name: "What went wrong" });
  await visible(explanation.getByText("Why no order explains it")).toBeInViewport();
  await visible(student.getByRole("list", { name: "ends" })).toContainText(/HEAD.*TAIL/);
  await keys(student, "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft");
  await visible(status(student)).toContainText("Step 2 of 30");
  await visible(thread(student, "thread 0")).toContainText("node = 2");
  await visible(student.locator(".changed")).toHaveText("[2]7was 0");
  await visible(student.locator(".monaco-editor .traced.thread-0").first()).toBeVisible();
  await student.getByLabel("Step", { exact: true }).fill("24");
  await visible(thread(student, "thread 1")).toContainText("compareExchange next[1]: 0 to 3");
  await shoot(student, "debugger");
  await student.getByRole("heading").first().click();
  await keys(student, "End");
  await visible(status(student)).toContainText("returned undefined");
  await visible(student.getByRole("img", { name: /From node 1 [^.]*holds 8[^.]*holds 9/ })).toContainText("ends[TAIL]");
  await visible(student.getByText("Why no order explains it")).toBeVisible();
  await shoot(student, "debugger-end");
  const failing = student.url();

  // Before node 1 is handed out again its link still holds 2, so the same swap fails.
  await keys(student, ...Array(9).fill("ArrowLeft"), "1");
  await visible(status(student)).toContainText("Step 22 of 22");
  await visible(status(student)).toContainText("compareExchange next[1]: fails");
  await keys(student, "ArrowLeft");
  await visible(status(student)).toContainText("Step 21 of 22");
  await press(student, "Copy a link to this step");
  await instructor.goto(await student.getByLabel("Link", { exact: true }).inputValue());
  await visible(status(instructor)).toContainText("Step 21 of 22");
  await visible(instructor.getByRole("link", { name: "Back to the editor" })).toHaveCount(0);
  await press(explanation, "Back to that schedule");
  await visible(status(student)).toContainText("Step 30 of 30");

  const draft = `${course.replace("/courses", "/api/courses")}/problems/lock-free-queue/draft`;
  await student.request.put(draft, {
    data: { source: file("lock-free-queue/solutions/counted-pointers"), revision: 0 },
  });
  await student.goto(failing, { waitUntil: "networkidle" });
  await visible(status(student)).toContainText("returned undefined");
  await student.getByLabel("Replay on").selectOption("draft");
  await visible(status(student)).toContainText("No failure shows");
  await shoot(student, "debugger-draft");
});

test("a deadlock is drawn as its cycle", async () => {
  await debug("transfer", file("transfer/starter"));
  await keys(student, "End");
  await visible(student.getByRole("img", { name: /thread 0 waits for locks.1. held by thread 1/ })).toBeVisible();
  await shoot(student, "debugger-cycle");
  await follow(student, "Back to the editor");
  await visible(result(student)).toContainText("Deadlock");
});

test("a long run is folded in the result and in the debugger, and opens again after a reload", async () => {
  await submit("counter", file("counter/solutions/atomic-add").replace("Atomics.load(this.count, 0)", "$& & 1023"));
  await visible(student.getByText(/then [\d,]+ more times/).first()).toBeVisible();
  await shoot(student, "result-long");
  await student.getByRole("link", { name: "Step through it" }).first().click();
  await visible(status(student)).toContainText("Step 0 of 1025");
  await keys(student, "End");
  await visible(status(student)).toContainText("Step 1025 of 1025");
  await student.reload();
  await visible(status(student)).toContainText("Step 1025 of 1025");
  await shoot(student, "debugger-long");
});

test("a failure that takes running on is still named after a reload, and on an unfixed draft", async () => {
  const source = file("read-write-lock/mutants/no-turnstile");
  await student.request.put(`${course.replace("/courses", "/api/courses")}/problems/read-write-lock/draft`, {
    data: { source, revision: 0 },
  });
  await debug("read-write-lock", source);
  await keys(student, "End");
  await visible(status(student)).toContainText("ahead of it");
  await student.reload({ waitUntil: "networkidle" });
  await visible(status(student)).toContainText("ahead of it");
  await student.getByLabel("Replay on").selectOption("draft");
  await visible(student.getByLabel("Replay on")).toHaveValue("draft");
  await visible(status(student)).toContainText("ahead of it");
});

test("a correct queue is explored in a scenario of one's own, and measured", async () => {
  await submit("spsc-queue", file("spsc-queue/solutions/spare-slot"));
  await follow(student, "Explore a scenario");
  await shoot(student, "debugger-empty");
  await fill(student, { Scenario: "enqueue | fly" });
  await press(student, "Explore");
  await visible(student.getByText("calls fly, but can only call")).toBeVisible();
  await fill(student, { Scenario: "enqueue(5) enqueue(6) | dequeue", Capacity: "4" });
  await press(student, "Explore");
  await visible(student.getByText("Nothing went wrong in")).toBeVisible();
  await thread(student, "producer").getByRole("button").click();
  await keys(student, ...Array(7).fill("0"));
  await visible(thread(student, "producer")).toContainText("no call running");
  await visible(student.getByRole("img", { name: /5.*6/ }).first()).toBeVisible();
  await shoot(student, "debugger-ring");

  await submit("two-lock-one-enqueuer", file("two-lock-one-enqueuer/solutions/no-tail-lock"));
  await follow(student, "Measure it");
  await press(student, "Measure");
  await visible(student.getByText("Measuring, for about")).toBeVisible();
  await press(student, "Cancel");
  await press(student, "Measure");
  await visible(student.getByRole("table", { name: "Throughput" })).toContainText(/yours\d.*reference\d.*starter\d/);
  const lines = student.locator('.plot [aria-label="line"] path');
  await visible(lines).toHaveCount(3);
  expect(new Set(await lines.evaluateAll((all) => all.map((line) => getComputedStyle(line).stroke))).size).toBe(3);
  await visible(student.getByText(/This machine has \d+ cores?/)).toBeVisible();
  await shoot(student, "measure");
});

test("an instructor makes a puzzle of a mutant", async () => {
  await instructor.goto(`${course}/author`, { waitUntil: "networkidle" });
  await fill(instructor, { Id: "own-latch" });
  await instructor.getByLabel("From", { exact: true }).selectOption("latch");
  await press(instructor, "Start");
  await press(instructor, "mutants/signals-one.ts");
  await press(instructor, "Make a puzzle of it");
  await instructor.waitForURL(/own-latch-signals-one/);
  await press(instructor, "Verify");
  await visible(instructor.getByText("It verifies")).toBeVisible();
  await press(instructor, "Preview");
  await visible(status(instructor)).toContainText("Step 0 of 0");
  await keys(instructor, "0");
  await visible(status(instructor)).toContainText("Step 1 of 1");
  await press(instructor, "Check the answer");
  await visible(instructor.getByText("Not broken yet.")).toBeVisible();
  expect(complaints).toEqual([]);
});

test("grade --html writes one page that needs nothing else", async () => {
  const [source, html] = ["lock.ts", "trace.html"].map((name) => join(data, name));
  writeFileSync(source, `${file("spin-lock/mutants/tests-then-sets")}// </script><b>text</b>`);
  expect(spawnSync(process.execPath, ["cli/racecourse.js", "grade", "spin-lock", source, "--html", html]).status).toBe(
    1,
  );
  const page = await student.context().newPage();
  const own = watched(page, pathToFileURL(html).href);
  await page.goto(pathToFileURL(html).href);
  await visible(page.getByText("</script><b>text</b>")).toBeVisible();
  await keys(page, "End");
  await visible(status(page)).toContainText("Step 7 of 7");
  await shoot(page, "standalone");
  expect(own).toEqual([]);
});
