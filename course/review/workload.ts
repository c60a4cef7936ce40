// The work in an assignment that needs a person: its written answers and, once its marking is divided, its code too.
import { isMarkedByStaff } from "../../graders/questions/parts";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Membership } from "../database/generated/client";
import { gradesIn } from "../grades/load";
import { type Outline, type OutlineProblem, outlineOf } from "../grades/outline";
import { sectionsAmong, sectionsOf } from "../people/search";
import { studentsOf } from "../people/students";
import { markersIn, staffOf } from "./allocation";
import { EVERY_ATTEMPT } from "./marks-key";
import { inReviewOrder, rowsFor } from "./review-queue";

interface Piece {
  submissionId: string;
  problem: OutlineProblem;
  studentId: string;
  isDone: boolean;
}

/** Gives these students' pieces of work, in the order of the review queue. */
export async function piecesIn(
  { policy, problems }: Outline["assignments"][number],
  students: Membership[],
  isDivided: boolean,
): Promise<Piece[]> {
  const wanted = problems.filter(({ info }) => isMarkedByStaff(info.kind) || (isDivided && info.kind === "code"));
  const where = { problemId: { in: wanted.map(({ id }) => id) } };
  const db = database();
  if (wanted.length === 0 || !(await db.submission.findFirst({ where, select: { id: true } }))) return [];
  const reviews = await db.review.findMany({
    where: { ...where, answer: EVERY_ATTEMPT },
    select: { memberId: true, problemId: true, submissionId: true },
  });
  const reviewed = new Map(reviews.map((row) => [`${row.memberId} ${row.problemId}`, row.submissionId]));
  const pieces: Piece[] = [];
  for await (const [{ id: studentId }, grade] of gradesIn(policy, inReviewOrder(policy, students))) {
    for (const problem of wanted) {
      const own = grade.problems.find(({ work }) => work.id === problem.id);
      for (const { id, review } of own ? rowsFor(own, reviewed.get(`${studentId} ${problem.id}`)) : [])
        if (review !== "blank") pieces.push({ submissionId: id, problem, studentId, isDone: review === "done" });
    }
  }
  return pieces;
}

interface Share {
  /** Undefined for the students who have no marker. */
  marker?: { id: string; name: string };
  students: number;
  done: number;
  total: number;
}

export interface Workload {
  title: string;
  isAnonymous: boolean;
  /** Empty while the marking is not divided. */
  shares: Share[];
  staff: Pick<Membership, "id" | "name" | "role">[];
  /** Each section, with its marker if one person has all of it. It is empty while names are hidden. */
  sections: { name: string; markerId?: string }[];
}

/** How an assignment's marking is divided, and how far each marker has come. */
export async function workloadOf(user: User, courseId: string, assignmentId: string): Promise<Workload> {
  await authorize(user, courseId, "review");
  const assignment = found((await outlineOf(courseId, { id: assignmentId })).assignments[0]);
  const [students, staff, markers] = await Promise.all([
    studentsOf(courseId),
    staffOf(courseId),
    markersIn(assignmentId),
  ]);
  const pieces = markers.size > 0 ? await piecesIn(assignment, students, true) : [];
  const shareOf = (marker?: Membership): Share => {
    const own = pieces.filter(({ studentId }) => markers.get(studentId) === marker?.id);
    return {
      marker: marker && { id: marker.id, name: marker.name },
      students: students.filter(({ id }) => markers.get(id) === marker?.id).length,
      done: own.filter(({ isDone }) => isDone).length,
      total: own.length,
    };
  };
  const { title, anonymous } = assignment.policy;
  return {
    title,
    isAnonymous: anonymous,
    shares: markers.size > 0 ? [...staff.map(shareOf), shareOf()].filter((share) => share.students > 0) : [],
    staff: staff.map(({ id, name, role }) => ({ id, name, role })),
    sections: (anonymous ? [] : sectionsAmong(students)).map((name) => {
      const own = new Set(students.filter((one) => sectionsOf(one).includes(name)).map(({ id }) => markers.get(id)));
      return { name, markerId: own.size === 1 ? [...own][0] : undefined };
    }),
  };
}
