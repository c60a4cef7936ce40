// A large course of sample data, written straight into a SQLite site.

import { join } from "node:path";
import Database from "better-sqlite3";
import type { SampleSite } from "../harness/site";

type Counts = Record<"students" | "assignments" | "problems" | "attempts", number> & { older?: number };

/** Every student gets so many `attempts` at each of the problems, of which some are late, and `older` ones before those. */
export function fillCourse({ data, course }: SampleSite, counts: Counts): void {
  const { students, assignments, problems, attempts, older = 0 } = counts;
  const recent = students * problems * attempts;
  const db = new Database(join(data, "racecourse.db"));
  const count = (name: string, size: number): string =>
    `WITH RECURSIVE ${name}(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM ${name} WHERE n < ${size - 1})`;
  const id = (prefix: string, number: string): string => `printf('${prefix}%024d', ${number})`;
  const time = (days: string): string => `strftime('%Y-%m-%dT%H:%M:%f+00:00', '2026-01-10', (${days}) || ' days')`;
  db.exec(`PRAGMA cache_size = -1000000; BEGIN IMMEDIATE;
    UPDATE Assignment SET released = 0;
    UPDATE Course SET graceDays = 4, zone = 'America/New_York';
    ${count("s", students)} INSERT INTO User (id, name, email, updatedAt) SELECT ${id("u", "n")}, 'Sample ' || n, n || '@example.edu', 0 FROM s;
    ${count("s", students)} INSERT INTO Membership (id, courseId, userId, role, name, email, studentId, login, section)
      SELECT ${id("m", "n")}, '${course}', ${id("u", "n")}, 'student', 'Sample ' || n, n || '@example.edu', n, 's' || n, 'S' || (n % 25) FROM s;
    ${count("a", assignments)} INSERT INTO Assignment (id, courseId, title, position, released, dueAt, latePenalty, graceLimit)
      SELECT ${id("a", "n")}, '${course}', 'Homework ' || n, n, 1, ${time("7 * n")}, 10, 2 FROM a;
    ${count("s", students / 10)} INSERT INTO Extension (id, assignmentId, memberId, dueAt)
      SELECT n, ${id("a", `n % ${assignments}`)}, ${id("m", "n * 10")}, ${time(`7 * (n % ${assignments}) + 3`)} FROM s;
    ${count("p", problems)} INSERT INTO CourseProblem (id, courseId, slug, versionId, assignmentId, position, points)
      SELECT ${id("p", "n")}, '${course}', 'sample-' || n, (SELECT min(id) FROM ProblemVersion), ${id("a", `n % ${assignments}`)}, n, 10 FROM p;
    ${count("w", recent + students * problems * older)} INSERT INTO Submission (id, userId, problemId, versionId, scored, source, createdAt, share, shown)
      SELECT ${id("s", "n")}, ${id("u", `n % ${students}`)}, ${id("p", `n / ${students} % ${problems}`)}, (SELECT min(id) FROM ProblemVersion), 1,
        printf('%.1000c', '/'), ${time(`7 * (n / ${students} % ${assignments}) + n * 7919 % 997 / 50.0 - 18 - 20 * (n >= ${recent})`)}, n * 31 % 101 / 100.0, 0 FROM w;
    UPDATE Submission AS s SET outdoneAt = coalesce((SELECT min(createdAt) FROM Submission
      WHERE userId = s.userId AND problemId = s.problemId AND scored = 1
        AND createdAt > s.createdAt AND share >= s.share AND shown >= s.shown), outdoneAt);
    ${count("r", students * 10)} INSERT INTO Review (id, memberId, problemId, reviewer, revision)
      SELECT n, ${id("m", `n % ${students}`)}, ${id("p", `n / ${students}`)}, 'Sample', 1 FROM r;
    INSERT INTO RubricItem (id, problemId, text, points, position) SELECT id, id, 'Sample', -1, 0 FROM CourseProblem;
    INSERT INTO _ReviewToRubricItem SELECT id, problemId FROM Review;
    COMMIT; PRAGMA wal_checkpoint(TRUNCATE);`).close();
}
