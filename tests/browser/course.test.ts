// One course from its first start, in real Chromium. The tests run in order and build on each other.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openBrowser, PASSWORD, register } from "../../harness/browser";
import { startServer } from "../../harness/processes";
import { CONTEXT, follow, openProblem, press, result, shoot, signIn, signOut, visible, write } from "./pages";

const right = readFileSync("problems/spsc-queue/solutions/spare-slot.ts", "utf8");
const broken = readFileSync("problems/spsc-queue/mutants/publishes-before-writing.ts", "utf8");
const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const hosts = new Set();
const pages = {};
const urls = {};
let server = { url: "", setup: "", stop: (_signal?) => {} };
let browser = { newContext: undefined, close: undefined };

const history = (page) => page.getByRole("table", { name: "Submissions" });

beforeAll(async () => {
  [server, browser] = await Promise.all([startServer(data), openBrowser()]);
  for (const role of ["instructor", "ta", "student", "classmate", "stranger"]) {
    const context = await browser.newContext(CONTEXT);
    context.on("request", (request) => request.url().startsWith("http") && hosts.add(new URL(request.url()).hostname));
    pages[role] = await context.newPage();
  }
});

afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(data, { recursive: true });
});

test("the set-up link works once, and the instructor brings in a TA and students", async () => {
  const { instructor, ta, stranger } = pages;
  await instructor.goto(server.setup);
  await shoot(instructor, "setup");
  await register(instructor, "instructor");
  urls.course = instructor.url();
  urls.problem = `${urls.course}/problems/spsc-queue`;
  urls.submit = `${urls.problem.replace("/courses", "/api/courses")}/submissions`;
  await stranger.goto(server.setup);
  await visible(stranger.getByText("no longer works")).toBeVisible();

  await instructor.getByRole("link", { name: "People" }).click();
  await press(instructor, "Make a link");
  await ta.goto(await instructor.getByLabel("Link").inputValue());
  await register(ta, "ta");
  const code = await instructor.locator("code").innerText();
  for (const role of ["student", "classmate", "stranger"]) {
    await pages[role].goto(`${server.url}/join`);
    await pages[role].getByLabel("Course code").fill(code.toLowerCase());
    if (role !== "stranger") await register(pages[role], role);
  }
  await press(instructor, "Close joining");
  await visible(instructor.getByText("Joining is closed.")).toBeVisible();
  await shoot(instructor, "people");
  for (const [label, value] of Object.entries({ Name: "Sample", "E-mail": "late@example.edu", Password: PASSWORD })) {
    await stranger.getByLabel(label).fill(value);
  }
  await press(stranger, "Join");
  await visible(stranger.getByText("No course is open with that code")).toBeVisible();
  await shoot(stranger, "join");
});

test("the editor knows sync and the grader's rules", async () => {
  const { student } = pages;
  await signOut(student);
  await student.waitForURL(/sign-in/);
  await shoot(student, "sign-in");
  await signIn(student, server.url, "Student@Example.edu", PASSWORD);
  await openProblem(student, "Single-producer");
  await write(student, 'import { Mutex } from "sync";\nexport default class {}\nDate.now();\nnew Mutex()');
  await visible(student.locator(".squiggly-error")).toHaveCount(1);
  await student.locator(".view-line").getByText("Date").hover({ force: true });
  await visible(student.getByText("so there are no clocks")).toBeVisible();
  // That message may cover the next line.
  await student.keyboard.press("Escape");
  await visible(student.getByText("so there are no clocks")).toBeHidden();
  await student.locator(".view-line").getByText("Mutex").last().hover({ force: true });
  await visible(student.getByText("A lock that one thread holds at a time")).toBeVisible();
  await student.keyboard.type(".");
  await visible(student.locator(".suggest-widget")).toContainText("tryLock");
});

test("a draft survives a dropped connection and a reload, and is nobody else's", async () => {
  const { student, classmate } = pages;
  await student.route("**/draft", (route) => route.abort());
  await write(student, "// unsent");
  await visible(student.getByText("Kept in this browser only")).toBeVisible();
  await student.reload();
  await visible(student.locator(".view-lines")).toContainText("unsent");
  await student.unroute("**/draft");
  await visible(student.getByText("Saved", { exact: true })).toBeVisible();
  expect(await (await student.request.get(urls.problem)).text()).toContain("// unsent");
  expect(await (await classmate.request.get(urls.problem)).text()).not.toContain("// unsent");
});

test("two tabs do not overwrite each other's draft", async () => {
  const { student } = pages;
  const tab = await student.context().newPage();
  await tab.goto(urls.problem);
  await write(tab, "// second tab");
  await visible.poll(async () => (await student.request.get(urls.problem)).text()).toContain("// second tab");
  await tab.close();
  await write(student, "// first tab");
  await visible(student.getByText("Another tab saved a different draft.")).toBeVisible();
  await shoot(student, "conflict");
  await press(student, "Use that one");
  await visible(student.locator(".view-lines")).toContainText("second tab");
  await visible(student.getByText("Saved", { exact: true })).toBeVisible();
});

test("going back to a problem shows the draft as it was last saved, and saving goes on", async () => {
  const { student } = pages;
  const saved = async (text) => {
    await write(student, text);
    await visible.poll(async () => (await student.request.get(urls.problem)).text()).toContain(text);
    await visible(student.getByText("Saved", { exact: true })).toBeVisible();
  };
  await saved("// before leaving");
  await student.getByRole("link", { name: "Home", exact: true }).click();
  await student.waitForURL(urls.course);
  await student.goBack();
  await visible(student.locator(".view-lines")).toContainText("before leaving");
  await saved("// after returning");
});

test("progress arrives check by check", async () => {
  const { student } = pages;
  // The counter makes each search run to its budget, which leaves time to watch.
  await write(student, right.replace("while (head ===", "let laps = 0; while (++laps && head ==="));
  await student.evaluate(() => {
    globalThis.running = new Set();
    const note = () => running.add(document.querySelector(".state.running + div")?.firstChild.textContent);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  await press(student, "Run");
  await visible(result(student)).toContainText("Run passed");
  expect(await student.evaluate(() => [...running])).toEqual(
    expect.arrayContaining(["Works in the interleavings that are searched", "Holds up on real threads"]),
  );
});

test("a run records nothing, a broken ring gets its trace, and a right one full marks", async () => {
  const { student } = pages;
  await write(student, broken.replace(/.*\n/, ""));
  await press(student, "Run");
  await visible(result(student)).toContainText("Run failed, no score recorded");
  // The debugger's replay is held back until the student has left, and must not then change this page's address.
  const address = student.url();
  const held = new Promise((resolve) => student.route("**/film", resolve, { times: 1 }));
  await student.getByRole("link", { name: "Step through it" }).first().click();
  const replay = await held;
  await student.goBack();
  await visible(result(student)).toContainText("Run failed, no score recorded");
  await replay.fulfill({ response: await replay.fetch() });
  await student.waitForTimeout(500);
  expect(student.url()).toBe(address);
  await press(student, "Submit");
  await visible(history(student).getByRole("row")).toHaveCount(2);
  await visible(result(student)).toContainText("Wrong result: dequeue() returned 0");
  await visible(student.getByRole("table", { name: "Trace" }).first()).toContainText("read slots[0] -> 0");
  await visible(student.getByRole("table", { name: "Trace" }).first()).toContainText("store ends[TAIL] = 1");
  await visible(student.locator(".traced").first()).toBeVisible();
  await shoot(student, "trace");
  await student.setViewportSize({ width: 390, height: 1800 });
  await visible.poll(() => student.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await shoot(student, "phone");
  await student.setViewportSize({ width: 1440, height: 900 });

  await write(student, right);
  await press(student, "Submit");
  await visible(result(student)).toContainText("100 / 100");
  await visible(result(student)).toContainText(/every interleaving of 10 scenarios, [\d,]+ states/);
});

test("scores outlive a crash, whose unfinished job is resumed, and the TA sees them all", async () => {
  const { student, classmate, ta } = pages;
  const { id } = await (await classmate.request.post(urls.submit, { data: { source: right } })).json();
  await server.stop("SIGKILL");
  server = await startServer(data, { port: new URL(server.url).port });
  expect(server.setup).toBeUndefined();
  expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
  await classmate.goto(`${server.url}/submissions/${id}`);
  await visible(result(classmate)).toContainText("100 / 100");
  await student.goto(urls.course);
  await student.getByRole("link", { name: "Without locks" }).click();
  await visible(student.getByRole("link", { name: "100 / 100" })).toBeVisible();
  await shoot(student, "problems");

  await ta.getByRole("link", { name: "Submissions" }).click();
  await visible(history(ta).getByRole("row").filter({ hasText: "Sample student" })).toHaveText([
    /100 \/ 100/,
    /10 \/ 100/,
  ]);
  await shoot(ta, "submissions");
  await ta.emulateMedia({ colorScheme: "dark" });
  await history(ta).getByRole("link").last().click();
  await visible(result(ta)).toContainText("Wrong result");
  await visible(ta.locator(".view-lines")).toContainText("SpscQueue");
  await shoot(ta, "review");
  urls.submission = ta.url();
});

test("nobody else sees a submission, and no page carries a solution", async () => {
  const { student, classmate, ta, stranger } = pages;
  const status = async (page, url) => (await page.request.get(url, { maxRedirects: 0 })).status();
  const events = `${urls.submission.replace("/submissions", "/api/submissions")}/events`;
  const statuses = (url) => Promise.all([student, ta, classmate, stranger].map((page) => status(page, url)));
  expect(await statuses(urls.submission)).toEqual([200, 200, 404, 307]);
  expect(await statuses(events)).toEqual([200, 200, 404, 401]);
  expect(await statuses(`${urls.course}/submissions`)).toEqual([404, 200, 404, 307]);
  expect(await statuses(`${urls.course}/people`)).toEqual([404, 404, 404, 307]);
  for (const url of [urls.course, urls.problem]) {
    expect(await (await classmate.request.get(url)).text()).not.toMatch(/backOffUntil|defineProblem|expect:/);
  }
  expect([...hosts]).toEqual(["127.0.0.1"]);
});

test("bad submissions are refused with the reason", async () => {
  const post = async (options) => (await (await pages.student.request.post(urls.submit, options)).json()).error;
  expect(await post({ data: { source: "x".repeat(65_537) } })).toContain("64 KB");
  expect(await post({ data: { source: 7 } })).toContain("source");
  expect(await post({ data: { source: right }, headers: { origin: "http://localhost:1" } })).toContain("another site");
});

test("a failure is brought into view, and the run and the panes' sizes outlive a reload", async () => {
  const { student } = pages;
  await student.setViewportSize({ width: 1366, height: 768 });
  await student.goto(urls.problem);
  await write(student, `${broken}${"\n".repeat(80)}`);
  await visible(student.locator(".line-numbers").getByText("111", { exact: true })).toBeVisible();
  await student.keyboard.press("ControlOrMeta+Enter");
  const expectFailureInView = async () => {
    await visible(result(student)).toContainText("Run failed");
    await visible(student.locator(".view-line").getByText("slots[head]")).toBeInViewport();
    await visible(result(student).locator(".trace").first().locator(".step").last()).toBeInViewport({ ratio: 0.9 });
    await visible(result(student).getByText("Wrong result:")).toBeInViewport();
  };
  await expectFailureInView();
  const divider = student.getByRole("separator", { name: "Width of the statement" });
  await divider.press("ArrowLeft");
  await visible(divider).toHaveAttribute("aria-valuenow", "33");
  await visible(student.getByText("Saved", { exact: true })).toBeVisible();
  await student.goto(urls.problem);
  await expectFailureInView();
  await visible(divider).toHaveAttribute("aria-valuenow", "33");
  await student.setViewportSize(CONTEXT.viewport);
});

test("the difference from the starter is shown, and a reset asks first and can be undone", async () => {
  const { student } = pages;
  const draft = async () => (await student.request.get(urls.problem)).text();
  await write(student, "// my own line");
  await press(student, "Changes");
  await visible(student.locator(".line-delete").getByText("SpscQueue")).toBeVisible();
  await shoot(student, "difference");
  await press(student, "Changes");
  await press(student, "Reset");
  await shoot(student, "reset-code");
  await press(student, "Cancel");
  await visible.poll(draft).toContain("// my own line");
  await press(student, "Reset");
  await press(student, "Reset the code");
  await visible.poll(draft).not.toContain("// my own line");
  await press(student, "Undo");
  await visible.poll(draft).toContain("// my own line");
});

test("a problem is solved by keyboard alone", async () => {
  const { student } = pages;
  const { keyboard } = student;
  const tabTo = async (target) => {
    await visible(target).toBeEnabled();
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await keyboard.press("Tab");
    }
    await visible(target).toBeFocused();
  };
  await student.goto(`${urls.course}/problems/counter`);
  const editor = student.getByRole("textbox", { name: /^submission.ts/ });
  await visible(editor).toBeAttached();
  await tabTo(student.getByRole("tab", { name: "Statement" }));
  await keyboard.press("ArrowRight");
  await visible(student.getByRole("region", { name: "Atomics" })).toContainText("Stores the old value plus value");
  await visible(student.getByRole("region", { name: "The sync module" })).toContainText(
    "alloc(): numberTakes a free node in one atomic step",
  );
  await shoot(student, "reference");
  await keyboard.press("ControlOrMeta+Enter");
  await visible(result(student)).toContainText("Run failed");

  await tabTo(editor);
  for (const key of [...Array(6).fill("ArrowDown"), "Home", "Shift+End"]) await keyboard.press(key);
  await keyboard.type("Atomics.add(this.count, 0, 1);");
  await keyboard.press("ControlOrMeta+Enter");
  await visible(result(student)).toContainText("Run passed");
  await keyboard.press("Control+M");
  await keyboard.press("Shift+Tab");
  await visible(student.getByRole("button", { name: "Submit" })).toBeFocused();
  await keyboard.press("Enter");
  await visible(result(student)).toContainText("100 / 100");
});

test("a student reopens an old submission", async () => {
  const { student } = pages;
  await student.goto(urls.submission);
  await student.getByRole("link", { name: "Reopen in the editor" }).click();
  await visible(student.getByRole("button", { name: "Submit" })).toBeEnabled();
  await press(student, "Use that one");
  await press(student, "Run");
  await visible(result(student)).toContainText("Run failed");
});

test("a long history lists its latest attempts, and the rest on request", async () => {
  const { student } = pages;
  const submissions = urls.submit.replace("spsc-queue", "latch");
  for (let attempt = 0; attempt < 10; attempt++) {
    const { id } = await (await student.request.post(submissions, { data: { source: `not code ${attempt}` } })).json();
    await student.request.get(`${server.url}/api/submissions/${id}/events`);
  }
  await student.goto(`${urls.course}/problems/latch`);
  await visible(history(student).getByRole("link")).toHaveCount(8);
  await follow(student, "Show the earlier ones too");
  await visible(history(student).getByRole("link")).toHaveCount(10);
});

test("a submission that was set aside has no score until staff have it graded again", async () => {
  const { student, ta } = pages;
  const id = urls.submission.split("/").at(-1);
  const database = new Database(join(data, "racecourse.db"));
  database.prepare("DELETE FROM Report WHERE submissionId = ?").run(id);
  database.prepare("UPDATE Submission SET share = NULL, shown = NULL WHERE id = ?").run(id);
  database.prepare("INSERT INTO Job (submissionId, faults, lastFault) VALUES (?, 4, 'A sample fault.')").run(id);
  database.close();
  await student.goto(urls.submission);
  await visible(result(student)).toContainText("Not graded yet");
  await visible(student.getByText("A sample fault.")).toHaveCount(0);
  await ta.goto(urls.submission);
  await visible(result(ta)).toContainText("The grader failed");
  await shoot(ta, "set-aside");
  await press(ta, "Grade again");
  await visible(result(student)).toContainText("10 / 100");
});

test("the instructor changes the code, promotes and removes", async () => {
  const { instructor, classmate } = pages;
  await press(instructor, "Open joining");
  const code = await instructor.locator("code").innerText();
  await press(instructor, "Change the code");
  await visible(instructor.locator("code")).not.toHaveText(code);

  await instructor.getByRole("link", { name: "Sample classmate" }).click();
  await instructor.getByLabel("Role", { exact: true }).selectOption("ta");
  await press(instructor, "Save");
  await visible.poll(async () => (await classmate.request.get(urls.submission)).status()).toBe(200);
  await press(instructor, "Drop from the course");
  await visible.poll(async () => (await classmate.request.get(urls.course)).status()).toBe(404);
  await shoot(instructor, "member");
  await classmate.goto(urls.course);
  await shoot(classmate, "not-found");
});

test("a reset link sets a new password and ends old sessions", async () => {
  const { student, stranger } = pages;
  const link = execFileSync(process.execPath, [
    "cli/racecourse.js",
    "reset-password",
    "STUDENT@example.edu",
    "--data",
    data,
  ]);
  await stranger.goto(String(link).trim());
  await shoot(stranger, "reset");
  await stranger.getByLabel("Password").fill("another password");
  await press(stranger, "Set the password");
  await stranger.waitForURL(/sign-in/);
  await signIn(student, server.url, "student@example.edu", PASSWORD);
  await visible(student.getByText("do not match an account")).toBeVisible();
  expect((await student.request.get(urls.course, { maxRedirects: 0 })).status()).toBe(307);
  await signIn(student, server.url, "student@example.edu", "another password");
  await student.waitForURL(/courses/);
});
