// The time from a key press to the painted step, in Chromium, on the ABA trace of the lock-free queue.
import { readFileSync } from "node:fs";
import { openBrowser } from "../harness/browser";
import { startSite } from "../harness/site";
import { printTimes } from "./timing";

const ROUNDS = 21;

/** Runs in the page. The step has been painted by the task after the frame in which it changed. */
function timeKey(key: string): Promise<number> {
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(Math.round(performance.now() - start))));
    });
    observer.observe(document.querySelector(".playback .figure") as Element, { characterData: true, subtree: true });
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  });
}

const [{ server, course, headers, close }, browser] = await Promise.all([startSite(), openBrowser()]);
try {
  const body = JSON.stringify({ source: readFileSync("problems/lock-free-queue/mutants/no-counts.ts", "utf8") });
  const api = `${server.url}/api/courses/${course}/problems/lock-free-queue/submissions`;
  const { id } = await (await fetch(api, { method: "POST", headers, body })).json();
  await (await fetch(`${server.url}/api/submissions/${id}/events`, { headers })).text();
  const page = await browser.newPage({ extraHTTPHeaders: headers, viewport: { width: 1440, height: 900 } });
  const start = performance.now();
  await page.goto(`${server.url}/submissions/${id}/debug?step=20`);
  await page.locator(".playback").waitFor();
  console.log(`The debugger opened in ${Math.round(performance.now() - start)} ms`);
  await page.waitForTimeout(3000);
  // Each round leaves the recorded schedule with the other thread's move, so the server has to be asked again.
  const [chosen, recorded]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    chosen.push(await page.evaluate(timeKey, round % 2 ? "0" : "1"));
    recorded.push(await page.evaluate(timeKey, "ArrowLeft"));
  }
  printTimes("Key to painted step", [
    { name: "a recorded step", times: recorded, target: 100 },
    { name: "a chosen step", times: chosen, target: 100 },
  ]);
} finally {
  await Promise.all([browser.close(), close()]);
}
