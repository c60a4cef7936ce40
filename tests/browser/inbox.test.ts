// Staff and students talk to each other, in real Chromium. The site is the demo's.
import { expect, test } from "vitest";
import { choose, confirm, fill, follow, press, region, shoot, signIn, visible, write } from "./pages";
import { serveSite } from "./site";

const { server, newPage, complaints } = await serveSite({ command: "demo" });

async function signedIn(name) {
  const page = await newPage();
  await signIn(page, server.url, `${name}@example.edu`, server.password);
  await page.waitForURL(/courses/);
  return page;
}
const [instructor, ta, student] = await Promise.all(["instructor", "ta", "student1"].map(signedIn));
const [course] = student.url().match(/.*\/courses\/\w+/);
const open = (page, url) => page.goto(url, { waitUntil: "networkidle" });
const link = (scope, name) => scope.getByRole("link", { name });

test("a TA marks their share from the inbox, until it is empty", async () => {
  await open(ta, course);
  await shoot(ta, "inbox");
  const pile = link(region(ta, "Inbox"), /answers? to mark/);
  const count = Number.parseInt(await pile.textContent(), 10);
  await pile.click();
  for (let marked = 1; marked <= count; marked++) {
    await visible(region(ta, "Grade")).toContainText(/not marked yet/i);
    await region(ta, "Marks").getByRole("checkbox").first().check();
    await visible(region(ta, "Marks")).toContainText("Reviewed by Sample TA");
    if (marked < count) await ta.getByRole("button", { name: "Next" }).click();
  }
  await visible(ta.getByRole("button", { name: "Next" })).toBeDisabled();
  await open(ta, `${course}/review`);
  await visible(pile).toHaveCount(0);

  await open(instructor, `${course}/review`);
  await follow(instructor, "Markers and progress of Sample quiz");
  await visible(instructor.getByRole("row", { name: "Sample TA" })).toContainText(/(\d+) of \1$/);
  await instructor.getByLabel("Section A").selectOption("Sample TA");
  await instructor.getByLabel("Section B").selectOption("");
  await confirm(instructor, instructor, "Divide by section");
  await visible(instructor.getByRole("row", { name: "No marker" })).toContainText("6");
  await shoot(instructor, "shares");
});

test("a student asks staff about a draft, and follows the notification of the reply", async () => {
  await open(student, `${course}/problems/counter`);
  await write(student, "// As it was");
  await press(student, "Ask staff");
  await fill(student, { "Your question": "Why is <b>this</b> wrong?" });
  await student.keyboard.press("Escape");
  await press(student, "Ask staff");
  await visible(student.getByLabel("Your question")).toHaveValue("Why is <b>this</b> wrong?");
  await shoot(student, "ask-staff");
  await press(student, "Send to staff");
  await visible(link(student, "See your question")).toBeVisible();
  await student.keyboard.press("Escape");
  await write(student, "// Changed since");

  // The header stays as it is between a course's pages, and must still learn of the question.
  const bell = link(ta.getByRole("banner"), /^Notifications/);
  const before = Number(await bell.innerText());
  await follow(ta, "Gradebook");
  await visible(bell).toHaveText(String(before + 1));
  await bell.click();
  await follow(ta, "Sample Student 1 asks about Counter");
  await visible(ta.locator(".view-lines")).toContainText("As it was");
  await visible(region(ta, "Request")).toContainText("Why is <b>this</b> wrong?");
  await visible(region(ta, "Marks")).toHaveCount(0);
  await shoot(ta, "question");
  await fill(ta, { Message: "It has no class." });
  await press(ta, "Reply");
  await visible(region(ta, "Request")).toContainText("resolved");

  await open(student, course);
  await shoot(student, "news");
  await follow(region(student, "News"), "Staff replied about Counter");
  await visible(region(student, "Request")).toContainText("It has no class.");
  await open(student, `${server.url}/notifications`);
  await visible(student.getByRole("listitem").filter({ hasText: "about Counter" })).not.toContainText("New");
  await shoot(student, "notifications");
  await press(student, "Mark all as read");
  await visible(student.getByRole("main").getByText("New", { exact: true })).toHaveCount(0);
});

test("a TA answers requests one after another, from the inbox", async () => {
  await open(ta, `${course}/review`);
  await follow(region(ta, "Inbox"), "3 requests to answer");
  for (const author of ["Sample Student 3", "Sample Student 3", "Sample Student 2"]) {
    await visible(region(ta, "Request").getByText("open", { exact: true })).toBeVisible();
    await visible(region(ta, "Request")).toContainText(author);
    await fill(ta, { Message: "Sample answer" });
    await press(ta, "Reply");
    await visible(region(ta, "Request")).toContainText("resolved");
    await ta.keyboard.press("Escape");
    await ta.keyboard.press("j");
  }
  await ta.waitForURL(/requests$/);
});

test("an announcement reaches a student, and runs no script", async () => {
  await open(instructor, `${course}/announcements`);
  await fill(instructor, { Title: "<i>Room</i>", "Text, in Markdown": "In **101** <script>alert(1)</script>" });
  await press(instructor, "Post to the course");
  await visible(instructor.getByText("Posted.")).toBeVisible();
  await shoot(instructor, "announcements");
  await open(student, course);
  await follow(region(student, "News"), "Announcement: <i>Room</i>");
  await visible(student.locator("article:target")).toContainText("In 101 <script>alert(1)</script>");

  // Opening the page by another way reads its notifications too.
  const unread = ta.getByRole("listitem").filter({ hasText: /Announcement.*New/ });
  await open(ta, `${server.url}/notifications`);
  await visible(unread).toHaveCount(2);
  await Promise.all([
    ta.waitForResponse((response) => response.request().method() === "POST"),
    ta.goto(`${course}/announcements`),
  ]);
  await open(ta, `${server.url}/notifications`);
  await visible(unread).toHaveCount(0);
});

test("a key is fixed from the question, through the preview of the changed scores", async () => {
  await open(instructor, `${course}/review/spin-or-sleep~2`);
  await instructor.getByRole("table").getByRole("link").first().click();
  await follow(instructor, "Fix the key");
  await region(instructor, "Key").getByRole("checkbox").first().check();
  await shoot(instructor, "key");
  await press(instructor, "Save the key and preview the scores");
  await visible(instructor.getByRole("table", { name: "Changes" })).toContainText("0 → 1");
  await shoot(instructor, "key-preview");
  await press(instructor, "Apply");
  await visible(instructor.getByText("The regrade is applied.")).toBeVisible();
});

test("the account page gives a calendar, and ends another session", async () => {
  const elsewhere = await signedIn("student1");
  await choose(student, "Account", "Account");
  await press(student, "Make an address");
  const address = await student.getByLabel("Calendar address").inputValue();
  const feed = await fetch(address);
  expect([feed.headers.get("content-type"), (await feed.text()).replaceAll("\r\n ", "")]).toEqual([
    "text/calendar; charset=utf-8",
    expect.stringContaining("You have an extension"),
  ]);
  await visible(region(student, "Sessions").getByRole("listitem")).toHaveText([/Chrome.*This browser/, /Chrome.*End/]);
  await shoot(student, "account");
  await confirm(student, student, "Replace the address");
  await visible(student.getByLabel("Calendar address")).not.toHaveValue(address);
  expect((await fetch(address)).status).toBe(404);
  expect(server.logs.join()).not.toContain(address.split("/").at(-1));

  await fill(student, { "Current password": server.password, "New password": "another sample password" });
  await press(student, "Change the password");
  await visible(region(student, "Sessions").getByRole("listitem")).toHaveCount(1);
  await elsewhere.reload();
  await elsewhere.waitForURL(/sign-in/);
  expect(complaints).toEqual([]);
});
