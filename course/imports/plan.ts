// What every kind of import is given, and what it gives back.
import type { Member } from "../access/authorize";
import type { Transaction } from "../database/connection";
import type { Membership } from "../database/generated/client";
import type { Fields } from "../formats/input";
import { Refusal } from "../refusal";
import type { Sheet, SheetRow } from "../roster/sheet";

/** The columns that a kind of import reads, beside those that say who the student is. */
export interface OwnColumns {
  /** What the preview calls each field. */
  labels: Record<string, string>;
  fieldsOf(titles: string[], warnings: string[]): (string | undefined)[];
}

export interface StudentRow extends SheetRow<string> {
  student: Membership;
  /** What the instructor should check about the match. */
  notes: string[];
}

export interface Input {
  db: Transaction;
  actor: Member;
  sheet: Sheet<string>;
  rows: StudentRow[];
  form: Fields;
}

/** One line of the preview. */
export interface Change {
  row: StudentRow;
  /** Such as a problem, or one part of an extension. */
  subject: string;
  before: string;
  after: string;
  /** What the instructor should check before confirming. */
  notes: string[];
}

/** Why a row, or one cell of it, is left out. */
export interface Fault {
  row: number;
  /** The cell's column, if the rest of the row is read. */
  column?: string;
  cause: string;
}

export interface Plan {
  changes: Change[];
  /** How many of the file's marks, extensions or drops are already so. */
  unchanged: number;
  faults: Fault[];
  warnings: string[];
  /** Set if the import cannot go ahead as it is. It is the message to show. */
  obstacle?: string;
  apply(tx: Transaction): Promise<void>;
}

export interface Kind {
  /** Whether a row may be about a student who has been dropped. */
  readsDropped?: boolean;
  columnsIn(courseId: string): Promise<OwnColumns>;
  plan(input: Input): Promise<Plan>;
}

export function blocked(obstacle: string): Plan {
  return { changes: [], unchanged: 0, faults: [], warnings: [], obstacle, apply: async () => {} };
}

/** Gives what `read` gives, in a list. If it refuses, the list is empty and the cause is added to `faults`. */
export function unlessRefused<Value>(faults: Fault[], place: Omit<Fault, "cause">, read: () => Value): Value[] {
  try {
    return [read()];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    faults.push({ ...place, cause: error.message });
    return [];
  }
}

/** What one row or cell asks for. Two wishes with the same `target` would change the same thing. */
export interface Wish<Value> {
  row: StudentRow;
  column?: string;
  target: string;
  value: Value;
}

/** Keeps one of the wishes that repeat each other, and none of those that disagree. */
export function agreed<One extends Wish<unknown>>(wishes: One[], faults: Fault[]): One[] {
  const groups = new Map<string, One[]>();
  for (const wish of wishes) {
    const key = `${wish.row.student.id} ${wish.target}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(wish);
  }
  return [...groups.values()].flatMap((group) => {
    const first = group[0] as One;
    const isLikeFirst = ({ value }: One): boolean => JSON.stringify(value) === JSON.stringify(first.value);
    const dissenter = group.find((wish) => !isLikeFirst(wish));
    if (!dissenter) return [first];
    for (const wish of group) {
      const { row } = isLikeFirst(wish) ? dissenter : first;
      faults.push({
        row: wish.row.number,
        column: wish.column,
        cause: `Row ${row.number} says something else for ${wish.row.student.name}.`,
      });
    }
    return [];
  });
}
