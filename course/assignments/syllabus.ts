// The list of a course's assignments and their problems, as staff see it.

import type { ProblemInfo } from "../../graders/problem/info";
import { isOpinion } from "../../graders/questions/parts";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { newestVersion } from "../problems/bank";
import { folderIdOf } from "../problems/slugs";
import { stampOfWorth, type Worth } from "./points";
import { visibilityAt } from "./terms";

export interface Entry extends Pick<ProblemInfo, "title" | "kind">, Worth {
  /** The slug of the problem in this assignment. */
  id: string;
  /** See `stampOfWorth`. */
  stamp: string;
  /**
   * Whether the newest version differs from the pinned version. The newest is the one that the course last published,
   * or else the bank's, so it may even be older after a downgrade.
   */
  isOutdated: boolean;
}

interface Listed extends Pick<Assignment, "id" | "title" | "format" | "released" | "answersReleased"> {
  /** Whether a student with no extension sees the hidden checks or the explanations of code. */
  showsAnswers: boolean;
  showsKeys: boolean;
  opens?: string;
  due?: string;
  problems: Entry[];
}

export interface Syllabus {
  assignments: Listed[];
  /**
   * A sentence for each problem of the course, assigned or not, whose starter, question or shown answers give away a
   * problem that is released without its answers. `assignmentId` is that of the problem that gives it away.
   */
  warnings: { assignmentId: string | null; text: string }[];
}

/** Warns of each problem whose answers one assignment shows, while another that is released keeps them secret. */
function repeatWarnings(assignments: Listed[]): Syllabus["warnings"] {
  // A generated question is a new variant each time, so its key gives nothing away.
  const uses = assignments.flatMap((assignment) =>
    assignment.problems
      .filter(({ kind }) => kind !== "generated" && !isOpinion(kind))
      .map(({ id, title, kind }) => ({
        assignment,
        title,
        folderId: folderIdOf(id),
        isShown: kind === "code" ? assignment.showsAnswers : assignment.showsKeys,
      })),
  );
  const secret = uses.filter(({ assignment, isShown }) => assignment.released && !isShown);
  return uses
    .filter(({ isShown }) => isShown)
    .flatMap(({ assignment, title, folderId }) =>
      secret
        .filter((other) => other.folderId === folderId)
        .map((other) => ({
          assignmentId: assignment.id,
          text: `It shows the answers to "${title}", which is also in ${other.assignment.title}.`,
        })),
    );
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
  const entriesIn = (assignmentId: string): Entry[] =>
    problems
      .filter((problem) => problem.assignmentId === assignmentId)
      .map((problem) => ({
        id: problem.slug,
        title: problem.info.title,
        kind: problem.info.kind,
        stamp: stampOfWorth(problem),
        pool: problem.pool,
        draw: problem.draw,
        points: problem.points,
        extraCredit: problem.extraCredit,
        isOutdated: newestVersion(problem) !== problem.versionId,
      }));
  const assignments = rows.map((row): Listed => {
    const { checks, explanations, keys } = visibilityAt({ ...row, released: true }, new Date());
    const [opens, due] = [row.opensAt, row.dueAt].map((time) => (time ? shownTime(time, zone) : undefined));
    const { id, title, format, released, answersReleased } = row;
    return {
      id,
      title,
      format,
      released,
      answersReleased,
      showsAnswers: checks || explanations,
      showsKeys: keys,
      opens,
      due,
      problems: entriesIn(id),
    };
  });

  const secret = assignments
    .filter(({ released, showsAnswers }) => released && !showsAnswers)
    .flatMap((one) => one.problems);
  const warnings = problems.flatMap(({ info, assignmentId }) => {
    const spoilt = secret.filter(({ id }) => info.reveals?.includes(folderIdOf(id)));
    const subject = `${info.kind === "code" ? "The starter of" : "The question"} "${info.title}"`;
    return spoilt.map(({ title }) => ({ assignmentId, text: `${subject} gives away "${title}".` }));
  });
  return { assignments, warnings: [...warnings, ...repeatWarnings(assignments)] };
}
