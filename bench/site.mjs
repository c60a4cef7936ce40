import { availableParallelism } from "node:os";
import { openBrowser, register, startServer } from "../tests/server.mjs";

/** Starts and sets up a site. The headers carry its instructor's session. */
export async function startAsInstructor(data) {
  const [server, browser] = await Promise.all([startServer(data), openBrowser()]);
  const page = await browser.newPage();
  await page.goto(server.setup);
  await register(page, "instructor");
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const course = page.url().split("/").at(-1);
  await browser.close();
  return { server, course, headers: { cookie } };
}

/** Each case has a `name`, its `times` and perhaps a `target`. */
export function printTimes(title, cases) {
  console.log(`${title} in ms, ${cases[0].times.length} of each in turn, on ${availableParallelism()} cores`);
  console.table(
    cases.map(({ name, target, times }) => ({
      name,
      median: times.sort((a, b) => a - b)[times.length >> 1],
      worst: times.at(-1),
      target,
    })),
  );
}
