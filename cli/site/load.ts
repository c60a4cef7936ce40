import { publishVersion } from "../../course/authoring/publish";
import { site } from "../../course/site";
import { storeVersion, versionIdOf } from "../../course/versions";
import type { Grader } from "../../graders/grader";
import { BrokenProblem } from "../../graders/problem/files";
import { readProblemFolder } from "../../graders/problem/folder";
import { UnreadableText } from "../../graders/problem/text";
import { printable } from "../../graders/report/text";
import { failureText, verify } from "../../graders/verification/verify";
import { EXIT, UsageError } from "../exit";
import { foldersCalled, withGrader } from "../grading/problems";
import { openExistingSite } from "./serve";

async function courseCalled(name: string | undefined): Promise<string> {
  const all = await site().db.course.findMany({ select: { id: true, title: true } });
  const [course, other] = all.filter(({ id, title }) => name === undefined || name === id || name === title);
  if (course && !other) return course.id;
  if (all.length === 0) throw new UsageError("The site has no course yet. Open its set-up link first.");
  throw new UsageError(`Name one course with --course: ${all.map(({ id, title }) => `${id} (${title})`).join(", ")}.`);
}

/** Gives what became of it, and throws a `BrokenProblem` if that is nothing. */
async function loadOne(grader: Grader, courseId: string, path: string): Promise<string> {
  const folder = readProblemFolder(path);
  if (await site().db.courseProblem.count({ where: { courseId, publishedId: versionIdOf(folder) } }))
    return "unchanged";
  const failures: string[] = [];
  for await (const trial of verify(grader, folder)) if (!trial.ok) failures.push(failureText(trial));
  if (failures.length > 0) throw new BrokenProblem(failures.join(" "));
  const isPinned = await publishVersion(courseId, folder.id, await storeVersion(folder, await grader.describe(folder)));
  return isPinned ? "published" : "published, and students keep the old version until you update it under Assignments";
}

export async function loadProblems(name: string, { data, course }: { data: string; course?: string }): Promise<void> {
  openExistingSite(data);
  const [paths, courseId] = [foldersCalled(name), await courseCalled(course)];
  await withGrader(Number.POSITIVE_INFINITY, async (grader) => {
    for (const path of paths) {
      const outcome = await loadOne(grader, courseId, path).catch((error: unknown) => {
        if (!(error instanceof BrokenProblem || error instanceof UnreadableText)) throw error;
        process.exitCode = EXIT.failed;
        return `not loaded. ${error.message}`;
      });
      console.log(printable(`${path}: ${outcome}`));
    }
  });
}
