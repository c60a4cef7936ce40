// Finds where one assignment gives away the answer to another's problem. It is pure.
import type { ProblemInfo } from "../../graders/problem/info";
import { isOpinion } from "../../graders/questions/parts";
import { type Policy, visibilityAt } from "./terms";

/** A problem in an assignment. */
export interface Use {
  assignment: Policy;
  folderId: string;
  info: ProblemInfo;
}

/** Whether a student with no extension would see the problem's answers, if its assignment were released. */
function showsAnswers({ assignment, info }: Use, now: Date): boolean {
  const { checks, explanations, keys } = visibilityAt({ ...assignment, released: true }, now);
  return info.kind === "code" ? checks || explanations : keys;
}

/** Whether the assignment has closed for everyone, also for students with an extension, by `time`. */
function closesBy({ closesAt, extensions }: Policy, time: Date): boolean {
  const ends = [closesAt, ...extensions.flatMap((extension) => [extension.dueAt, extension.closesAt])];
  return closesAt !== null && ends.every((end) => !end || end <= time);
}

/** The first moment from `now` on at which any student can see the assignment. */
function firstSeen({ opensAt, extensions }: Policy, now: Date): Date {
  const openings = [opensAt ?? now, ...extensions.flatMap((extension) => extension.opensAt ?? [])];
  return new Date(Math.max(now.getTime(), Math.min(...openings.map(Number))));
}

/** Gives a sentence for each way in which the assignment, once released, gives away work that is still open. */
export function spoilersIn(assignment: Policy, uses: Use[], now: Date): string[] {
  const seenAt = firstSeen(assignment, now);
  const secret = uses.filter(
    (use) => use.assignment.released && !closesBy(use.assignment, seenAt) && !showsAnswers(use, now),
  );
  return uses
    .filter((use) => use.assignment === assignment)
    .flatMap((use) => {
      const { title, kind, reveals } = use.info;
      const subject = `${kind === "code" ? "The starter of" : "The question"} "${title}"`;
      // A generated question is a new variant each time, so its key gives nothing away.
      const showsKey = kind !== "generated" && !isOpinion(kind) && showsAnswers(use, now);
      return [
        ...secret
          .filter(({ folderId }) => reveals?.includes(folderId))
          .map(({ info }) => `${subject} gives away "${info.title}".`),
        ...secret
          .filter(({ folderId }) => showsKey && folderId === use.folderId)
          .map((other) => `It shows the answers to "${title}", which is also in ${other.assignment.title}.`),
      ];
    })
    .filter((text, index, all) => all.indexOf(text) === index);
}
