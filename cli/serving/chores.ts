// What a server does by itself, apart from grading. Each chore has its own loop, so a slow one holds up no other.
import { showReleased } from "../../course/notifications/held";
import { mailNotifications } from "../../course/notifications/mail";
import { gradeExamples } from "../../course/review/examples";
import { log } from "../../course/runtime/log";
import { finishExpired } from "../../course/sittings/expiry";

const PAUSE_MS = 5000;

function repeat(work: () => Promise<void>, failure: string, stop: AbortSignal): void {
  if (stop.aborted) return;
  work()
    .catch((error: unknown) => stop.aborted || log.error({ err: error }, `${failure}, and will be tried again.`))
    .finally(() => setTimeout(repeat, PAUSE_MS, work, failure, stop).unref());
}

export function startChores(stop: AbortSignal): void {
  repeat(() => finishExpired(), "Expired quizzes could not be graded", stop);
  repeat(() => showReleased(), "Released notifications could not be shown", stop);
  repeat(() => mailNotifications(new Date(), stop), "Notifications could not be mailed", stop);
  repeat(() => gradeExamples(stop), "A problem's mutants could not be graded", stop);
}
