// Previews an import of marks, extensions or dropped students, and applies it.
import { fullName } from "../access/audit";
import { authorize, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import { digestOf } from "../formats/digest";
import { choiceIn, type Fields } from "../formats/input";
import { Refusal } from "../refusal";
import { isCanvas } from "../roster/columns";
import { type Matcher, matcherFor } from "../roster/match";
import type { TablePreview } from "../roster/preview";
import { isCanvasOwnRow } from "../roster/read";
import { columnsOf, type ReadOptions, readSheet, type Sheet } from "../roster/sheet";
import { DROPS } from "./drops";
import { EXTENSIONS } from "./extensions";
import { isKey, layoutOf, STUDENT_LABELS } from "./layout";
import { MARKS } from "./marks";
import { blocked, type Change, type Fault, type Kind, type Plan } from "./plan";
import { matchRows } from "./students";

const KINDS = { marks: MARKS, extensions: EXTENSIONS, drops: DROPS };
export type KindName = keyof typeof KINDS;

export interface ImportPreview extends TablePreview {
  changes: (Omit<Change, "row"> & { row: number; memberId: string; student: string })[];
  unchanged: number;
}

/** Columns of rosters and exports that nobody expects to be imported. */
const UNWANTED = /^(sections?|groups?|roles?|id|total|possible|percent)$/i;

async function matcherIn(db: Transaction, courseId: string): Promise<Matcher> {
  return matcherFor(await db.membership.findMany({ where: { courseId }, orderBy: { id: "asc" } }));
}

async function planOf(kind: Kind, db: Transaction, actor: Member, sheet: Sheet<string>, form: Fields): Promise<Plan> {
  if (!sheet.fields.some(isKey)) {
    return blocked(
      "No column is known to hold a student id, login or e-mail address, and a name alone is not enough. Say which does, under Columns.",
    );
  }
  const { rows, faults } = matchRows(sheet.rows, await matcherIn(db, actor.courseId), kind.readsDropped);
  const plan = await kind.plan({ db, actor, sheet, rows, form });
  return { ...plan, faults: [...faults, ...plan.faults].sort((a, b) => a.row - b.row) };
}

function sentenceOf({ row, column, cause }: Fault): string {
  const place = column ? `Row ${row}, column "${column}",` : `Row ${row}`;
  return `${place} is left out. ${cause.charAt(0).toUpperCase()}${cause.slice(1)}`;
}

function previewOf(sheet: Sheet<string>, labels: Record<string, string>, plan: Plan): ImportPreview {
  const changes = plan.changes.map(({ row, notes, ...change }) => ({
    ...change,
    row: row.number,
    memberId: row.student.id,
    student: fullName(row.student),
    notes: [...notes, ...row.notes],
  }));
  const columns = columnsOf(sheet, sheet.rows);
  const unread = columns.filter(({ title, field, sample }) => sample && !field && !UNWANTED.test(title));
  const notRead = unread.length > 0 ? [`Not read: ${unread.map(({ title }) => `"${title}"`).join(", ")}.`] : [];
  return {
    columns,
    labels: { ...STUDENT_LABELS, ...labels },
    obstacle: plan.obstacle,
    changes,
    unchanged: plan.unchanged,
    faults: plan.faults.map(sentenceOf),
    warnings: [...new Set([...sheet.warnings, ...notRead, ...plan.warnings])],
    digest: digestOf([changes, sheet.fields]),
  };
}

/**
 * Previews an import. If the form has the `digest` of a preview, it applies the changes, provided that they are still
 * those of that preview. The rest of the form belongs to the kind of import.
 */
export async function importTable(
  user: User,
  courseId: string,
  kindName: string,
  bytes: Buffer,
  options: ReadOptions,
  form: Fields,
): Promise<ImportPreview> {
  const actor = await authorize(user, courseId, "manage");
  const kind = KINDS[choiceIn(kindName, "What is imported", Object.keys(KINDS) as KindName[])];
  const own = await kind.columnsIn(courseId);
  const whole = await readSheet(bytes, layoutOf(own, await matcherIn(database(), courseId)), options);
  const sheet = isCanvas(whole.titles) ? { ...whole, rows: whole.rows.filter((row) => !isCanvasOwnRow(row)) } : whole;
  // A preview needs no transaction, which on SQLite would make every other request wait.
  if (form.digest === undefined)
    return previewOf(sheet, own.labels, await planOf(kind, database(), actor, sheet, form));
  return database().$transaction(async (tx) => {
    const plan = await planOf(kind, tx, actor, sheet, form);
    const preview = previewOf(sheet, own.labels, plan);
    if (plan.obstacle) throw new Refusal(plan.obstacle);
    if (form.digest !== preview.digest)
      throw new Refusal("The file or the course has changed since the preview. Preview it again.", 409);
    await plan.apply(tx);
    return preview;
  });
}
