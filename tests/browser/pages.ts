import { join } from "node:path";
import { expect } from "@playwright/test";
import axe from "axe-core";
import { expect as check } from "vitest";
import { IS_EXHAUSTIVE } from "../exhaustive";

export const visible = expect.configure({ timeout: 40_000 });

async function violations(page, options) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(axe.source);
  return page.evaluate(
    async (own) =>
      (await window.axe.run({ ...own, resultTypes: ["violations"] })).violations.flatMap(({ id, nodes }) =>
        nodes.slice(0, 3).map(({ target, any }) => `${id}: ${target} ${any[0]?.message ?? ""}`),
      ),
    options,
  );
}

/**
 * Has axe check the page in light and dark, and sees that it fits a phone. With SCREENSHOTS set, it saves each view. That
 * takes a second or two for each page, so a quick run leaves it out.
 */
export async function shoot(page, name) {
  if (!IS_EXHAUSTIVE && !process.env.SCREENSHOTS) return;
  const save = (suffix) =>
    process.env.SCREENSHOTS &&
    page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}${suffix}.png`), fullPage: true });
  const size = page.viewportSize();
  // A page that is still changing may break a rule for a moment.
  const settles = async (view, look) => {
    let found = await look();
    for (let tries = 0; found.length > 0 && tries < 4; tries++) found = await page.waitForTimeout(500).then(look);
    check.soft(found, `${name}, ${view}`).toEqual([]);
  };
  await settles("light", () => violations(page));
  await save("");
  await page.emulateMedia({ colorScheme: "dark" });
  await settles("dark", () => violations(page, { runOnly: ["color-contrast"] }));
  await save("-dark");
  await page.emulateMedia({ colorScheme: "light" });
  await page.setViewportSize({ width: 390, height: 800 });
  await settles("phone", () =>
    page.evaluate(() => [document.documentElement.scrollWidth].filter((width) => width > 390)),
  );
  await save("-phone");
  await page.setViewportSize(size);
}

/** Collects uncaught errors, breaches of the content security policy and requests to other hosts. */
export function watched(page, url, complaints = []) {
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && complaints.push(line.text()));
  page.on(
    "request",
    (request) =>
      request
        .url()
        .replace(/^blob:/, "")
        .startsWith(url) || complaints.push(request.url()),
  );
  return complaints;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const result = (page) => page.getByRole("region", { name: "Result" });

export async function write(page, source) {
  await page.locator(".view-lines").click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), source);
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+V");
}

export const CONTEXT = {
  timezoneId: "Europe/Berlin",
  viewport: { width: 1440, height: 900 },
  permissions: ["clipboard-read", "clipboard-write"],
};

export const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();
export const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Chooses an item from a menu of the header: "course", "More" or "Account". */
export async function choose(page, menu, item) {
  const header = page.getByRole("banner");
  const trigger = menu === "course" ? header.getByRole("button").first() : header.getByRole("button", { name: menu });
  const entry = page.getByRole("menuitem", { name: item, exact: true });
  // A menu opens only once the page's script has started.
  await visible(async () => {
    if (!(await entry.isVisible())) await trigger.click();
    await expect(entry).toBeVisible({ timeout: 2000 });
  }).toPass();
  await entry.click();
}

export const signOut = (page) => choose(page, "Account", "Sign out");

/** From a course's home, finds a problem by its title, and opens it. */
export async function openProblem(page, title) {
  await page.getByLabel("Search problems").fill(title);
  await page.keyboard.press("Enter");
  await page.waitForURL(/search=/);
  await page.locator(".problems").getByRole("link", { name: title }).first().click();
}

export async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
}

/** From an assignment's page, adds the problems with these ids through the bank, and comes back. */
export async function addFromBank(page, ids) {
  await follow(page, "Add problems");
  for (const id of ids) {
    // The filter works only once the page's script has started.
    await visible(async () => {
      await fill(page, { Search: "" });
      await fill(page, { Search: id });
      await expect(page.getByRole("row").nth(20)).toBeHidden({ timeout: 1000 });
    }).toPass();
    await page.locator(`input[value="${id}"][type=checkbox]`).check();
  }
  await page.getByRole("button", { name: /^Add \d+ problem/ }).click();
  await visible(page.locator(`a[href*="/problems/${ids.at(-1)}"]`)).toBeVisible();
}

/** Presses a button that asks for confirmation, and agrees. */
export function confirm(page, scope, name) {
  page.once("dialog", (dialog) => dialog.accept());
  return press(scope, name);
}

export async function signIn(page, url, email, password) {
  await page.goto(`${url}/sign-in`);
  await fill(page, { "E-mail": email, Password: password });
  await page.getByLabel("Password").press("Enter");
}
