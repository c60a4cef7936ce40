import { type Browser, chromium, type Page } from "playwright-core";
import { findChromium } from "../cli/setup/chromium.mjs";

export const PASSWORD = "sample password";

export function openBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium() });
}

/** Fills in and sends the page's form for a new sample account. */
export async function register(page: Page, role: string): Promise<void> {
  await page.getByLabel("Name").fill(`Sample ${role}`);
  await page.getByLabel("E-mail").fill(`${role}@example.edu`);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByLabel("Password").press("Enter");
  await page.waitForURL(/courses/);
}
