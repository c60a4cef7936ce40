// The list of a course's assignments and their problems, as staff see it.

import type { ProblemInfo } from "../../graders/problem/info";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { newestVersion, problemBank } from "../problems/bank";
import { visibilityAt } from "./terms";

interface Entry extends Pick<ProblemInfo, "id" | "title" | "kind"> {
  pool: string | null;
  draw: number;
  points: number;
  extraCredit: boolean;
  /**
   * Whether the newest version differs from the pinned version. The newest is the one that the course last published,
   * or else the bank's, so it may even be older after a downgrade.
   */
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
  /**
   * A sentence for each problem of the course, assigned or not, whose starter or question gives away a problem that is
   * released without its answers. `assignmentId` is that of the problem that gives it away.
   */
  warnings: { assignmentId: string | null; text: string }[];
}

export async function syllabusOf(user: User, courseId: string): Promise<Syllabus> {
  const { zone } = await authorize(user, courseId, "review");
  const db = database();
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
    const { checks, explanations } = visibilityAt({ ...row, released: true }, new Date());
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
  const unused = [...problemBank().values()].filter(({ info }) => !problems.some(({ slug }) => slug === info.id));
  return {
    assignments,
    unassigned: [...entriesIn(null), ...unused.map(({ info: { id, title } }) => ({ id, title }))],
    warnings,
  };
}
