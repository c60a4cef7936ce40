// Assignments as staff manage them.
import type { ProblemInfo } from "../../graders/problem/info";
import { authorize, found, type User } from "../access";
import { fullName } from "../audit";
import type { Assignment } from "../database/generated/client";
import { studentsOf } from "../grades/load";
import { sectionsAmong } from "../people/search";
import { site } from "../site";
import { shownTime, typedTime } from "../time";
import { newestVersion } from "../versions";
import { stampOf } from "./policy";
import { sightOf } from "./terms";

interface Entry extends Pick<ProblemInfo, "id" | "title" | "kind"> {
  pool: string | null;
  draw: number;
  points: number;
  extraCredit: boolean;
  /** Whether the bank or the course has a newer version than the pinned one. */
  isOutdated: boolean;
}

interface Listed extends Pick<Assignment, "id" | "title" | "format" | "released" | "answersReleased"> {
  /** Whether a student with no extension sees the hidden checks or the explanations. */
  showsAnswers: boolean;
  opens?: string;
  due?: string;
  problems: Entry[];
}

export interface Syllabus {
  assignments: Listed[];
  /** The problems of the course and of the bank that are in no assignment. */
  unassigned: Pick<Entry, "id" | "title">[];
  /** A sentence for each assigned problem that gives away one that is released without its answers. */
  warnings: { assignmentId: string | null; text: string }[];
}

export async function syllabusOf(user: User, courseId: string): Promise<Syllabus> {
  const { zone } = await authorize(user, courseId, "review");
  const { db, bank } = site();
  const rows = await db.assignment.findMany({ where: { courseId }, orderBy: { position: "asc" } });
  const pinned = await db.courseProblem.findMany({
    where: { courseId },
    include: { version: { select: { info: true } } },
    orderBy: { position: "asc" },
  });
  const problems = pinned.map((row) => ({ ...row, info: JSON.parse(row.version.info) as ProblemInfo }));
  const entriesIn = (assignmentId: string | null): Entry[] =>
    problems
      .filter((problem) => problem.assignmentId === assignmentId)
      .map((problem) => ({
        id: problem.slug,
        title: problem.info.title,
        kind: problem.info.kind,
        pool: problem.pool,
        draw: problem.draw,
        points: problem.points,
        extraCredit: problem.extraCredit,
        isOutdated: newestVersion(problem) !== problem.versionId,
      }));
  const assignments = rows.map((row): Listed => {
    const { checks, explanations } = sightOf({ ...row, released: true }, new Date());
    const [opens, due] = [row.opensAt, row.dueAt].map((time) => (time ? shownTime(time, zone) : undefined));
    const { id, title, format, released, answersReleased } = row;
    return {
      id,
      title,
      format,
      released,
      answersReleased,
      showsAnswers: checks || explanations,
      opens,
      due,
      problems: entriesIn(id),
    };
  });

  const secret = assignments
    .filter(({ released, showsAnswers }) => released && !showsAnswers)
    .flatMap((one) => one.problems);
  const warnings = problems.flatMap(({ info, assignmentId }) => {
    const spoilt = secret.filter(({ id }) => info.reveals?.includes(id));
    const subject = `${info.kind === "code" ? "The starter of" : "The question"} "${info.title}"`;
    return spoilt.map(({ title }) => ({ assignmentId, text: `${subject} gives away "${title}".` }));
  });
  const unused = [...bank.values()].filter(({ info }) => !problems.some(({ slug }) => slug === info.id));
  return {
    assignments,
    unassigned: [...entriesIn(null), ...unused.map(({ info: { id, title } }) => ({ id, title }))],
    warnings,
  };
}

export type TypedDates = Record<"opensAt" | "dueAt" | "closesAt", string>;

export interface PolicyForm {
  zone: string;
  graceDays: number;
  stamp: string;
  policy: Omit<Assignment, keyof TypedDates> & TypedDates;
  /** Whom an extension can be for, in the form that `extend` takes. */
  targets: { target: string; label: string }[];
  extensions: (TypedDates & {
    target: string;
    label: string;
    extraAttempts: number;
    extraMinutes: number;
    excused: boolean;
    due?: string;
  })[];
}

export async function policyForm(user: User, courseId: string, id: string): Promise<PolicyForm> {
  await authorize(user, courseId, "manage");
  const { extensions, course, ...policy } = found(
    await site().db.assignment.findUnique({
      where: { id, courseId },
      include: { course: { select: { zone: true, graceDays: true } }, extensions: { include: { member: true } } },
    }),
  );
  const typed = ({ opensAt, dueAt, closesAt }: Pick<Assignment, keyof TypedDates>): TypedDates => ({
    opensAt: typedTime(opensAt, course.zone),
    dueAt: typedTime(dueAt, course.zone),
    closesAt: typedTime(closesAt, course.zone),
  });
  const students = await studentsOf(courseId);
  const ofSection = (name: string | null): PolicyForm["targets"][number] => ({
    target: `section:${name}`,
    label: `Section ${name}`,
  });
  const ofMember = (member: (typeof students)[number]): PolicyForm["targets"][number] => ({
    target: `member:${member.id}`,
    label: fullName(member),
  });
  return {
    ...course,
    stamp: stampOf(policy),
    policy: { ...policy, ...typed(policy) },
    targets: [...sectionsAmong(students).map(ofSection), ...students.map(ofMember)],
    extensions: extensions
      .map((extension) => ({
        ...(extension.member ? ofMember(extension.member) : ofSection(extension.section)),
        ...typed(extension),
        extraAttempts: extension.extraAttempts,
        extraMinutes: extension.extraMinutes,
        excused: extension.excused,
        due: extension.dueAt ? shownTime(extension.dueAt, course.zone) : undefined,
      }))
      .sort((a, b) => a.label.localeCompare(b.label)),
  };
}
