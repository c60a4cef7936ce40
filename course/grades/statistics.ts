// Score distributions and pass rates for one assignment.
import { isMarkedByStaff, isOpinion } from "../../graders/questions/parts";
import type { Report } from "../../graders/report/report";
import { authorize, found, type User } from "../access/authorize";
import { percent, rounded } from "../formats/points";
import { matches, type Search, sectionsAmong } from "../people/search";
import { studentsOf } from "../people/students";
import { currentReports } from "../submissions/reports";
import { type Analysis, analyse } from "./analysis";
import type { AssignmentGrade } from "./grade";
import { gradesIn } from "./load";
import { outlineOf } from "./outline";
import { hasUnmarked } from "./problem-grade";

export interface Distribution {
  possible: number;
  count: number;
  mean: number;
  median: number;
  /** How many students are left out, because a written answer of theirs is not marked yet. */
  unmarked: number;
  /** How many scores fall in each tenth of the points. An eleventh band counts full marks. */
  bands: number[];
  /** Whether every score is either 0 or full marks. */
  isAllOrNothing: boolean;
}

export interface Statistics {
  title: string;
  isSurvey: boolean;
  sections: string[];
  students: number;
  scores: Distribution;
  problems: {
    slug: string;
    title: string;
    scores: Distribution;
    /** Set only for a question that has a key. */
    analysis?: Analysis;
    /** How often each check passed, among the submissions that count. */
    checks: { id: string; title: string; hidden?: boolean; passed: number; graded: number }[];
  }[];
}

function distribution(grades: { earned?: number; isUnmarked: boolean }[], possible: number): Distribution {
  const scores = grades.flatMap(({ earned, isUnmarked }) => (isUnmarked ? [] : (earned ?? []))).sort((a, b) => a - b);
  const { length: count } = scores;
  const bands = scores.map((score) => Math.min(10, Math.floor((percent(score, possible) ?? 100) / 10)));
  return {
    possible,
    count,
    unmarked: grades.filter(({ isUnmarked }) => isUnmarked).length,
    mean: rounded(scores.reduce((sum, score) => sum + score, 0) / (count || 1), possible),
    median: rounded(((scores[(count - 1) >> 1] ?? 0) + (scores[count >> 1] ?? 0)) / 2, possible),
    bands: Array.from({ length: 11 }, (_, band) => bands.filter((own) => own === band).length),
    isAllOrNothing: scores.every((score) => score === 0 || score >= possible),
  };
}

/** Excused students are left out. */
export async function statisticsOf(
  user: User,
  courseId: string,
  assignmentId: string,
  { section }: Search,
): Promise<Statistics> {
  await authorize(user, courseId, "review");
  const [outline, everyone] = await Promise.all([outlineOf(courseId, { id: assignmentId }), studentsOf(courseId)]);
  const { policy, problems } = found(outline.assignments[0]);
  const grades: AssignmentGrade[] = [];
  const students = everyone.filter((student) => matches(student, { section }));
  for await (const [, grade] of gradesIn(policy, students)) if (!grade.terms.excused) grades.push(grade);
  const details: Statistics["problems"] = [];
  for (const [index, { slug, points, info }] of problems.entries()) {
    if (info.kind === "note") continue;
    const own = grades.flatMap((grade) => grade.problems[index] ?? []);
    const isCode = info.kind === "code";
    const ids = own.flatMap((grade) => (isCode ? grade.counted : grade.work.attempts[0])?.id ?? []);
    const reports: Report[] = [...(await currentReports(ids)).values()];
    const analysis =
      isMarkedByStaff(info.kind) || isOpinion(info.kind) ? undefined : analyse(reports, info.kind === "generated");
    const results = reports.flatMap(({ checks }) => checks);
    const checks = (isCode ? info.checks : []).map(({ id, title, hidden }) => {
      const graded = results.filter((result) => result.id === id);
      return {
        id,
        title,
        hidden,
        passed: graded.filter(({ status }) => status === "passed").length,
        graded: graded.length,
      };
    });
    details.push({
      slug,
      title: info.title,
      analysis,
      scores: distribution(
        own.map((grade) => ({ earned: grade.earned, isUnmarked: hasUnmarked(grade) })),
        points,
      ),
      checks,
    });
  }
  return {
    title: policy.title,
    isSurvey: policy.format === "survey",
    sections: sectionsAmong(everyone),
    students: grades.length,
    scores: distribution(
      grades.map((grade) => ({ earned: grade.earned, isUnmarked: grade.problems.some(hasUnmarked) })),
      grades[0]?.possible ?? 0,
    ),
    problems: details,
  };
}
