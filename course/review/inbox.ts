// What waits for one member of staff: work to mark, requests to answer, submissions that the grader set aside, and
// regrades to apply.
import { authorize, type Member, may, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { type Outline, outlineOf } from "../grades/outline";
import { studentsOf } from "../people/students";
import { setAsideWhere } from "../submissions/lists";
import { inboxTest, markersIn, oversees } from "./allocation";
import { piecesIn } from "./workload";

/** Some things that wait, and the submission of the first. */
interface Pile {
  count: number;
  firstId: string;
}

interface MarkingPile extends Pile {
  slug: string;
  title: string;
  assignment: string;
  isCode: boolean;
  /** How many of the viewer's are marked already. */
  done: number;
  /** The queue's `marker` filter that gives the same students, if the marking is divided. */
  marker?: string;
}

interface OpenRegrade {
  slug: string;
  title: string;
  isRunning: boolean;
}

export interface Inbox {
  marking: MarkingPile[];
  /** The open requests in which the student has the last word, oldest first. */
  requests?: Pile;
  setAside?: Pile;
  /** The regrades that are neither applied nor discarded. Only an instructor gets them. */
  regrades: OpenRegrade[];
}

const pileOf = (ids: string[]): Pile | undefined => (ids[0] ? { count: ids.length, firstId: ids[0] } : undefined);

async function markingPiles(
  assignment: Outline["assignments"][number],
  students: Membership[],
  markers: Map<string, string>,
  viewer: Member,
): Promise<MarkingPile[]> {
  const isOwn = inboxTest(markers, viewer);
  const pieces = await piecesIn(
    assignment,
    students.filter(({ id }) => isOwn(id)),
    markers.size > 0,
  );
  return assignment.problems.flatMap(({ id, slug, info }) => {
    const own = pieces.filter(({ problem }) => problem.id === id);
    const pile = pileOf(own.flatMap(({ isDone, submissionId }) => (isDone ? [] : submissionId)));
    if (!pile) return [];
    return {
      ...pile,
      slug,
      title: info.title,
      assignment: assignment.policy.title,
      isCode: info.kind === "code",
      done: own.length - pile.count,
      marker: markers.size === 0 || oversees(markers, viewer) ? undefined : viewer.id,
    };
  });
}

/** Gives the submissions whose requests wait for the viewer, oldest first. Those of dropped students are left out. */
async function waitingRequests(user: User, courseId: string): Promise<string[]> {
  const viewer = await authorize(user, courseId, "review");
  const rows = await database().$queryRaw<{ id: string; studentId: string; assignmentId: string | null }[]>`
    SELECT s."id", m."id" AS "studentId", p."assignmentId"
    FROM "Thread" t CROSS JOIN "Submission" s CROSS JOIN "CourseProblem" p CROSS JOIN "Membership" m
    WHERE t."open" AND s."id" = t."submissionId" AND p."id" = s."problemId" AND p."courseId" = ${courseId}
      AND m."courseId" = ${courseId} AND m."userId" = s."userId" AND NOT m."dropped"
      AND (SELECT "staff" FROM "Message" WHERE "threadId" = s."id" ORDER BY "Message"."id" DESC LIMIT 1) IS NULL
    ORDER BY t."updatedAt", s."id"`;
  const tests = new Map<string | null, (studentId: string) => boolean>();
  for (const id of new Set(rows.flatMap(({ assignmentId }) => assignmentId ?? [])))
    tests.set(id, inboxTest(await markersIn(id), viewer));
  return rows.flatMap(({ id, studentId, assignmentId }) => (tests.get(assignmentId)?.(studentId) === false ? [] : id));
}

/** Finds the requests to go to from this one. Answering it takes it off the list, and the oldest is then next. */
export async function neighbouringRequests(
  user: User,
  courseId: string,
  id: string,
): Promise<{ previous?: string; next?: string }> {
  const ids = await waitingRequests(user, courseId);
  const place = ids.indexOf(id);
  return { previous: ids[place - 1], next: ids[place + 1] };
}

async function openRegrades(courseId: string): Promise<OpenRegrade[]> {
  const regrades = await database().regrade.findMany({
    where: { problem: { courseId } },
    select: {
      problem: { select: { slug: true, version: { select: { info: true } } } },
      jobs: { where: { availableAt: { not: null } }, select: { submissionId: true }, take: 1 },
    },
    orderBy: { problem: { slug: "asc" } },
  });
  return regrades.map(({ problem: { slug, version }, jobs }) => ({
    slug,
    title: JSON.parse(version.info).title,
    isRunning: jobs.length > 0,
  }));
}

export async function inboxOf(user: User, courseId: string): Promise<Inbox> {
  const viewer = await authorize(user, courseId, "review");
  const db = database();
  const [outline, students, requests, jobs, regrades] = await Promise.all([
    outlineOf(courseId, { problems: { some: { submissions: { some: {} } } } }),
    studentsOf(courseId),
    waitingRequests(user, courseId),
    db.job.findMany({
      where: setAsideWhere(courseId),
      select: { submissionId: true },
      orderBy: { submission: { createdAt: "asc" } },
    }),
    may(viewer, "manage") ? openRegrades(courseId) : [],
  ]);
  const marking: MarkingPile[] = [];
  for (const assignment of outline.assignments)
    marking.push(...(await markingPiles(assignment, students, await markersIn(assignment.policy.id), viewer)));
  const setAside = pileOf(jobs.map(({ submissionId }) => submissionId));
  return { marking, requests: pileOf(requests), setAside, regrades };
}
