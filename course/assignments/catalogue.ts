// Every problem that a course can assign: its own, and then the bank's.
import type { ProblemInfo } from "../../graders/problem/info";
import { authorize, type User } from "../access/authorize";
import { database } from "../database/connection";
import { problemBank } from "../problems/bank";
import { folderIdOf } from "../problems/slugs";

export interface CatalogueEntry
  extends Pick<ProblemInfo, "id" | "title" | "summary" | "topic" | "difficulty" | "kind"> {
  /** Whether the course wrote, changed or imported the problem. */
  isOwn: boolean;
  /** The assignments that the problem is in. */
  assignments: { id: string; title: string }[];
}

export async function catalogueOf(user: User, courseId: string): Promise<CatalogueEntry[]> {
  await authorize(user, courseId, "manage");
  const rows = await database().courseProblem.findMany({
    where: { courseId },
    select: {
      slug: true,
      publishedId: true,
      version: { select: { info: true } },
      assignment: { select: { id: true, title: true } },
    },
    orderBy: { position: "asc" },
  });
  const entryFor = ({ id, title, summary, topic, difficulty, kind }: ProblemInfo, isOwn: boolean): CatalogueEntry => {
    const assignments = rows.flatMap(({ slug, assignment }) => (folderIdOf(slug) === id && assignment) || []);
    return { id, title, summary, topic, difficulty, kind, isOwn, assignments };
  };
  const own = rows
    .filter(({ slug, publishedId }) => slug === folderIdOf(slug) && (publishedId || !problemBank().has(slug)))
    .map(({ version }) => entryFor(JSON.parse(version.info), true));
  const bundled = [...problemBank().values()].filter(({ info }) => !own.some(({ id }) => id === info.id));
  return [...own, ...bundled.map(({ info }) => entryFor(info, false))];
}
