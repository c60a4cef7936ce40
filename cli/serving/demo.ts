// A sample course on a site of its own. Its people are made up, and its scores come from the graders.

import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { User } from "../../course/access/authorize";
import { release } from "../../course/assignments/change";
import { extend } from "../../course/assignments/extensions";
import { setPoints } from "../../course/assignments/points";
import { setPolicy } from "../../course/assignments/policy";
import { changeSettings } from "../../course/courses/settings";
import { setUpSite, setupLink } from "../../course/courses/setup";
import { database } from "../../course/database/connection";
import { databaseIn } from "../../course/database/sqlite/folder";
import { acceptInvitation, inviteStaff, inviteStudents } from "../../course/people/invitations";
import { addComment } from "../../course/review/comments";
import { addRubricItem } from "../../course/review/rubric";
import { addMessage } from "../../course/review/threads";
import { importRoster } from "../../course/roster/import";
import { saveDraft } from "../../course/submissions/drafts";
import { submit } from "../../course/submissions/submit";
import { filesUnder, type ProblemFolder } from "../../graders/problem/files";
import { bundledProblem } from "../../graders/problem/folder";
import { withoutExpectation } from "../../graders/services/puzzle";
import { UsageError } from "../exit";
import { evening, inDays, ZONE } from "./demo-dates";
import { addSampleNews } from "./demo-news";
import { addSampleQuiz, addSampleSurvey } from "./demo-quiz";
import { type ServeOptions, serve } from "./serve";

const STUDENTS = 12;
/** The assignments that hold these problems are released, and are due this many days from now. */
const HOMEWORK = { counter: -3, "spsc-queue": 4 };

const tokenOf = (path: string | undefined): string => path?.split("/").at(-1) ?? "";
const account = (name: string): Promise<User> =>
  database().user.findUniqueOrThrow({ where: { email: `${name}@example.edu` } });

async function addPeople(password: string): Promise<{ instructor: User; courseId: string; students: User[] }> {
  const person = (name: string): { name: string; email: string; password: string } => ({
    name: `Sample ${name}`,
    email: `${name.toLowerCase()}@example.edu`,
    password,
  });
  const title = "Sample course";
  await setUpSite(tokenOf(await setupLink()), person("Instructor"), { title, zone: ZONE });
  const instructor = await account("instructor");
  const { id: courseId } = await database().course.findFirstOrThrow();
  await database().course.update({ where: { id: courseId }, data: { sample: true } });
  await changeSettings(instructor, courseId, { title, zone: ZONE, graceDays: "2" });
  await acceptInvitation(tokenOf(await inviteStaff(instructor, courseId, "ta")), person("TA"));
  const numbers = Array.from({ length: STUDENTS }, (_, index) => index + 1);
  const rows = numbers.map(
    (n) => `Sample Student ${n},student${n}@example.edu,${String(n).padStart(6, "0")},student${n},${"AB"[n % 2]}`,
  );
  await importRoster(
    instructor,
    courseId,
    Buffer.from(["Name,Email,Student ID,Login,Section", ...rows].join("\n")),
    {},
    { dropAbsent: false },
  );
  for (const { name, email, path } of await inviteStudents(instructor, courseId, {})) {
    await acceptInvitation(tokenOf(path), { name, email: email as string, password });
  }
  return { instructor, courseId, students: await Promise.all(numbers.map((n) => account(`student${n}`))) };
}

async function addSampleCourse(password: string): Promise<void> {
  const db = database();
  const { instructor, courseId, students } = await addPeople(password);
  const puzzles = await db.assignment.findFirstOrThrow({ where: { problems: { some: { slug: "break-a-counter" } } } });
  await release(instructor, courseId, puzzles.id, "problems", true);
  for (const [slug, due] of Object.entries(HOMEWORK)) {
    const { id, title, problems } = await db.assignment.findFirstOrThrow({
      where: { problems: { some: { slug } } },
      include: { problems: true },
    });
    const shown = { checksShown: "close", explanationsShown: "close", marksShown: "now" };
    await setPolicy(instructor, courseId, id, {
      title,
      dueAt: evening(due),
      closesAt: evening(due + 5),
      counts: "best",
      latePenalty: "10",
      graceLimit: "1",
      ...shown,
    });
    for (const problem of problems) await setPoints(instructor, courseId, problem.slug, { points: "10" });
    await release(instructor, courseId, id, "problems", true);
    if (due > 0) await extend(instructor, courseId, id, { target: "section:B", dueAt: evening(due + 1) });
    await addRubricItem(instructor, courseId, slug, {
      text: "Sample item: the invariant is not explained",
      points: "-1",
    });

    // Most students first submit one of the problem's mutants, and half of them then submit one of its solutions.
    const folder = bundledProblem(slug) as ProblemFolder;
    const pick = (kind: "mutants" | "solutions", index: number): string => {
      const files = filesUnder(folder, kind).slice(-3);
      return withoutExpectation(files[index % files.length]?.[1] ?? "");
    };
    for (const [index, student] of students.slice(1).entries()) {
      const first = await submit(student, courseId, slug, pick("mutants", index), true, inDays(-6));
      if (index % 2 === 0)
        await submit(student, courseId, slug, pick("solutions", index / 2), true, inDays(index === 0 ? -1 : -5));
      const source = index % 2 === 0 ? pick("solutions", index / 2) : pick("mutants", index);
      await saveDraft(student, courseId, slug, { source, revision: 0 });
      if (index !== 1) continue;
      await addComment(await account("ta"), first, "", "Sample comment: follow the trace one row at a time.");
      await addMessage(student, first, { kind: "regrade", text: "Sample request: it passes when I run it by hand." });
    }
  }
  await addSampleQuiz(courseId, instructor, await account("ta"), students.slice(1));
  await addSampleSurvey(courseId, instructor, students.slice(3, 9));
  await addSampleNews(courseId, { instructor, ta: await account("ta"), students });
  while (await db.job.count({ where: { availableAt: { not: null } } })) await sleep(200);
}

export async function demo(options: ServeOptions): Promise<void> {
  // This file marks the folder as a demo's. It stays empty until the sample course is complete.
  const file = join(options.data, "sample-password");
  if (!existsSync(file) && existsSync(databaseIn(options.data))) {
    throw new UsageError(`${options.data} holds a real site. Give the demo another folder with --data.`);
  }
  const kept = existsSync(file) ? readFileSync(file, "utf8") : "";
  const password = kept || randomBytes(9).toString("base64url");
  if (!kept) {
    for (const suffix of ["", "-wal", "-shm"]) rmSync(databaseIn(options.data) + suffix, { force: true });
    mkdirSync(options.data, { recursive: true, mode: 0o700 });
    writeFileSync(file, "", { mode: 0o600 });
  }
  // The demo is a separate site, even on a machine that is set up for a real one.
  await serve(options, { ...process.env, DATABASE_URL: "", REDIS_URL: "" }, async () => {
    if (!kept) {
      console.log("Making a course of sample data, and grading its submissions.");
      await addSampleCourse(password);
      writeFileSync(file, password);
    }
    console.log(
      `Sign in as instructor@example.edu, ta@example.edu, or student1@example.edu up to student${STUDENTS}@example.edu.`,
    );
    console.log(`The sample password is ${password}`);
  });
}
