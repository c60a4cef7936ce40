// Puts a student's standing into words.
import { assignmentPath } from "@/course/assignments/address";
import { outOf } from "@/course/formats/points";
import type { AssignmentStanding, ProblemStanding } from "@/course/grades/standing";
import { counted } from "@/graders/report/wording";
import type { Status } from "../chip";

export const pathOf = (courseId: string, { id, rules: { format } }: AssignmentStanding): string =>
  assignmentPath({ courseId, id, format });

export function rulesOf({ rules, due, closes, graceDays }: AssignmentStanding): string {
  const { format, minutes, credit, counts, attemptLimit, latePenalty, graceLimit, extended } = rules;
  const sentences = [
    due && `Due ${due}${extended ? ", with an extension" : ""}.`,
    closes && closes !== due && `Closes ${closes}.`,
    due &&
      closes !== due &&
      latePenalty > 0 &&
      `Late work loses ${latePenalty}% a day${graceLimit > 0 ? `, after up to ${counted(graceLimit, "grace day")}` : ""}.`,
    graceDays > 0 && `${counted(graceDays, "grace day")} used.`,
    minutes && `${counted(minutes, "minute")}.`,
    attemptLimit && `${counted(attemptLimit, "attempt")}${format === "quiz" ? "" : " at each problem"}.`,
    format === "survey"
      ? credit > 0 && `${counted(credit, "point")} of extra credit for being on time.`
      : `The ${counts} ${format === "quiz" ? "attempt" : "submission"} counts.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export const isWithheld = ({ withheld, points, isOverridden }: ProblemStanding): boolean =>
  withheld > 0 && withheld >= points && !isOverridden;

export function totalOf({ rules, earned, possible, problems }: AssignmentStanding): string | undefined {
  if (rules.excused) return "Excused";
  if (earned === undefined) return undefined;
  if (rules.format === "survey") return `+${earned}`;
  const started = problems.filter((problem) => problem.earned !== undefined);
  return started.length > 0 && started.every(isWithheld) ? "Not released yet" : outOf(earned, possible);
}

export function deadlineOf({ due, closes, state, progress, rules }: AssignmentStanding): string {
  if (state === "overdue" && closes && progress !== "done") return `Closes ${closes}`;
  if (due)
    return `${state === "overdue" || state === "closed" ? "Was due" : "Due"} ${due}${rules.extended ? ", extended" : ""}`;
  return closes ? `${state === "closed" ? "Closed" : "Closes"} ${closes}` : "No deadline";
}

export function statusOf({ state, progress, problems, rules }: AssignmentStanding): [Status, string] {
  const isHomework = rules.format === "homework";
  if (state === "not open") return ["hidden", "Not open"];
  if (progress === "done") return ["done", isHomework ? "Done" : "Handed in"];
  if (rules.excused) return ["closed", "Excused"];
  if (state === "closed") return ["closed", "Closed"];
  if (state === "overdue" && (progress === "not started" || !isHomework)) return ["warning", "Past due"];
  if (progress === "not started") return ["todo", "Not started"];
  const done = problems.filter(({ isDone }) => isDone).length;
  if (state === "overdue") return ["warning", `Past due, ${done} of ${problems.length} done`];
  return ["started", isHomework ? `${done} of ${problems.length} done` : "Not finished"];
}

/** What else a student should know of how the assignment counts. */
export function notesOn({ rules, isDropped, isUncounted, hasUnmarked }: AssignmentStanding): string[] {
  return [
    rules.format !== "homework" && rules.format,
    rules.extraCredit && "extra credit",
    isDropped && "dropped as a lowest score",
    isUncounted && "not counted",
    hasUnmarked && "not fully marked",
  ].filter((note) => typeof note === "string");
}
