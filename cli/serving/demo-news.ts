// The demo's conversations: an announcement, a question that waits, one that is answered, and divided marking.
import type { User } from "../../course/access/authorize";
import { database } from "../../course/database/connection";
import { postAnnouncement } from "../../course/notifications/announcements";
import { divideMarking, staffOf } from "../../course/review/allocation";
import { askStaff } from "../../course/review/ask";
import { addMessage } from "../../course/review/threads";
import type { ProblemFolder } from "../../graders/problem/files";
import { bundledProblem } from "../../graders/problem/folder";

const PROBLEM = "spsc-queue";

interface People {
  instructor: User;
  ta: User;
  students: User[];
}

export async function addSampleNews(courseId: string, { instructor, ta, students }: People): Promise<void> {
  const [first, second] = students as [User, User];
  const starter = (bundledProblem(PROBLEM) as ProblemFolder).files["starter.ts"] ?? "";
  const answered = await askStaff(first, courseId, PROBLEM, starter, "Sample question: where do I begin?");
  await addMessage(ta, answered, {
    text: "Sample reply: read the first finding, and ask which thread writes each field.",
    resolved: "on",
  });
  await askStaff(second, courseId, PROBLEM, starter, "Sample question: may both threads write the same index?");
  await postAnnouncement(instructor, courseId, {
    title: "The sample quiz's keys are out",
    text: "This is sample data. The keys of **Sample quiz** are shown now, and its written answers are being marked.\n\nIf you are stuck on the queue, press *Ask staff* in the editor. It uses no attempt.",
  });
  const quiz = await database().assignment.findFirstOrThrow({
    where: { courseId, format: "quiz", sittings: { some: {} } },
  });
  const markerIds = (await staffOf(courseId)).map(({ id }) => id);
  await divideMarking(instructor, courseId, quiz.id, { by: "turns", markerIds });
}
