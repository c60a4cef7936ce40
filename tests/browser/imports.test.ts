// Imports, and extensions for several students, in real Chromium. The tests run in order.
import { expect, test } from "vitest";
import { register } from "../../harness/browser";
import { fill, follow, press, region, shoot, visible } from "./pages";
import { serveSite } from "./site";

const { server, newPage, complaints } = await serveSite();
const page = await newPage();

const urls = {};
const settle = (url) => page.goto(url, { waitUntil: "networkidle" });
const row = (text) => page.getByRole("row").filter({ hasText: text });

async function preview(rows) {
  await page.getByLabel("Or paste rows").fill(rows);
  await press(page, "Preview");
}

test("marks are mapped, previewed and imported", async () => {
  await page.goto(server.setup);
  await register(page, "instructor");
  urls.course = page.url();
  await settle(`${urls.course}/people/import`);
  const students = Array.from({ length: 40 }, (_, n) => `Sample Student ${n},s${n}@example.edu,s${n},L${n % 2}`);
  await preview(["Name,Email,Login,Section", ...students].join("\n"));
  await press(page, "Import");
  await visible(page.getByRole("status")).toContainText("40 added");

  await settle(`${urls.course}/gradebook/import`);
  const buffer = Buffer.from("Login;Paper\ns1;87,5\ns2;120\nnobody;3\n");
  await page.getByLabel("File").setInputFiles({ name: "marks.csv", mimeType: "text/csv", buffer });
  await press(page, "Preview");
  await page.getByLabel("Paper").selectOption("problem:counter");
  await visible(row("s2@example.edu")).toContainText("Above the problem's 100 points.");
  await visible(region(page, "Preview")).toContainText("Row 4 is left out. Nobody in the course has the login nobody.");
  await press(page, "Import");
  await visible(page.getByText("The reason for these marks has")).toBeVisible();
  await shoot(page, "import-marks");
  await fill(page, { "Reason, which the students see": "Marked on paper" });
  await press(page, "Import");
  await visible(page.getByRole("status")).toContainText("2 changes made, and 1 left out");
});

test("extensions and drops are imported", async () => {
  await follow(page, "Extensions");
  await visible(page.getByRole("heading", { name: "Import extensions" })).toBeVisible();
  await preview("Login,Due\ns1,2037-03-09\ns2,03/04/2037");
  await visible(page.getByText("No column is known to hold the assignment.")).toBeVisible();
  urls.assignment = (await page.getByLabel("Assignment, for rows").selectOption({ index: 1 }))[0];
  await visible(row("s1@example.edu")).toContainText("was taken as 23:59");
  await shoot(page, "import-extensions");
  await press(page, "Import");
  await visible(page.getByRole("status")).toContainText("1 change made");

  await follow(page, "Dropped students");
  await preview("s38\ns39@example.edu");
  await press(page, "Import");
  await visible(page.getByRole("status")).toContainText("2 changes made");
});

test("students stay ticked while the filter hides them, and are extended together", async () => {
  await settle(`${urls.course}/assignments/${urls.assignment}`);
  await follow(page, "Extend several at once");
  await visible(page.getByText("And 8 more.")).toBeVisible();
  await page.getByLabel("Sample Student 1 (").check();
  await page.getByLabel("Filter by").fill("student 3");
  await page.getByLabel("Filter by").press("Enter");
  await press(page, "Tick all 9");
  await page.getByLabel("L0", { exact: true }).check();
  await fill(page, { "Days later": "3", "Extra attempts": "2" });
  await press(page, "Grant");
  await visible(page.getByText("has no due or closing time")).toBeVisible();
  await page.getByLabel("Times").selectOption("fixed");
  await fill(page, { Due: "2037-03-08T20:00" });
  await press(page, "Grant");
  await visible(page.getByRole("status")).toHaveText("Saved 11 extensions.");
  await shoot(page, "extend-several");
  await settle(`${urls.course}/assignments/${urls.assignment}`);
  await visible(region(page, "Extensions")).toContainText(
    /Student 37 \(\S+\): due Sun 8 Mar 2037, 20:00 \S+, attempts \+2/,
  );
  await page.getByText("Section L0: due").click();
  await press(page, "Remove the extension");
  await visible(page.getByText("Section L0: due")).toBeHidden();
  expect(complaints).toEqual([]);
});
