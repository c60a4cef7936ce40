// A running site with signed-in sample people.
import { createHmac, randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { openBrowser, register, startServer } from "./server.mjs";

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

/** Writes students and their sessions straight into the database, and gives the headers of each. */
export function addStudents(data, { course, headers }, count) {
  const [name] = headers.cookie.match(/[^\s=]*session_token/);
  const secret = readFileSync(join(data, "secret"), "utf8");
  const db = new Database(join(data, "racecourse.db"));
  const add = () => {
    const id = randomUUID();
    db.exec(`INSERT INTO User (id, name, email, updatedAt) VALUES ('${id}', 'Sample', '${id}@example.edu', 0);
      INSERT INTO Membership (id, courseId, userId, role, name) VALUES ('${id}', '${course}', '${id}', 'student', 'Sample');
      INSERT INTO Session (id, token, userId, expiresAt, updatedAt) SELECT '${id}', '${id}', '${id}', expiresAt, updatedAt FROM Session LIMIT 1`);
    const signature = createHmac("sha256", secret).update(id).digest("base64");
    return { cookie: `${name}=${encodeURIComponent(`${id}.${signature}`)}` };
  };
  const students = db.transaction(() => Array.from({ length: count }, add)).immediate();
  db.close();
  return students;
}
