import type { ProblemInfo } from "../../graders/problem/info";
import { authorize, may, type User } from "../access";
import { site } from "../site";

interface Entry extends Pick<ProblemInfo, "id" | "title" | "summary" | "difficulty"> {
  /** For staff: whether the bank or the course has a newer version than the pinned one. */
  isOutdated?: boolean;
}

interface Assignment {
  id: string;
  title: string;
  released: boolean;
  answersReleased: boolean;
  problems: Entry[];
}

export interface Syllabus {
  assignments: Assignment[];
  /** For staff: the problems of the course and of the bank that are in no assignment. */
  unassigned: Entry[];
  /** For staff: a sentence for each open problem whose starter gives away another that is open. */
  warnings: string[];
}

const entryOf = ({ id, title, summary, difficulty }: ProblemInfo): Entry => ({ id, title, summary, difficulty });

export async function syllabusOf(user: User, courseId: string): Promise<Syllabus> {
  const isStaff = may(await authorize(user, courseId, "work"), "review");
  const { db, bank } = site();
  const rows = await db.assignment.findMany({
    where: { courseId, released: isStaff ? undefined : true },
    select: { id: true, title: true, released: true, answersReleased: true },
    orderBy: { position: "asc" },
  });
  const pinned = await db.courseProblem.findMany({
    where: { courseId },
    select: { slug: true, assignmentId: true, versionId: true, publishedId: true, version: { select: { info: true } } },
    orderBy: { position: "asc" },
  });
  const problems = pinned.map((row) => ({ ...row, info: JSON.parse(row.version.info) as ProblemInfo }));
  const entriesIn = (assignmentId: string | null): Entry[] =>
    problems
      .filter((problem) => problem.assignmentId === assignmentId)
      .map(({ slug, info, versionId, publishedId }) => ({
        ...entryOf(info),
        isOutdated: isStaff && (publishedId ?? bank.get(slug)?.versionId ?? versionId) !== versionId,
      }));
  const assignments = rows.map((row) => ({ ...row, problems: entriesIn(row.id) }));
  if (!isStaff) return { assignments, unassigned: [], warnings: [] };

  const unused = [...bank.values()].filter(({ info }) => !problems.some(({ slug }) => slug === info.id));
  const assignmentOf = (id: string | null): (typeof rows)[number] | undefined => rows.find((row) => row.id === id);
  const open = problems.filter(({ assignmentId }) => assignmentOf(assignmentId)?.released);
  const unanswered = open.filter(({ assignmentId }) => !assignmentOf(assignmentId)?.answersReleased);
  const warnings = problems.flatMap(({ info, assignmentId }) =>
    unanswered
      .filter(({ slug }) => assignmentId !== null && info.reveals?.includes(slug))
      .map((other) => {
        const when = assignmentOf(assignmentId)?.released
          ? "Both are open"
          : `Releasing "${assignmentOf(assignmentId)?.title}" would open both`;
        return `The starter of "${info.title}" gives away "${other.info.title}". ${when}.`;
      }),
  );
  return { assignments, unassigned: [...entriesIn(null), ...unused.map(({ info }) => entryOf(info))], warnings };
}
