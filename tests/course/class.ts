// A sample course with a roster and two assignments, for the tests of imports and extensions.
import { importTable } from "../../course/imports/import";
import { importRoster } from "../../course/roster/import";
import { db, flagWith, sampleCourse } from "./site";

const ROSTER = `Name,Email,SID,Login,Section
Añá de Muestra,ana@example.edu,0071,ana,L1
Bo Sample,bo@example.edu,0072,bo,L1
Cy Sample,cy@example.edu,0073,cy,L2`;

/**
 * "Lab" has one problem, and is due on 5 March 2083 at 20:00 in New York, before the clocks go forward. "Exam" is a quiz
 * with two problems. All the problems have the same title. One more student has joined with the course code.
 */
export async function sampleClass() {
  const sample = await sampleCourse({
    title: "Lab",
    dueAt: "2083-03-05T20:00",
    closesAt: "2083-03-08T20:00",
    attemptLimit: "2",
  });
  const { course: courseId, instructor } = sample;
  await importRoster(instructor, courseId, Buffer.from(ROSTER), {}, { dropAbsent: false });
  const { versionId, version } = await db.courseProblem.findFirst({
    where: { courseId, slug: flagWith().id },
    include: { version: true },
  });
  const dueAt = new Date("2083-04-01T16:00Z");
  const exam = await db.assignment.create({
    data: { courseId, title: "Exam", position: 1, released: true, format: "quiz", minutes: 30, dueAt },
  });
  await db.courseProblem.createMany({
    data: ["first", "second"].map((slug, position) => ({
      courseId,
      slug,
      position,
      versionId,
      assignmentId: exam.id,
      points: 10,
    })),
  });
  const members = await db.membership.findMany({ where: { courseId, listed: true } });
  const preview = (kind, content, form = {}, options = {}) =>
    importTable(instructor, courseId, kind, Buffer.from(content), options, form);
  return {
    ...sample,
    exam: exam.id,
    title: JSON.parse(version.info).title,
    ids: Object.fromEntries(members.map(({ login, id }) => [login, id])),
    preview,
    /** Previews, and then confirms. */
    async load(kind, content, form = {}, options = {}) {
      const { digest } = await preview(kind, content, form, options);
      return preview(kind, content, { reason: "Marked on paper", ...form, digest }, options);
    },
    extensionOf: (assignmentId, memberId) => db.extension.findFirst({ where: { assignmentId, memberId } }),
  };
}
