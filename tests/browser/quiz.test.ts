// Quizzes, questions and surveys in real Chromium. The tests run in order.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { EXAMPLES, exampleQuestion } from "../../graders/questions/templates";
import { register } from "../../harness/browser";
import { addFromBank, confirm, fill, follow, press, region, shoot, visible } from "./pages";
import { serveSite } from "./site";

const { data, server, newPage } = await serveSite();
const [instructor, ta, student] = await Promise.all(Array.from({ length: 3 }, newPage));

const GIFT = `::Promise::What does a mutex promise? {=Exclusion ~Fairness#Secret feedback}

::Mean::What is the mean of 3 and 4? {#3.5:0.01}

::Argument::Why is a while loop needed? {}

::Cloze::Two {=a} gaps {=b}
`;
const urls = {};
const question = (page, number) => region(page, `Question ${number}`);
const saved = (page) => visible(page.getByText("Everything is saved.")).toBeVisible();
const settle = (page, url) => page.goto(url, { waitUntil: "networkidle" });

async function create(title, format, problems) {
  await settle(instructor, `${urls.course}/assignments`);
  await fill(instructor, { "New assignment": title });
  await instructor.getByLabel("Format").selectOption(format);
  await press(instructor, "Create");
  if (problems.length > 0) await addFromBank(instructor, problems);
  await press(instructor, "Release");
  await visible(instructor.getByText("Released", { exact: true })).toBeVisible();
  return instructor.url().replace("assignments", "quizzes");
}

async function saveRules(change) {
  const rules = region(instructor, "Dates and rules");
  await change(rules);
  await press(instructor, "Save");
  await visible(instructor.getByText("Saved.", { exact: true })).toBeVisible();
}

test("a GIFT file becomes a timed quiz", async () => {
  await instructor.goto(server.setup);
  await register(instructor, "instructor");
  urls.course = instructor.url();
  await follow(instructor, "People");
  await press(instructor, "Make a link");
  await ta.goto(await instructor.getByLabel("Link").inputValue());
  await register(ta, "ta");
  await student.goto(`${server.url}/join`);
  await fill(student, { "Course code": await instructor.locator("code").innerText() });
  await register(student, "student");

  await follow(instructor, "Author");
  await instructor
    .getByLabel("GIFT file")
    .setInputFiles({ name: "a.gift", mimeType: "text/plain", buffer: Buffer.from(GIFT) });
  await fill(instructor, { "Title of the new quiz": "Timed" });
  await press(instructor, "Import");
  await visible(instructor.getByText('Line 7, "Cloze": not imported')).toBeVisible();
  await shoot(instructor, "gift");
  await follow(instructor, "Assignments");
  await follow(instructor, "Timed");
  await saveRules((rules) => fill(rules, { "Time limit, in minutes": "30", Attempts: "1" }));
  await press(instructor, "Release");
  await visible(instructor.getByText("Released", { exact: true })).toBeVisible();
  urls.timed = instructor.url();
  const [download] = await Promise.all([instructor.waitForEvent("download"), press(instructor, "Export as GIFT")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("=%100%3.5:0.01");
  await shoot(instructor, "quiz-rules");
});

test("answers outlast a reload, a dropped connection and a second tab, and are graded when the time is up", async () => {
  await student.reload();
  await follow(student, "Timed");
  await visible(student.getByText("You have 30 minutes")).toBeVisible();
  await shoot(student, "cover");
  await press(student, "Start");
  await visible(student.getByRole("timer")).toHaveText(/^(30:00|29:\d\d) left$/);
  await student.getByLabel("Fairness").check();
  await question(student, 2).getByLabel("Answer", { exact: true }).fill("1,000");
  await visible(question(student, 2)).toContainText("could mean 1 or 1000");
  await saved(student);
  await student.reload({ waitUntil: "networkidle" });
  await visible(student.getByLabel("Fairness")).toBeChecked();
  expect(await student.content()).not.toMatch(/Secret|3\.5\b.{0,30}tolerance|correct\\?":/);

  await student.context().setOffline(true);
  await question(student, 2).getByLabel("Answer", { exact: true }).fill("7/2");
  await question(student, 3)
    .getByLabel("Answer", { exact: true })
    .fill("A wake-up may be **spurious**. <script>1</script>");
  await visible(student.getByText("Not saved yet: questions 2 and 3.")).toBeVisible();
  await confirm(student, student, "Hand in");
  await visible(student.getByText("Nothing was handed in")).toBeVisible();
  await shoot(student, "offline");
  await student.route("**/answers/*", (route) => route.abort());
  await student.context().setOffline(false);
  await student.reload();
  await visible(question(student, 2).getByLabel("Answer", { exact: true })).toHaveValue("7/2");
  await student.unroute("**/answers/*");
  await saved(student);

  const tab = await student.context().newPage();
  await settle(tab, student.url());
  await Promise.all([tab.waitForResponse(/answers/), tab.getByLabel("Exclusion").check()]);
  await tab.close();
  await confirm(student, student, "Hand in");
  await visible(student.getByText("Another tab has changed your answers")).toBeVisible();

  const database = new Database(join(data, "racecourse.db"));
  database
    .prepare("UPDATE Sitting SET startedAt = ?")
    .run(new Date(Date.now() - 30 * 60_000 + 3000).toISOString().replace("Z", "+00:00"));
  database.close();
  await student.reload();
  await visible(student.getByText("Handed in.", { exact: true })).toBeVisible();
  await visible(student.getByText("Right.", { exact: true })).toHaveCount(2);
  await shoot(student, "handed-in");
});

test("a TA marks the written answer, and the gradebook has it with the rest", async () => {
  await ta.goto(`${urls.course}/gradebook`);
  await visible(ta.getByRole("cell", { name: "to mark 2" })).toBeVisible();
  await follow(ta, "Review");
  await follow(ta, "Argument");
  await follow(ta, "Sample student");
  await visible(ta.locator(".message strong")).toHaveText("spurious");
  await visible(ta.locator(".message")).toContainText("<script>");
  await ta.getByLabel("Answers the question").first().click();
  await visible(region(ta, "Grade")).toContainText("1 / 1");
  await shoot(ta, "written");
  await follow(ta, "Gradebook");
  await visible(ta.getByRole("cell", { name: "3", exact: true })).toBeVisible();
  await follow(ta, "Statistics of Timed");
  await visible(region(ta, "Promise")).toContainText("100% on first attempts");
  await shoot(ta, "analysis");
  await student.goto(urls.course);
  await visible(student.getByRole("listitem").filter({ hasText: "Timed" })).toContainText("Handed in3 / 3");
  await shoot(student, "home-with-quizzes");
});

test("a quiz is built from the bank, with a question that is in another, and each attempt keeps its own marks", async () => {
  const url = await create("Resit", "quiz", ["dummy-node-purpose"]);
  await follow(instructor, "Add problems");
  await instructor.getByRole("checkbox", { name: "Argument", exact: true }).check();
  await shoot(instructor, "bank");
  await press(instructor, "Add 1 problem");
  await instructor
    .getByLabel(/^Points for/)
    .first()
    .fill("0.5");
  await instructor.getByRole("button", { name: "Move up: Argument" }).click();
  await visible(instructor.getByRole("row").nth(1)).toContainText("Argument");
  await visible(instructor.getByText("There are unsaved changes.")).toBeVisible();
  await saveRules((rules) => fill(rules, { Attempts: "2" }));
  await shoot(instructor, "quiz-from-bank");
  for (const text of ["First sample", "Second sample"]) {
    await settle(student, url);
    await press(student, "Start");
    await question(student, 1).getByRole("textbox").fill(text);
    await student.getByRole("radio").first().check();
    await saved(student);
    await confirm(student, student, "Hand in");
    await visible(question(student, 1)).toContainText("Not marked yet");
  }
  await follow(ta, "Review");
  await visible(region(ta, "Resit")).toContainText("2 answers to mark");
  await follow(region(ta, "Resit"), "Argument");
  await ta.getByRole("link", { name: "Sample student" }).first().click();
  await ta.getByLabel("Answers the question").first().click();
  await visible(region(ta, "Grade")).toContainText("1 / 1");
  await fill(ta, { Comment: "Half typed" });
  await ta.keyboard.press("Escape");
  await ta.keyboard.press("j");
  await visible(region(ta, "Grade")).toContainText("This answer is not marked yet.");
  await visible(ta.getByLabel("Comment", { exact: true })).toHaveValue("");
  await shoot(ta, "second-answer");
  await ta.keyboard.press("k");
  await visible(ta.getByLabel("Comment", { exact: true })).toHaveValue("Half typed");
  await student.goto(url);
  await visible(student.locator(".row")).toHaveText([/not fully marked0 \/ 1.5/, /counts1 \/ 1.5/]);
  await shoot(student, "attempts");
});

test("a key is fixed in the browser's form, and regraded", async () => {
  await settle(instructor, urls.timed);
  await instructor.getByRole("button", { name: "Edit" }).first().click();
  const option = (number) => instructor.getByRole("group", { name: `Option ${number}` });
  await option(1).getByLabel("Correct").uncheck();
  await press(instructor, "Add option");
  await fill(option(3), { Text: "Speed" });
  await option(3).getByLabel("Correct").check();
  await press(instructor, "Verify");
  await press(instructor, "Publish");
  await visible(instructor.getByText("Published.")).toBeVisible();
  await shoot(instructor, "question-form");
  await follow(instructor, "Update it and preview the scores");
  await press(instructor, "Use the newer version");
  await visible(instructor.getByText("has a newer version")).toHaveCount(0);
  await visible(instructor.getByRole("row").last()).toContainText("4 → 3");
});

test("every kind has a form in the browser that verifies", async () => {
  for (const kind of [...Object.keys(EXAMPLES), "puzzle", "generated"]) {
    await follow(instructor, "Author");
    await fill(instructor, { Id: `own-${kind}` });
    await instructor.getByLabel("From", { exact: true }).selectOption(`kind:${kind}`);
    await press(instructor, "Start");
    if (kind !== "generated") await fill(instructor, { Explanation: "Sample explanation" });
    await press(instructor, "Verify");
    await visible(region(instructor, "Verification")).toContainText("It verifies");
    if (kind === "table" || kind === "blanks") await shoot(instructor, `form-${kind}`);
  }
  await press(instructor, "Preview");
  await follow(instructor, "With answers");
  await visible(instructor.locator(".key")).toContainText("no update is lost");
});

test("every kind can be answered by keyboard alone", async () => {
  const kinds = Object.keys(EXAMPLES);
  for (const kind of kinds) {
    mkdirSync(join(data, "own", `a-${kind}`), { recursive: true });
    writeFileSync(
      join(data, "own", `a-${kind}`, "question.yaml"),
      exampleQuestion(`a-${kind}`, kind).files["question.yaml"],
    );
  }
  execFileSync(process.execPath, ["cli/racecourse.js", "load", join(data, "own"), "--data", data]);
  const url = await create(
    "Every kind",
    "quiz",
    kinds.map((kind) => `a-${kind}`),
  );
  await saveRules((rules) => rules.getByLabel("Show keys").selectOption("now"));
  await settle(student, url);

  const { keyboard } = student;
  const reach = async (target, key = "Tab") => {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(100);
      await keyboard.press(key);
    }
  };
  const use = async (kind, label, keys) => {
    await reach(question(student, kinds.indexOf(kind) + 1).getByLabel(label, { exact: true }));
    await keyboard.type(keys);
  };
  await reach(student.getByRole("button", { name: "Start" }));
  await keyboard.press("Enter");
  await use("single", "At most one thread holds it", " ");
  for (const label of ["Atomics.add", "Atomics.exchange"]) await use("multiple", label, " ");
  await use("true-false", "True", " ");
  await use("blanks", "Blank 1", "While");
  await use("blanks", "Blank 2", "lock");
  await use("numeric", "Answer", "3,5");
  for (const [index, keys] of ["One", "Every"].entries()) {
    await reach(student.getByRole("combobox").nth(index));
    await keyboard.type(keys);
  }
  for (const line of EXAMPLES.ordering.lines.toReversed()) {
    await reach(student.getByRole("button", { name: `Move up: ${line}` }));
    for (const _ of [1, 2]) await keyboard.press("Enter");
  }
  await use("table", "Turnaround, A", "3");
  await use("table", "Turnaround, B", "5");
  for (const line of [1, 3]) {
    await reach(student.getByLabel(`Line ${line}:`));
    await keyboard.press("Space");
  }
  await use("written", "Answer", "Both read 0.");
  for (const line of [1, 2, 3]) await use("annotate", `Comment on line ${line}`, "Sample comment");
  await use("rating", "1", " ");
  await keyboard.press("ArrowRight");
  await use("poll", "Two locks", " ");
  await use("text", "Answer", "Nothing");
  await visible(student.getByText("14 of 14 answered. Everything is saved.")).toBeVisible();
  await shoot(student, "kinds");
  await reach(student.getByRole("button", { name: "Hand in" }));
  const asked = student.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.message()));
  await keyboard.press("Enter");
  expect(await asked).toBe("Hand in? You cannot change this attempt's answers afterwards.");
  await visible(student.getByText("Right.", { exact: true })).toHaveCount(9);
  await visible(student.getByText("Staff mark this one.")).toHaveCount(2);
  await shoot(student, "kinds-marked");
});

test("practice never runs out, and its feedback shows the work", async () => {
  await settle(student, `${urls.course}/problems/practice-round-robin`);
  const first = await student.locator("main table").first().innerText();
  await student.getByRole("textbox").first().fill("0");
  await press(student, "Submit");
  await visible(student.locator(".key .timeline .solid").first()).toBeVisible();
  await shoot(student, "gantt");
  await press(student, "Try another");
  await visible(student.locator(".key")).toHaveCount(0);
  expect(await student.locator("main table").first().innerText()).not.toBe(first);
  await settle(student, `${urls.course}/problems/practice-racy-values`);
  await student.getByRole("checkbox").first().check();
  await press(student, "Submit");
  await visible(student.getByRole("table", { name: "Trace" }).first()).toBeVisible();
  await shoot(student, "racy");
});

test("a poll's bars move as answers arrive", async () => {
  const url = await create("Poll", "survey", []);
  await settle(instructor, `${urls.course}/author/own-poll`);
  await press(instructor, "Verify");
  await press(instructor, "Publish");
  await visible(instructor.getByText("Published.")).toBeVisible();
  await settle(instructor, url.replace("quizzes", "assignments"));
  await addFromBank(instructor, ["own-poll"]);
  await visible(instructor.getByRole("link", { name: "Own poll" })).toBeVisible();
  await shoot(instructor, "survey-rules");
  await ta.goto(`${url}/results`);
  await visible(ta.getByRole("row")).toHaveText(["Two locks 0", "No locks 0"]);
  await settle(student, url);
  await press(student, "Start");
  await student.getByLabel("No locks").check();
  await press(student, "Hand in");
  await visible(ta.getByRole("row")).toHaveText(["Two locks 0", "No locks 1"]);
  await shoot(ta, "poll");
});
