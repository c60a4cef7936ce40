// From a new site to a dated homework and a quiz built from the bank, by following the pages alone.
import { expect, test } from "vitest";
import { register } from "../../harness/browser";
import { addFromBank, choose, confirm, fill, follow, press, region, shoot, visible } from "./pages";
import { serveSite } from "./site";

const { server, newPage, complaints } = await serveSite();
const [instructor, student] = await Promise.all([newPage(), newPage()]);

const QUESTIONS = ["compare-and-swap-lock", "spin-lock-fairness", "dummy-node-purpose"];
const row = (title) =>
  instructor.getByRole("row").filter({ has: instructor.getByRole("link", { name: title, exact: true }) });
const ticks = () => region(instructor, "Get the course ready").getByRole("img", { name: "Done" });

test("a new course has a checklist, opens nothing and warns of nothing", async () => {
  await instructor.goto(server.setup);
  await visible(instructor.getByLabel("Open the ready assignments")).not.toBeChecked();
  await register(instructor, "instructor", { opensBank: false });
  await visible(region(instructor, "Get the course ready").getByRole("listitem")).toHaveCount(5);
  await visible(ticks()).toHaveCount(0);
  await shoot(instructor, "checklist");
  await follow(instructor, "Bring in the class");
  const code = await instructor.locator("code").innerText();
  await student.goto(`${server.url}/join`);
  await fill(student, { "Course code": code });
  await register(student, "student");
  await visible(student.getByText("Nothing has been released yet.")).toBeVisible();
  await shoot(student, "empty-home");
  await follow(instructor, "Home");
  await follow(instructor, "Set the dates");
  await visible(instructor.getByText("Not released")).toHaveCount(14);
  await visible(instructor.getByText("away work that is still open")).toHaveCount(0);
});

test("a quiz is built from the bank, and all dates are set in one table", async () => {
  await fill(instructor, { "New assignment": "Quiz 1" });
  await instructor.getByLabel("Format").selectOption("quiz");
  await press(instructor, "Create");
  await addFromBank(instructor, QUESTIONS);
  await follow(instructor, "Assignments");
  await instructor.waitForURL(/assignments$/);
  await fill(instructor, {
    "Races: Due": "2999-01-08T20:00",
    "Quiz 1: Due": "2999-01-01T20:00",
    "Quiz 1: Closes": "2998-01-01T20:00",
  });
  // Releasing asks about the unsaved dates. It then refreshes the page, which must keep them.
  const warned = instructor.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await press(row("Races"), "Release");
  expect(await warned).toMatch(/^There are unsaved changes. Release Races without them/);
  await confirm(instructor, row("Races"), "Release");
  await visible(row("Races").getByText("Released", { exact: true })).toBeVisible();
  await confirm(instructor, row("Quiz 1"), "Release");
  await visible(row("Quiz 1").getByText("Released", { exact: true })).toBeVisible();
  await press(instructor, "Save the dates");
  await visible(instructor.getByText("Quiz 1: It cannot close before it is due.")).toBeVisible();
  await fill(instructor, { "Quiz 1: Closes": "" });
  await press(instructor, "Save the dates");
  await visible(instructor.getByText("Saved.", { exact: true })).toBeVisible();
  await shoot(instructor, "dates");

  const asked = instructor.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await press(row("Spin locks"), "Release");
  await visible(row("Quiz 1")).toContainText("It gives away work that is still open");
  await press(row("Sleeping locks"), "Release");
  expect(await asked).toMatch(/^Sleeping locks gives away work that is still open. The starter of/);
  await follow(instructor, "Home");
  await visible(ticks()).toHaveCount(3);
});

test("the student is led to what is due first, finds their way in the quiz, and then moves on", async () => {
  await student.reload();
  const tasks = region(student, "Up next").getByRole("listitem");
  await visible(tasks).toHaveText([
    /Quiz 1.*Due Tue 1 Jan 2999/,
    /Races.*Start with Counter/,
    /Spin locks.*No deadline/,
  ]);
  await shoot(student, "student-home");
  await follow(student, "Start the quiz");
  await press(student, "Start");
  const stops = student.getByRole("navigation", { name: "Questions" });
  await follow(stops, "3: not answered");
  await visible(region(student, "Question 3")).toBeFocused();
  await press(region(student, "Question 2"), "Flag");
  await region(student, "Question 3").getByRole("radio").first().check();
  await visible(student.getByText("1 of 3 answered. Everything is saved.")).toBeVisible();
  await student.reload();
  await visible(stops.getByRole("link", { name: "2: not answered, flagged" })).toBeVisible();
  await visible(stops.getByRole("link", { name: "3: answered" })).toBeVisible();
  await shoot(student, "navigator");
  const asked = student.waitForEvent("dialog").then((dialog) => dialog.accept().then(() => dialog.message()));
  await press(student, "Hand in");
  expect(await asked).toBe("You have not answered questions 1 and 2. You have flagged question 2. Hand in anyway?");
  await visible(student.getByText("Handed in.", { exact: true }).first()).toBeInViewport();
  await follow(student, "Back to your grades");
  await visible(tasks).toHaveText([/Races/, /Spin locks/]);

  await follow(student.getByRole("list", { name: "Assignments" }), "Races");
  await visible(region(student, "Races").getByRole("link")).toHaveCount(2);
  await shoot(student, "homework");
  await follow(student, "Home");
  await student.getByLabel("Search problems").fill("LOCK ticket");
  await student.keyboard.press("Enter");
  await visible(student.locator(".problems").getByRole("link")).toHaveText([/Ticket lock/i]);
  await shoot(student, "search");
  await student.getByLabel("Search problems").fill("semaphore");
  await student.keyboard.press("Enter");
  await visible(student.getByText('Nothing matches "semaphore".')).toBeVisible();
});

test("the instructor's home then shows activity, and a phone reaches every page through a menu", async () => {
  await instructor.reload();
  await visible(region(instructor, "The last seven days")).toContainText("1 of 1 student submitted.");
  await visible(region(instructor, "Next deadlines").getByRole("link")).toHaveText(["Quiz 1", "Races"]);
  await shoot(instructor, "instructor-home");
  await instructor.setViewportSize({ width: 390, height: 800 });
  await choose(instructor, "Pages", "Log");
  await visible(instructor.getByRole("table")).toContainText("Races: due time from none");
  expect(complaints).toEqual([]);
});
