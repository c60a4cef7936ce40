import { type Browser, chromium, type Page } from "playwright-core";
import { findChromium } from "../cli/setup/chromium.mjs";

export const PASSWORD = "sample password";

export function openBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium() });
}

/** Fills in and sends the page's form for a new sample account. On the set-up page it can also open the whole bank. */
export async function register(page: Page, role: string, { opensBank = true } = {}): Promise<void> {
  await page.getByLabel("Name").waitFor();
  for (const box of await page.getByLabel("Open the ready assignments").all()) await box.setChecked(opensBank);
  await page.getByLabel("Name").fill(`Sample ${role}`);
  await page.getByLabel("E-mail").fill(`${role}@example.edu`);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByLabel("Password").press("Enter");
  await page.waitForURL(/courses/);
}
