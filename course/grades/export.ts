// The gradebook as a CSV file, plain or as another system imports it.
import { authorize, type User } from "../access/authorize";
import { type Field, toCsv } from "../formats/csv";
import { choiceIn } from "../formats/input";
import { matches, nameParts, type Search, unclaimedDuplicatesAmong } from "../people/search";
import { studentsOf } from "../people/students";
import type { Scheme } from "./course-grade";
import { type Column, type Row, tableOf } from "./table";

interface Layout {
  /** The rows above the students. */
  head(columns: Column[], scheme: Scheme): Field[][];
  row(row: Row, grades: Field[]): Field[];
  /** What is written for excused work. If the other system has no word for it, the cell is left empty. */
  excused?: string;
  /** Whether the file starts with a byte order mark, without which Excel misreads UTF-8. */
  bom?: boolean;
  /** Whether the file is for people to read, and not for another system to match with its own students. */
  isPlain?: boolean;
}

const PERSON_HEADS = ["Name", "E-mail", "Student ID", "Login", "Section"];
const personIn = ({ student: { name, email, studentId, login, section } }: Row): Field[] => [
  name,
  email,
  studentId,
  login,
  section,
];

const plain: Layout = {
  head: (columns) => [
    [
      ...PERSON_HEADS,
      ...columns.map(
        ({ title, possible, extraCredit }) => `${title} (${extraCredit ? "extra credit, " : ""}out of ${possible})`,
      ),
      ...["Total", "Possible", "Percent"],
    ],
  ],
  row: (row, grades) => [...personIn(row), ...grades, row.earned, row.possible, row.percent],
  excused: "EX",
  bom: true,
  isPlain: true,
};

/** Canvas drops columns that look like its own totals, and reads a closing "(12)" as one of its ids. */
const canvasTitle = (title: string): string =>
  title.replace(/\((\d+)\)$/, "[$1]").replace(/(current|final|override) (score|points|grade|status)/i, "$1-$2");

const LAYOUTS = {
  plain,
  problems: plain,
  final: {
    ...plain,
    head: (_, { categories }) => [
      [...PERSON_HEADS, ...categories.map(({ title, weight }) => `${title} (${weight}%)`), "Percent", "Letter"],
    ],
    row: (row) => [...personIn(row), ...row.categories.map(({ percent }) => percent), row.percent, row.letter],
  },
  canvas: {
    head: (columns) => [
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", ...columns.map(({ title }) => canvasTitle(title))],
      [
        "    Points Possible",
        "",
        "",
        "",
        "",
        ...columns.map(({ possible, extraCredit }) => (extraCredit ? 0 : possible)),
      ],
    ],
    row: ({ student }, grades) => [
      nameParts(student).reverse().filter(Boolean).join(", "),
      ...["", student.studentId, student.login, student.section],
      ...grades,
    ],
    excused: "EX",
  },
  moodle: {
    head: (columns) => [
      ["First name", "Last name", "ID number", "Email address", "Username", ...columns.map(({ title }) => title)],
    ],
    row: ({ student }, grades) => [...nameParts(student), student.studentId, student.email, student.login, ...grades],
  },
  blackboard: {
    head: (columns) => [
      [
        ...["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"],
        ...columns.map(
          ({ title, possible, extraCredit }) => `${title} [Total Pts: ${extraCredit ? 0 : possible} Score]`,
        ),
      ],
    ],
    row: ({ student }, grades) => [
      ...nameParts(student).reverse(),
      student.login,
      student.studentId,
      "",
      "Yes",
      ...grades,
    ],
    bom: true,
  },
  brightspace: {
    head: (columns) => [
      [
        ...["OrgDefinedId", "Username", "Last Name", "First Name", "Email"],
        ...columns.map(({ title }) => `${title} Points Grade`),
        "End-of-Line Indicator",
      ],
    ],
    row: ({ student }, grades) => [
      ...[student.studentId, student.login].map((key) => key && `#${key}`),
      ...nameParts(student).reverse(),
      ...[student.email, ...grades, "#"],
    ],
  },
} satisfies Record<string, Layout>;

export type LayoutName = keyof typeof LAYOUTS;

export async function exportGradebook(
  user: User,
  courseId: string,
  wanted: string,
  search: Search = {},
): Promise<string> {
  await authorize(user, courseId, "manage");
  const name = choiceIn(wanted, "The layout", Object.keys(LAYOUTS) as LayoutName[]);
  const { head, row, excused, bom, isPlain }: Layout = LAYOUTS[name];
  const everyone = await studentsOf(courseId);
  const shadowed = unclaimedDuplicatesAmong(everyone);
  // A student who joined with the code only typed their address. If a roster entry has the same address, their grades
  // must not reach another system under it.
  const students = everyone
    .filter((student) => matches(student, search) && (isPlain || !shadowed.has(student)))
    .map((student) => (shadowed.has(student) ? { ...student, email: null } : student));
  const { scheme, columns, rows } = await tableOf(courseId, students, name === "problems");
  const body = rows.map((one) =>
    row(
      one,
      one.cells.map(({ earned }) => (earned === "excused" ? excused : earned)),
    ),
  );
  return toCsv([...head(columns, scheme), ...body], bom);
}
