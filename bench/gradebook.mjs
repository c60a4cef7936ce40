// The gradebook of a large course, over HTTP. The rows are sample data written straight into the database.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { startAsInstructor } from "../tests/crowd.mjs";
import { startServer } from "../tests/server.mjs";
import { printTimes } from "./table.mjs";

const [STUDENTS, ASSIGNMENTS, PROBLEMS, ATTEMPTS, ROUNDS] = [2500, 20, 100, 2, 7];

function fill(db, course) {
  const count = (name, size) =>
    `WITH RECURSIVE ${name}(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM ${name} WHERE n < ${size - 1})`;
  const id = (prefix, number) => `printf('${prefix}%024d', ${number})`;
  const time = (days) => `strftime('%Y-%m-%dT%H:%M:%f+00:00', '2026-01-10', (${days}) || ' days')`;
  db.exec(`PRAGMA cache_size = -1000000; BEGIN IMMEDIATE;
    UPDATE Assignment SET released = 0;
    UPDATE Course SET graceDays = 4, zone = 'America/New_York';
    ${count("s", STUDENTS)} INSERT INTO User (id, name, email, updatedAt) SELECT ${id("u", "n")}, 'Sample ' || n, n || '@example.edu', 0 FROM s;
    ${count("s", STUDENTS)} INSERT INTO Membership (id, courseId, userId, role, name, email, studentId, login, section)
      SELECT ${id("m", "n")}, '${course}', ${id("u", "n")}, 'student', 'Sample ' || n, n || '@example.edu', n, 's' || n, 'S' || (n % 25) FROM s;
    ${count("a", ASSIGNMENTS)} INSERT INTO Assignment (id, courseId, title, position, released, dueAt, latePenalty, graceLimit)
      SELECT ${id("a", "n")}, '${course}', 'Homework ' || n, n, 1, ${time("7 * n")}, 10, 2 FROM a;
    ${count("s", STUDENTS / 10)} INSERT INTO Extension (id, assignmentId, memberId, dueAt)
      SELECT n, ${id("a", `n % ${ASSIGNMENTS}`)}, ${id("m", "n * 10")}, ${time(`7 * (n % ${ASSIGNMENTS}) + 3`)} FROM s;
    ${count("p", PROBLEMS)} INSERT INTO CourseProblem (id, courseId, slug, versionId, assignmentId, position, points)
      SELECT ${id("p", "n")}, '${course}', 'sample-' || n, (SELECT min(id) FROM ProblemVersion), ${id("a", `n % ${ASSIGNMENTS}`)}, n, 10 FROM p;
    ${count("w", STUDENTS * PROBLEMS * ATTEMPTS)} INSERT INTO Submission (id, userId, problemId, versionId, scored, source, createdAt, share, shown)
      SELECT ${id("s", "n")}, ${id("u", `n % ${STUDENTS}`)}, ${id("p", `n / ${STUDENTS} % ${PROBLEMS}`)}, (SELECT min(id) FROM ProblemVersion), 1,
        printf('%.1000c', '/'), ${time(`7 * (n / ${STUDENTS} % ${ASSIGNMENTS}) + n * 7919 % 997 / 50.0 - 18`)}, n * 31 % 101 / 100.0, 0 FROM w;
    ${count("r", STUDENTS * 10)} INSERT INTO Review (id, memberId, problemId, reviewer, revision)
      SELECT n, ${id("m", `n % ${STUDENTS}`)}, ${id("p", `n / ${STUDENTS}`)}, 'Sample', 1 FROM r;
    INSERT INTO RubricItem (id, problemId, text, points, position) SELECT id, id, 'Sample', -1, 0 FROM CourseProblem;
    INSERT INTO _ReviewToRubricItem SELECT id, problemId FROM Review;
    COMMIT; PRAGMA wal_checkpoint(TRUNCATE);`);
}

const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const { server: empty, course, headers } = await startAsInstructor(data);
await empty.stop();
const db = new Database(join(data, "racecourse.db"));
fill(db, course);
db.close();
const server = await startServer(data);
try {
  const page = `/courses/${course}/gradebook`;
  const cases = [
    { name: "a page of 100 students", path: page, target: 1000 },
    { name: "a search", path: `${page}?person=sample+24`, target: 1000 },
    { name: "an assignment's statistics", path: `${page}/statistics/a${"0".repeat(24)}` },
    { name: "a problem's review queue", path: `/courses/${course}/review/sample-0` },
    { name: "a submission under review", path: `/submissions/s${"1200".padStart(24, "0")}` },
    { name: "export, by assignment", path: `/api${page}`, target: 3000 },
    { name: "export, by problem", path: `/api${page}?layout=problems`, target: 3000 },
  ].map((one) => ({ ...one, times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { path, times } of cases) {
      const start = performance.now();
      const response = await fetch(server.url + path, { headers });
      const text = await response.text();
      times.push(Math.round(performance.now() - start));
      if (!response.ok || (path.startsWith("/api") && text.split("\n").length !== STUDENTS + 2))
        throw new Error(`${path} failed.`);
    }
  }
  printTimes(`Requests for ${STUDENTS} students, ${PROBLEMS} problems and ${ATTEMPTS} attempts at each`, cases);
} finally {
  await server.stop();
  rmSync(data, { recursive: true });
}
