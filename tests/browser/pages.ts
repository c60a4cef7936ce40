import { join } from "node:path";
import { expect } from "@playwright/test";

export const visible = expect.configure({ timeout: 40_000 });
export const shoot = (page, name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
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

export async function fill(page, fields) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
}

export async function signIn(page, url, email, password) {
  await page.goto(`${url}/sign-in`);
  await fill(page, { "E-mail": email, Password: password });
  await page.getByLabel("Password").press("Enter");
}
