// Turns the grades of assignments into a course percentage and a letter. It is pure.
import type { Category } from "../database/generated/client";
import { percent, sumOf } from "../formats/points";
import type { AssignmentGrade, Grade } from "./grade";

export interface Letter {
  letter: string;
  /** The lowest percentage that earns it. */
  from: number;
}

export type CategoryRule = Pick<Category, "id" | "title" | "weight" | "dropLowest">;

export interface Scheme {
  /** With no categories, every point of the course is worth the same. */
  categories: CategoryRule[];
  /** Highest first. It is empty if the course gives no letters. */
  letters: Letter[];
}

export interface CategoryGrade extends CategoryRule {
  earned: number;
  possible: number;
  /** Undefined while the category has no points that are owed. It is then left out of the course's percentage. */
  percent: number | undefined;
  /** The ids of the graded assignments that are dropped. */
  dropped: string[];
}

export interface CourseGrade {
  percent: number | undefined;
  letter: string | undefined;
  categories: CategoryGrade[];
}

function totalOf(grades: AssignmentGrade[]): { earned: number; possible: number } {
  return { earned: sumOf(grades, ({ earned }) => earned), possible: sumOf(grades, ({ owed }) => owed) };
}

/**
 * Picks the assignments whose dropping leaves the highest percentage. When they are out of different points, those need
 * not have the lowest percentages themselves. This is Dinkelbach's method: drop those that fall furthest short of the
 * current ratio, and repeat with the new ratio until it stops rising.
 */
function lowestOf(grades: AssignmentGrade[], count: number): AssignmentGrade[] {
  const candidates = grades.filter(({ owed }) => owed > 0);
  const dropCount = Math.min(count, candidates.length - 1);
  if (dropCount <= 0) return [];
  let best = { dropped: [] as AssignmentGrade[], ratio: -1 };
  for (;;) {
    const surplus = ({ earned = 0, owed }: AssignmentGrade): number => earned - best.ratio * owed;
    const dropped = candidates.toSorted((a, b) => surplus(a) - surplus(b)).slice(0, dropCount);
    const { earned, possible } = totalOf(grades.filter((grade) => !dropped.includes(grade)));
    if (earned / possible <= best.ratio) return best.dropped;
    best = { dropped, ratio: earned / possible };
  }
}

function gradeCategory(rule: CategoryRule, assignments: AssignmentGrade[]): CategoryGrade {
  const own = assignments.filter(({ terms }) => terms.categoryId === rule.id);
  const dropped = lowestOf(own, rule.dropLowest);
  const { earned, possible } = totalOf(own.filter((grade) => !dropped.includes(grade)));
  // Open work with no grade yet uses a drop for now. It is not called dropped, which would read as "you can skip this".
  const ids = dropped.flatMap((grade) => (grade.earned === undefined ? [] : grade.terms.id));
  return { ...rule, earned, possible, percent: percent(earned, possible), dropped: ids };
}

function weightedPercent(categories: CategoryGrade[]): number | undefined {
  const running = categories.filter(({ possible }) => possible > 0);
  const earned = running.reduce((sum, one) => sum + (one.weight * one.earned) / one.possible, 0);
  return percent(
    earned,
    sumOf(running, ({ weight }) => weight),
  );
}

export function courseGradeOf({ assignments, earned, possible }: Grade, scheme: Scheme): CourseGrade {
  const categories = scheme.categories.map((rule) => gradeCategory(rule, assignments));
  const whole = categories.length > 0 ? weightedPercent(categories) : percent(earned, possible);
  const letter = scheme.letters.find(({ from }) => whole !== undefined && whole >= from)?.letter;
  return { percent: whole, letter, categories };
}
