// Starts sittings: draws their questions, and makes a variant of each.
import { randomInt } from "node:crypto";
import { seeded } from "../../graders/authoring/random";
import { counted } from "../../graders/report/wording";
import { authorize, found, type Member, may, notFound, type User } from "../access/authorize";
import { openProblem } from "../assignments/open-problem";
import { hasClosed, hasOpened, type Terms, termsFor } from "../assignments/terms";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import type { CourseProblem, Prisma } from "../database/generated/client";
import { shownTime } from "../formats/time";
import { storedVersion, variantFor } from "../problems/stored";
import { Refusal } from "../refusal";
import { attemptsUsed } from "../submissions/attempts";
import { finishIfExpired } from "./expiry";
import { roundAt } from "./timing";

const newSeed = (): number => randomInt(2 ** 31);

/** Finds a quiz or a survey, and checks that the user may open it. */
export async function openQuiz(
  user: User,
  courseId: string,
  id: string,
  now: Date,
): Promise<{ member: Member; terms: Terms }> {
  const member = await authorize(user, courseId, "work");
  const where = { id, courseId, format: { not: "homework" as const } };
  const terms = termsFor(
    found(await database().assignment.findUnique({ where, include: { extensions: true } })),
    member,
  );
  if (!hasOpened(terms, now) && !may(member, "review")) throw notFound();
  return { member, terms };
}

export async function questionsIn(assignmentId: string): Promise<CourseProblem[]> {
  const problems = await database().courseProblem.findMany({ where: { assignmentId }, orderBy: { position: "asc" } });
  const versions = await Promise.all(problems.map(({ versionId }) => storedVersion(versionId)));
  return problems.filter((_, index) => versions[index]?.info.kind !== "code");
}

/** Draws from each pool, and shuffles. Notes keep their places, and a question never moves past a note. */
async function drawQuestions(problems: CourseProblem[], { format, shuffle }: Terms): Promise<CourseProblem[]> {
  if (format !== "quiz") return problems;
  const random = seeded(newSeed());
  const mixed = random.shuffle(problems);
  const chosen = problems.filter(
    (one) => !one.pool || mixed.filter(({ pool }) => pool === one.pool).indexOf(one) < one.draw,
  );
  if (!shuffle) return chosen;
  const runs: CourseProblem[][] = [[]];
  for (const problem of chosen) {
    if ((await storedVersion(problem.versionId)).info.kind === "note") runs.push([problem], []);
    else runs.at(-1)?.push(problem);
  }
  return runs.flatMap((run) => random.shuffle(run));
}

export function itemsFor(
  problems: Pick<CourseProblem, "id" | "versionId">[],
  shuffled: boolean,
  first = 0,
): Promise<Prisma.ItemCreateManySittingInput[]> {
  return Promise.all(
    problems.map(async ({ id: problemId, versionId }, index) => {
      const seed = newSeed();
      const question = JSON.stringify(await variantFor(await storedVersion(versionId), seed));
      return { problemId, versionId, position: first + index, seed, shuffled, question };
    }),
  );
}

/** Says why the user cannot start another sitting, or gives undefined if they can. */
export function whyCannotStart(terms: Terms | undefined, member: Member, used: number, now: Date): string | undefined {
  if (!terms || may(member, "review")) return undefined;
  if (hasClosed(terms, now)) return `${terms.title} closed on ${shownTime(terms.closesAt as Date, member.zone)}.`;
  if (terms.format !== "survey")
    return terms.attemptLimit && used >= terms.attemptLimit
      ? `You have used your ${counted(terms.attemptLimit, "attempt")}.`
      : undefined;
  if (!roundAt(terms, member.zone, now)) return "The first class has not begun yet.";
  return used > 0 ? `You have answered${terms.repeats ? " for this class" : ""}. Thank you.` : undefined;
}

type Scope = Pick<Prisma.SittingUncheckedCreateInput, "userId" | "courseId" | "assignmentId" | "problemId" | "round">;

/**
 * Gives the id of the open sitting, or starts a new sitting. Variants are made before its clock starts, so the student
 * loses no time waiting for them.
 */
async function resumeOrStart(
  scope: Scope,
  refusal: (tx: Transaction) => Promise<string | undefined>,
  makeItems: () => Promise<Prisma.ItemCreateManySittingInput[]>,
  anonymous: boolean,
  now: Date | undefined,
): Promise<string> {
  const db = database();
  const resume = async (tx: Transaction): Promise<string | undefined> => {
    const open = await tx.sitting.findFirst({ where: { ...scope, finishedAt: null }, select: { id: true } });
    const reason = !open && (await refusal(tx));
    if (reason) throw new Refusal(reason, 403);
    return open?.id;
  };
  const earlier = await resume(db);
  if (earlier) return earlier;
  const items = { createMany: { data: await makeItems() } };
  if (items.createMany.data.length === 0) throw new Refusal("There are no questions here yet.");
  return db.$transaction(
    async (tx) =>
      (await resume(tx)) ??
      (await tx.sitting.create({ data: { ...scope, anonymous, startedAt: now ?? new Date(), items } })).id,
  );
}

/** Starts or resumes a quiz or a survey, and gives the sitting's id. Tests pass `at` in place of the current time. */
export async function startQuiz(user: User, courseId: string, assignmentId: string, at?: Date): Promise<string> {
  const now = at ?? new Date();
  const { member, terms } = await openQuiz(user, courseId, assignmentId, now);
  const isSurvey = terms.format === "survey";
  const scope = {
    userId: user.id,
    courseId,
    assignmentId,
    round: isSurvey ? (roundAt(terms, member.zone, now)?.key ?? "") : "",
  };
  const open = await database().sitting.findFirst({ where: { ...scope, finishedAt: null } });
  if (open) await finishIfExpired(open, terms, member, now);
  return resumeOrStart(
    scope,
    async (tx) => whyCannotStart(terms, member, await tx.sitting.count({ where: scope }), now),
    async () => itemsFor(await drawQuestions(await questionsIn(assignmentId), terms), terms.shuffle),
    isSurvey && terms.anonymous,
    at,
  );
}

/**
 * Starts or resumes a single homework question. Unless the question is generated, it starts with the student's last
 * answer filled in.
 */
export async function startQuestion(user: User, courseId: string, slug: string, now = new Date()): Promise<string> {
  const { id: problemId, versionId, member, terms } = await openProblem(user, courseId, slug, now);
  const { info, question } = await storedVersion(versionId);
  if (info.kind === "code") throw notFound();
  const db = database();
  const scope = { userId: user.id, courseId, problemId };
  // An open sitting of an older version is discarded if nothing was typed in it, so that the student gets the pinned
  // version.
  await db.sitting.deleteMany({
    where: { ...scope, finishedAt: null, items: { some: { revision: 0, versionId: { not: versionId } } } },
  });
  const makeItems = async (): Promise<Prisma.ItemCreateManySittingInput[]> => {
    const last = await db.submission.findFirst({
      where: { userId: user.id, problemId, versionId },
      orderBy: { createdAt: "desc" },
    });
    const items = await itemsFor([{ id: problemId, versionId }], terms?.shuffle ?? false);
    return items.map((item) => ({ ...item, answer: question && last?.source }));
  };
  return resumeOrStart(
    scope,
    async (tx) => whyCannotStart(terms, member, await attemptsUsed(tx, user.id, problemId), now),
    makeItems,
    false,
    now,
  );
}
