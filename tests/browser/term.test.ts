// A term in real Chromium, from the roster to the export. The server, the browser and the course are in three zones.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { scaffold } from "../../graders/problem/scaffold";
import { PASSWORD, register } from "../../harness/browser";
import {
  addFromBank,
  choose,
  confirm,
  fill,
  follow,
  openProblem,
  press,
  region,
  result,
  shoot,
  signIn,
  signOut,
  visible,
  write,
} from "./pages";
import { serveSite } from "./site";

const { data, server, newPage } = await serveSite();
const [administrator, instructor, ta, one, two] = await Promise.all(Array.from({ length: 5 }, newPage));

const { files } = scaffold("flag");
const urls = {};
const row = (page, text) => page.getByRole("row").filter({ hasText: text });
const racecourse = (...args) =>
  String(execFileSync(process.execPath, ["cli/racecourse.js", ...args, "--data", data, "--course", "Sample term"]));

/** Publishes the sample problem with these points, and its check on real threads hidden. */
function publish(points) {
  const definition = files["problem.ts"]
    .replace("[10, 50, 25, 15]", points)
    .replace(/\}\),\n\}\);/, '}).map((check) => ({ ...check, hidden: check.id === "stress" })),\n});');
  for (const [path, text] of Object.entries({ ...files, "problem.ts": definition })) {
    mkdirSync(dirname(join(data, "flag", path)), { recursive: true });
    writeFileSync(join(data, "flag", path), text);
  }
  racecourse("load", join(data, "flag"));
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return parse(readFileSync(await download.path()), { bom: true });
}

test("the administrator makes a course and its instructor, who brings in a TA", async () => {
  await administrator.goto(server.setup);
  await visible(administrator.getByLabel("Time zone")).toHaveValue("Europe/Berlin");
  await register(administrator, "administrator");
  await choose(administrator, "course", "Administration");
  await fill(region(administrator, "New course"), { "Course title": "Sample term", "Time zone": "America/New_York" });
  await press(administrator, "Create the course");
  await instructor.goto(await administrator.getByLabel("Link").inputValue());
  await shoot(administrator, "administration");
  await register(instructor, "instructor");
  urls.course = instructor.url();
  urls.problem = `${urls.course}/problems/flag`;
  await follow(instructor, "People");
  await press(instructor, "Make a link");
  await ta.goto(await instructor.getByLabel("Link").inputValue());
  await register(ta, "ta");
});

test("a roster is mapped, previewed and imported, and students claim their entries", async () => {
  const roster =
    "Sample class\n\nLast Name;First Name;Email;Matrikel;Section\nÜno;Sample;One@Example.edu;001;A\nTwo;Sample;two@example.edu;002;B\n=Three;Sample;three@example.edu;003;B\nFour;Sample;four@;004;B\n";
  await follow(instructor, "Import a roster");
  await instructor
    .getByLabel("File")
    .setInputFiles({ name: "class.csv", mimeType: "text/csv", buffer: Buffer.from(roster, "latin1") });
  await press(instructor, "Preview");
  await instructor.getByLabel("Matrikel").selectOption("studentId");
  await visible(row(instructor, "Sample Üno")).toContainText("one@example.edu, 001, section A");
  await visible(region(instructor, "Preview")).toContainText('Row 7 is left out: "four@" is not one e-mail address.');
  await shoot(instructor, "roster");
  await press(instructor, "Import");
  await follow(instructor, "Hand out their invitations.");
  const links = await downloaded(instructor, "Download their links");
  for (const [page, email] of [
    [one, "one@example.edu"],
    [two, "two@example.edu"],
  ]) {
    await page.goto(links.find((cells) => cells[1] === email)[4]);
    await shoot(page, "invitation");
    await fill(page, { Password: PASSWORD });
    await press(page, "Accept");
    await page.waitForURL(urls.course);
  }
  await instructor.reload();
  await visible(row(instructor, "Joined")).toHaveCount(4);
  await shoot(instructor, "roster-people");
  writeFileSync(join(data, "class.csv"), roster.replace(/Four.*\n/, ""));
  expect(racecourse("import", "roster", join(data, "class.csv"), "--map", "Matrikel=studentId")).toContain(
    "0 added, 0 changed, 3 unchanged",
  );
});

test("an assignment gets its dates in the course's zone, its points and an extension", async () => {
  publish("[10, 50, 20, 20]");
  await follow(instructor, "Assignments");
  await fill(instructor, { "New assignment": "Homework" });
  await press(instructor, "Create");
  await addFromBank(instructor, ["flag"]);
  await fill(instructor, { "Points for Flag": "15" });
  const rules = region(instructor, "Dates and rules");
  await fill(rules, { Due: "2025-11-02T01:30", "Late penalty, in % a day": "20", "Attempts at each problem": "2" });
  await press(instructor, "Save");
  await visible(instructor.getByRole("main")).toContainText("occurs twice in America/New_York");
  for (const change of [{ Due: "2025-11-01T20:00" }, {}]) {
    await fill(rules, change);
    await press(instructor, "Save");
    await visible(instructor.getByText("Saved.", { exact: true })).toBeVisible();
    await instructor.reload({ waitUntil: "networkidle" });
    await visible(rules.getByLabel("Due", { exact: true })).toHaveValue("2025-11-01T20:00");
    await visible(instructor.getByLabel("Points for Flag")).toHaveValue("15");
  }
  // A colleague's change arrives with the refresh after Grant, while this form has an edit.
  await fill(rules, { Title: "Unsaved" });
  const colleague = await instructor.context().newPage();
  await colleague.goto(instructor.url(), { waitUntil: "networkidle" });
  await colleague.getByLabel("Shuffle options").check();
  await press(colleague, "Save");
  await visible(colleague.getByText("Saved.", { exact: true })).toBeVisible();
  await colleague.close();
  const extensions = region(instructor, "Extensions");
  await extensions.getByLabel("For", { exact: true }).selectOption("section:B");
  await fill(extensions, { Due: "2999-01-01T09:00" });
  await press(extensions, "Grant");
  await visible(extensions).toContainText("Section B: due Tue 1 Jan 2999, 09:00 EST");
  await press(instructor, "Save");
  await visible(instructor.getByText("changed while you had them open")).toBeVisible();
  await visible(rules.getByLabel("Title")).toHaveValue("Unsaved");
  instructor.once("dialog", (dialog) => dialog.accept());
  await instructor.reload({ waitUntil: "networkidle" });
  await press(instructor, "Release");
  await visible(instructor.getByText("Released", { exact: true })).toBeVisible();
  await shoot(instructor, "assignment");
});

test("students submit within their attempts, and nothing hidden reaches them", async () => {
  await two.goto(urls.problem);
  await visible(two.getByText("Due Tue 1 Jan 2999, 09:00 EST. 2 attempts left.")).toBeVisible();
  await press(two, "Submit");
  await visible(result(two)).toContainText("0 / 12");
  await write(two, files["mutants/looks-then-writes.ts"].replace(/.*\n/, ""));
  await press(two, "Submit");
  await visible(result(two)).toContainText("1.5 / 12");
  await write(two, files["solutions/exchange.ts"]);
  await press(two, "Submit");
  await visible(two.getByText("You have used your 2 attempts.")).toBeVisible();
  await shoot(two, "attempts");

  const api = `${urls.problem.replace("/courses", "/api/courses")}/submissions`;
  const { id } = await (await one.request.post(api, { data: { source: files["solutions/exchange.ts"] } })).json();
  const events = (await (await one.request.get(`${server.url}/api/submissions/${id}/events`)).text())
    .trim()
    .split("\n\n");
  expect(new Set(events).size).toBe(events.length);
  urls.submission = `${server.url}/submissions/${id}`;
  const pages = [urls.course, urls.problem, urls.submission].flatMap((url) =>
    [{}, { rsc: "1" }].map(async (headers) => (await one.request.get(url, { headers })).text()),
  );
  for (const text of [...events, ...(await Promise.all(pages))]) expect(text).not.toMatch(/stress|sampled/);

  const database = new Database(join(data, "racecourse.db"));
  database.prepare("UPDATE Submission SET createdAt = '2025-11-03T00:30:00.000+00:00' WHERE id = ?").run(id);
  database.close();
  await one.goto(urls.course);
  await visible(one.getByText("Times are in America/New_York")).toBeVisible();
  await shoot(one, "home");
  await follow(one, "Homework");
  await visible(region(one, "Homework")).toContainText(
    /Due Sat 1 Nov 2025, 20:00 EDT.*1 day late 9.6 \/ 15.*20% penalty, 3 not yet released/,
  );
  for (const [page, url] of [
    [one, urls.problem],
    [one, urls.submission],
    [ta, `${urls.course}/submissions`],
    [ta, `${urls.course}/gradebook`],
    [ta, `${urls.course}/review/flag`],
  ]) {
    await page.goto(url);
    await visible(page.locator(".badge.failed")).toHaveText("1 day late");
  }
});

test("a TA reviews by keyboard, and a colleague cannot overwrite them", async () => {
  await ta.reload({ waitUntil: "networkidle" });
  await shoot(ta, "queue");
  await ta.keyboard.press("j");
  await ta.keyboard.press("Enter");
  await visible(ta.locator(".view-lines")).toContainText("Atomics.store");
  await instructor.goto(ta.url(), { waitUntil: "networkidle" });
  await ta.getByText("Start a rubric").click();
  await fill(ta.getByRole("group", { name: "New item" }), { Points: "2", Text: "Sample: explains the race" });
  await press(ta, "Add the item");
  await visible(region(ta, "Marks").getByRole("checkbox")).toBeVisible();
  await ta.locator(".view-line").getByText("store").click({ force: true });
  await ta.keyboard.press("1");
  await visible(region(ta, "Grade")).toContainText("3.5 / 15");
  await ta.keyboard.press("c");
  await ta.keyboard.type("Sample: just <b>here</b>");
  await press(ta, "Add the comment");
  await visible(region(ta, "Comments").getByRole("button", { name: "line 8" })).toBeVisible();
  await shoot(ta, "marking");
  await ta.keyboard.press("d");
  await visible(region(ta, "Difference")).toContainText("+    Atomics.store");
  await shoot(ta, "difference");

  await instructor.route("**/submissions/*", (route) => setTimeout(() => route.continue(), 300));
  await instructor.keyboard.type("rj");
  await visible(region(instructor, "Marks")).toContainText("Sample ta changed these marks");
  await instructor.unrouteAll({ behavior: "wait" });
  expect(instructor.url()).toBe(ta.url());
  // The second key comes while the page is being left, and must not take the first student's mark back.
  await ta.route("**/submissions/*", (route) => setTimeout(() => route.continue(), 1000), { times: 1 });
  await ta.keyboard.type("j1");
  await ta.waitForURL(urls.submission);
  await follow(ta, "See what the student sees");
  await visible(result(ta)).toContainText("12 / 12");

  // The mutants are graded in the background.
  await visible(async () => {
    await ta.goto(`${urls.course}/review/flag/failures`);
    await visible(ta.getByText('They fail like "looks then writes"')).toBeVisible({ timeout: 1000 });
  }).toPass({ timeout: 60_000 });
  await fill(ta, { Comment: "Sample comment for the group" });
  await press(ta, "Comment on all 1");
  await visible(ta.getByText("Commented on 1 submission.")).toBeVisible();
  await shoot(ta, "failures");
});

test("after release a student reads the marks and asks for a regrade, and staff answer", async () => {
  await follow(ta, "Assignments");
  await confirm(ta, row(ta, "Homework"), "Release answers");
  await visible(row(ta, "Homework")).toContainText("with answers");
  await shoot(ta, "assignment-list");
  await two.goto(urls.course);
  await follow(two, "Homework");
  await follow(region(two, "Homework"), "3.5 / 15");
  await visible(region(two, "Comments")).toContainText("Sample: just <b>here</b>");
  await two.getByText("Ask for a regrade").click();
  await fill(two, { Message: "Sample request" });
  await press(two, "Send to staff");
  await visible(region(two, "Request")).toContainText("open");
  await ta.reload();
  await follow(ta, "Requests (1)");
  await visible(row(ta, "Sample request")).toContainText("waiting");
  await shoot(ta, "requests");
  await follow(ta, "Flag");
  await fill(ta, { Message: "Sample answer" });
  await press(ta, "Reply");
  await visible(region(ta, "Request")).toContainText("resolved");
  await two.reload();
  await visible(region(two, "Request")).toContainText("Sample answer");
  await visible(two.locator(".commented")).toBeVisible();
  await shoot(two, "feedback");
});

test("the problem is fixed and regraded, and the manual marks stay", async () => {
  publish("[40, 20, 20, 20]");
  await instructor.goto(`${urls.course}/review/flag/regrade`);
  await press(instructor, "Use the newer version");
  await visible(instructor.getByText("has a newer version")).toHaveCount(0);
  await visible(row(instructor, "Sample Two")).toContainText("3.5 → 8");
  await shoot(instructor, "regrade");
  await press(instructor, "Apply");
  await visible(row(instructor, "Sample Two")).toContainText("8 / 15");
});

test("the gradebook, its drill-down and its exports agree, and the log has it all", async () => {
  await follow(instructor, "Gradebook");
  await follow(instructor, "Sample =Three");
  await instructor.getByText("Override", { exact: true }).click();
  await fill(instructor, { Points: "100", "Reason, which the student sees": "Sample: handed in on paper" });
  const asked = instructor.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await press(instructor, "Save the override");
  expect(await asked).toBe("The problem is worth 15. Give 100 all the same?");
  await fill(instructor, { Points: "10" });
  await press(instructor, "Save the override");
  await visible(region(instructor, "Homework")).toContainText("Set by staff");
  await shoot(instructor, "drill-down");
  await follow(instructor, "Gradebook");
  await visible(instructor.locator(".gradebook tbody tr")).toHaveText([/66.6%10 \/ 15/, /53.3%8 \/ 15/, /80%12 \/ 15/]);
  await follow(instructor, "Weights and letters");
  await instructor.waitForURL(/weights/, { waitUntil: "networkidle" });
  await press(instructor, "Add a category");
  await fill(instructor, { "Title of category 4": "Exam", "Weight of category 4": "20" });
  await instructor.getByLabel("Homework", { exact: true }).selectOption("Exam");
  await instructor.getByLabel("A line for each letter").fill("A 80\nB 60\nF 0");
  await press(instructor, "Save");
  await visible(instructor.getByText("The weights add up to 120%, and not 100%.")).toBeVisible();
  await fill(instructor, { "Weight of category 1": "40" });
  instructor.once("dialog", (dialog) => dialog.dismiss());
  await follow(instructor, "Gradebook");
  await shoot(instructor, "weights");
  await press(instructor, "Save");
  await visible(instructor.getByText("Saved.", { exact: true })).toBeVisible();
  await visible(instructor.getByLabel("Homework", { exact: true }).locator(":checked")).toHaveText("Exam");
  await follow(instructor, "Gradebook");
  await follow(instructor, "Sort by Exam");
  await visible(instructor.locator(".gradebook tbody tr")).toHaveText([/53.3%F/, /66.6%B/, /80%A/]);
  await shoot(instructor, "gradebook");
  expect((await downloaded(instructor, "Export")).map((cells) => cells.slice(5).join())).toEqual([
    "Homework (out of 15),Total,Possible,Percent",
    "10,10,15,66.6",
    "8,8,15,53.3",
    "12,12,15,80",
  ]);
  await instructor.getByLabel("Section", { exact: true }).selectOption("B");
  await press(instructor, "Filter");
  await instructor.waitForURL(/section=B/);
  await instructor.getByLabel("Layout").selectOption("canvas");
  expect((await downloaded(instructor, "Export")).slice(2)).toEqual([
    ["'=Three, Sample", "", "003", "", "B", "10"],
    ["Two, Sample", "", "002", "", "B", "8"],
  ]);
  await follow(instructor, "Statistics of Homework");
  await visible(row(instructor, "Works in the interleavings that are searched")).toContainText("1 of 250%");
  await shoot(instructor, "statistics");
  await choose(instructor, "More", "Log");
  await visible(instructor.getByRole("table")).toContainText(
    /handed in on paper.*regraded from 3.5 to 8.*due time from none to Sat 1 Nov 2025, 20:00 EDT.*joined as ta/,
  );
  await shoot(instructor, "log");
  await choose(instructor, "More", "Settings");
  await fill(instructor, { "Grace days for each student": "2" });
  await press(instructor, "Save");
  await visible(instructor.getByText("Saved.")).toBeVisible();
  await shoot(instructor, "settings");
});

test("the next user of a browser never sees the last one's draft", async () => {
  const tab = await one.context().newPage();
  await tab.route("**/draft", (route) => route.abort());
  await tab.goto(urls.problem);
  await write(tab, "// private");
  await visible(tab.getByText("Kept in this browser only")).toBeVisible();
  const first = await tab.evaluate(() => document.body.dataset.user);
  await signOut(one);
  await tab.waitForURL(/sign-in/);
  await signIn(one, server.url, "two@example.edu", PASSWORD);
  await openProblem(one, "Flag");
  await visible(one.locator(".view-lines")).toContainText("Atomics.exchange");
  // What a tab would send if it had slept through all that.
  const draft = `${urls.problem.replace("/courses", "/api/courses")}/draft`;
  expect(
    (
      await one.request.put(draft, {
        data: { source: "// private", revision: 0 },
        headers: { "x-racecourse-user": first },
      })
    ).status(),
  ).toBe(401);

  await signOut(one);
  await one.waitForURL(/sign-in/);
  await signIn(one, server.url, "one@example.edu", PASSWORD);
  await openProblem(one, "Flag");
  await visible(one.locator(".view-lines")).toContainText("private");
});

test("the course is copied for a new term", async () => {
  await administrator.reload();
  const course = region(administrator, "Sample term");
  await course.getByText("Copy for a new term").click();
  await fill(course, { "Title of the copy": "Sample next term" });
  await press(course, "Copy");
  await visible(course).toContainText("Copied.");
  await instructor.goto(server.url);
  await follow(instructor, "Sample next term");
  await follow(instructor, "Assignments");
  await visible(instructor.getByLabel("Homework: Due")).toHaveValue("2026-10-31T20:00");
});
