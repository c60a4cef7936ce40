// Imports marks, as overrides.
import { numberIn, requiredText } from "../formats/input";
import { rounded } from "../formats/points";
import { outlineOf } from "../grades/outline";
import { Refusal } from "../refusal";
import { setOverrides } from "../review/overrides";
import { type CurrentMark, currentMarks } from "./current-marks";
import {
  agreed,
  blocked,
  type Change,
  type Fault,
  type Input,
  type Kind,
  type Plan,
  unlessRefused,
  type Wish,
} from "./plan";
import { type MarkedProblem, pointsIn, problemColumns, problemsIn } from "./problem-columns";

interface Mark extends Wish<number | "excused"> {
  problem: MarkedProblem;
  current: CurrentMark;
}

/** More would hold the database for too long. */
const MAX_CHANGES = 10_000;

/** Some systems write a dash where there is no grade. */
const isBlank = (text: string): boolean => /^[-–—]?$/.test(text);

/** `isNumber` says that a workbook holds the cell as a number. Otherwise 1.250 and 1,250 may well mean 1250. */
function markIn(text: string, isNumber: boolean, { isExcused }: CurrentMark): Mark["value"] {
  if (/^(ex|excused)$/i.test(text)) {
    if (isExcused) return "excused";
    throw new Refusal(`It says ${text}, and this work is not excused. Excuse it with an extension.`);
  }
  if (!isNumber && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text))
    throw new Refusal(`"${text}" may have decimals or thousands. Write it with at most two decimals.`);
  const short = /^\d*[.,]\d{3,}$/.test(text) ? String(rounded(Number(text.replace(",", ".")))) : text;
  return numberIn(short, `The mark "${text}"`, 0, 10_000, 2);
}

function isAlreadySo({ value, current: { earned, override, isMissed } }: Mark): boolean {
  return value === "excused" || value === earned || value === override || (value === 0 && isMissed);
}

/**
 * Leaves out the marks that change nothing. If one mark of a resat quiz changes, another sitting may come to count, so
 * the student's other marks in that quiz are stored too.
 */
function changesAmong(marks: Mark[]): Mark[] {
  const quizOf = ({ row, problem }: Mark): string => `${row.student.id} ${problem.assignment.id}`;
  const unsettled = new Set(marks.filter((mark) => mark.current.isResat && !isAlreadySo(mark)).map(quizOf));
  return marks.filter(
    (mark) =>
      !isAlreadySo(mark) ||
      (unsettled.has(quizOf(mark)) && mark.value !== "excused" && mark.value !== mark.current.override),
  );
}

function changeOf({ row, problem, value, current: { earned, override, isExcused } }: Mark): Change {
  return {
    row,
    subject: problem.heading,
    before: override === null ? String(earned ?? "No grade") : `${override} (override)`,
    after: String(value),
    notes: [
      Number(value) > problem.points && `Above the problem's ${problem.points} points.`,
      isExcused && "This work is excused, so the mark will not count.",
    ].filter((note) => typeof note === "string"),
  };
}

function warningsOn(column: string, { points, assignment }: MarkedProblem): string[] {
  return [
    (pointsIn(column) ?? points) !== points &&
      `"${column}" is for a problem of ${points} points. Its marks are not scaled.`,
    !assignment.released && `${assignment.title} is not released, so its marks are not in the gradebook yet.`,
  ].filter((warning) => typeof warning === "string");
}

async function plan({ db, actor, sheet, rows, form }: Input): Promise<Plan> {
  const outline = await outlineOf(actor.courseId, {}, db);
  const problems = problemsIn(outline);
  const columns = sheet.titles.flatMap((column, index) =>
    problems.filter(({ field }) => field === sheet.fields[index]).map((problem) => ({ column, problem })),
  );
  if (columns.length === 0)
    return blocked("No column is known to hold a problem's marks. Say which problem each is for, under Columns.");
  const students = [...new Set(rows.map(({ student }) => student))];
  const currentOf = await currentMarks(
    db,
    outline,
    students,
    columns.map(({ problem }) => problem.id),
  );
  const faults: Fault[] = [];
  const read = rows.flatMap((row) =>
    columns.flatMap(({ column, problem }) => {
      const text = row.cell(problem.field);
      if (isBlank(text)) return [];
      const current = currentOf(row.student.id, problem.id);
      return unlessRefused(faults, { row: row.number, column }, (): Mark => {
        const value = markIn(text, sheet.numbers?.has(text) ?? false, current);
        return { row, column, target: problem.id, value, problem, current };
      });
    }),
  );
  const marks = agreed(read, faults);
  const changed = changesAmong(marks);
  if (changed.length > MAX_CHANGES) {
    return blocked(
      `The file changes ${changed.length} marks, and one import may change ${MAX_CHANGES}. Set some columns to "Not read" and import them afterwards, or split the file.`,
    );
  }
  return {
    changes: changed.map(changeOf),
    unchanged: marks.length - changed.length,
    faults,
    warnings: columns.flatMap(({ column, problem }) => warningsOn(column, problem)),
    async apply(tx) {
      const overrides = changed.map(({ row, problem, value }) => ({
        student: row.student,
        problem,
        points: Number(value),
      }));
      await setOverrides(tx, actor, overrides, requiredText(form.reason, "The reason for these marks", 1000));
    },
  };
}

/** The form has the `reason`, which students see. */
export const MARKS: Kind = { columnsIn: async (courseId) => problemColumns(await outlineOf(courseId, {})), plan };
