// The list of a course's assignments and their problems, as staff see it.

import type { ProblemInfo } from "../../graders/problem/info";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Assignment } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { newestVersion } from "../problems/bank";
import { folderIdOf } from "../problems/slugs";
import { type TypedDates, typedDates } from "./dates";
import { stampOfWorth, type Worth } from "./points";
import { spoilersIn, type Use } from "./spoilers";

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

export interface Listed extends Pick<Assignment, "id" | "title" | "format" | "released" | "answersReleased" | "dueAt"> {
  due?: string;
  dates: TypedDates;
  problems: Entry[];
  /** A sentence for each of its starters, questions or shown answers that gives away work which is still open. */
  warnings: string[];
}

export async function syllabusOf(user: User, courseId: string, now = new Date()): Promise<Listed[]> {
  const { zone } = await authorize(user, courseId, "review");
  const db = database();
  const rows = await db.assignment.findMany({
    where: { courseId },
    include: { extensions: true },
    orderBy: { position: "asc" },
  });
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
  const uses = problems.flatMap(({ slug, info, assignmentId }): Use[] => {
    const assignment = rows.find(({ id }) => id === assignmentId);
    return assignment ? [{ assignment, folderId: folderIdOf(slug), info }] : [];
  });
  return rows.map((row): Listed => {
    const { id, title, format, released, answersReleased, dueAt } = row;
    return {
      id,
      title,
      format,
      released,
      answersReleased,
      dueAt,
      due: dueAt ? shownTime(dueAt, zone) : undefined,
      dates: typedDates(row, zone),
      problems: entriesIn(id),
      warnings: spoilersIn(row, uses, now),
    };
  });
}
