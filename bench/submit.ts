// The time from submit to result, over HTTP on a warm server. Every source is distinct.

import { setTimeout as sleep } from "node:timers/promises";
import { follow } from "../harness/events";
import { sampleQueue, startSite } from "../harness/site";
import type { TimedCase } from "./timing";
import { printTimes } from "./timing";

const ROUNDS = 11;
const cases: TimedCase[] = [
  { name: "correct SPSC queue", target: 2000, times: [] },
  { name: "wrong SPSC queue", target: 1000, times: [] },
];

const site = await startSite();
try {
  for (let number = 0; number < 2 * ROUNDS; number++) {
    await sleep(300);
    const start = performance.now();
    const { id } = await (await site.submit(site.headers, sampleQueue(number))).json();
    const score = (await follow(site.server, site.headers, id)).at(-1)?.score;
    cases[number % 2]?.times.push(Math.round(performance.now() - start));
    if ((score === 100) !== (number % 2 === 0)) throw new Error(`Source ${number} got the wrong verdict.`);
  }
  printTimes("Submit to result", cases);
} finally {
  await site.close();
}
