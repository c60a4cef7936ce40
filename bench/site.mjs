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
