// Decides which problem each column of marks is for. It is pure.
import type { Policy } from "../assignments/terms";
import type { Outline, OutlineProblem } from "../grades/outline";
import { finderOf } from "./names";
import type { OwnColumns } from "./plan";

export interface MarkedProblem extends OutlineProblem {
  assignment: Policy;
  /** The field of a column that holds its marks. */
  field: string;
  /** As the export by problem heads it, without the points. */
  heading: string;
}

/** What follows a title in this site's exports, and in those of Blackboard, Brightspace and Canvas. */
const POINTS =
  /[ _]*(?:\((?:extra.credit,.)?out.of.([\d.,]+)\)|\[Total Pts: ([\d.,]+)[^\]]*\].*|Points.Grade(?: <.*>)?|\(\d{3,}\))$/i;

export function problemsIn({ assignments }: Outline): MarkedProblem[] {
  return assignments.flatMap(({ policy, problems }) =>
    problems.map((problem) => ({
      ...problem,
      assignment: policy,
      field: `problem:${problem.slug}`,
      heading: `${policy.title}: ${problem.info.title}`,
    })),
  );
}

/** The points that a column's title says its marks are out of, if it says. */
export function pointsIn(title: string): number | undefined {
  const [, ours, theirs] = title.match(POINTS) ?? [];
  return Number((ours ?? theirs)?.replace(",", ".")) || undefined;
}

export function problemColumns(outline: Outline): OwnColumns {
  const problems = problemsIn(outline);
  // An assignment that has not exactly one problem stands for itself, so that its total is never read as the marks of a
  // problem with the same title.
  const find = finderOf<MarkedProblem | "total">([
    ...problems.flatMap((problem) =>
      [problem.heading, problem.slug, problem.info.title].map((name): [string, MarkedProblem] => [name, problem]),
    ),
    ...outline.assignments.map(({ policy }): [string, MarkedProblem | "total"] => {
      const [only, other] = problems.filter(({ assignment }) => assignment === policy);
      return [policy.title, only && !other ? only : "total"];
    }),
  ]);
  const named = (title: string): ReturnType<typeof find> => {
    const whole = find(title);
    return whole.length > 0 ? whole : find(title.replace(POINTS, ""));
  };
  return {
    labels: Object.fromEntries(problems.map(({ field, heading, slug }) => [field, `${heading} (${slug})`])),
    fieldsOf(titles, warnings) {
      const fields = titles.map((title) => {
        const [problem, other] = named(title);
        if (other)
          warnings.push(
            `"${title}" is the name of more than one problem or assignment. Choose its problem under Columns.`,
          );
        else if (problem === "total")
          warnings.push(`"${title}" is a whole assignment, and marks go to single problems.`);
        return other || problem === "total" ? undefined : problem?.field;
      });
      return fields.map((field, index) => {
        if (!field || fields.indexOf(field) === fields.lastIndexOf(field)) return field;
        warnings.push(
          `Column ${index + 1}, "${titles[index]}", names the same problem as another. Choose one under Columns.`,
        );
        return undefined;
      });
    },
  };
}
