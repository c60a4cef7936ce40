// Imports students' extensions.
import { type Amend, type Amendment, amenderOf, shorteningIn } from "../assignments/amend";
import {
  changedParts,
  extraAttemptsIn,
  extraMinutesIn,
  GRANT_LABELS,
  type Grant,
  MAX_EXTENSIONS,
  NO_GRANT,
  storeChanges,
} from "../assignments/extensions";
import { shownTime } from "../formats/time";
import { Refusal } from "../refusal";
import { fieldsByHeader } from "../roster/columns";
import { type CellTime, cellTimeIn } from "./dates";
import { finderOf } from "./names";
import {
  agreed,
  blocked,
  type Change,
  type Fault,
  type Input,
  type Kind,
  type Plan,
  type StudentRow,
  unlessRefused,
  type Wish,
} from "./plan";

type Part = keyof Grant;
type TimePart = "opensAt" | "dueAt" | "closesAt";

/** The headers that each field is known by, as `headerKey` writes them. */
const HEADERS: Record<Part | "assignment", string[]> = {
  assignment: ["assignment", "assignmenttitle", "assignmentname", "assessment", "homework", "quiz"],
  opensAt: ["opens", "opensat", "open", "opendate", "openingtime", "availablefrom"],
  dueAt: ["newdue", "newduedate", "newdeadline", "due", "dueat", "duedate", "duetime", "deadline"],
  closesAt: ["closes", "closesat", "close", "closedate", "closingtime", "availableuntil", "until"],
  extraAttempts: ["extraattempts", "additionalattempts"],
  extraMinutes: ["extraminutes", "additionalminutes"],
  excused: ["excused", "excuse", "exempt"],
};
const LABELS: Record<keyof typeof HEADERS, string> = {
  assignment: "Assignment",
  opensAt: "Opens",
  dueAt: "Due",
  closesAt: "Closes",
  extraAttempts: "Extra attempts",
  extraMinutes: "Extra minutes",
  excused: "Excused",
};
/** A day with no time gives the student that whole day. */
const DEFAULT_CLOCKS: Record<TimePart, string> = { opensAt: "00:00", dueAt: "23:59", closesAt: "23:59" };

interface Request extends Wish<Partial<Grant>> {
  amend: Amend;
  /** The times for which the row gave only the day. */
  dayOnly: Part[];
}

function excusedIn(text: string): boolean {
  if (/^(yes|y|true|1|x|ex|excused)$/i.test(text)) return true;
  if (/^(no|n|false|0)$/i.test(text)) return false;
  throw new Refusal(`"${text}" under Excused is neither yes nor no.`);
}

/** Gives a function that reads time cells. It remembers them, since most rows repeat a few, and zone rules are slow. */
function timeReader(zone: string): (part: TimePart, text: string) => CellTime {
  const known = new Map<string, CellTime>();
  return (part, text) => {
    const time = known.get(part + text) ?? cellTimeIn(text, `The ${GRANT_LABELS[part]}`, zone, DEFAULT_CLOCKS[part]);
    known.set(part + text, time);
    return time;
  };
}

function grantIn({ cell }: StudentRow, readTime: ReturnType<typeof timeReader>): Pick<Request, "value" | "dayOnly"> {
  const value: Partial<Grant> = {};
  const dayOnly: Part[] = [];
  for (const part of (Object.keys(DEFAULT_CLOCKS) as TimePart[]).filter(cell)) {
    const { time, isDayOnly } = readTime(part, cell(part));
    value[part] = time;
    if (isDayOnly) dayOnly.push(part);
  }
  // Some programs write 2 as 2.0.
  const whole = (part: Part): string => cell(part).replace(/(?<=\d)[.,]00?$/, "");
  if (cell("extraAttempts")) value.extraAttempts = extraAttemptsIn(whole("extraAttempts"));
  if (cell("extraMinutes")) value.extraMinutes = extraMinutesIn(whole("extraMinutes"));
  if (cell("excused")) value.excused = excusedIn(whole("excused"));
  return { value, dayOnly };
}

function changesOf({ row, dayOnly }: Request, amendment: Amendment, zone: string): Change[] {
  const { assignment, before, after } = amendment;
  const shown = (value: Grant[Part]): string => {
    if (value instanceof Date) return shownTime(value, zone);
    return typeof value === "boolean" ? (value ? "Yes" : "No") : String(value ?? "None");
  };
  const shownBefore = (part: Part): string => {
    const value = (before ?? NO_GRANT)[part];
    const usual = value === null && assignment[part as TimePart];
    return usual ? `${shown(usual)} (the assignment's)` : shown(value);
  };
  return changedParts(before, after).map((part, index) => ({
    row,
    subject: `${assignment.title}: ${GRANT_LABELS[part]}`,
    before: shownBefore(part),
    after: shown(after[part]),
    notes: [
      dayOnly.includes(part) && `The date has no time, and was taken as ${DEFAULT_CLOCKS[part as TimePart]}.`,
      index === 0 && shorteningIn(amendment, zone),
    ].filter((note) => typeof note === "string"),
  }));
}

async function plan({ db, actor, sheet, rows, form }: Input): Promise<Plan> {
  const { courseId, zone } = actor;
  if (!sheet.fields.some((field) => field && field in GRANT_LABELS))
    return blocked(
      "No column is known to hold a time, extra attempts, extra minutes or who is excused. Say what each holds, under Columns.",
    );
  const assignments = await db.assignment.findMany({
    where: { courseId },
    include: { extensions: true },
    orderBy: { position: "asc" },
  });
  const targets = assignments.map((assignment) => ({
    title: assignment.title,
    target: assignment.id,
    amend: amenderOf(assignment, zone),
  }));
  const chosen = targets.find(({ target }) => target === form.assignment);
  if (!chosen && !sheet.fields.includes("assignment"))
    return blocked(
      "No column is known to hold the assignment. Choose the assignment above, or its column under Columns.",
    );
  const find = finderOf(targets.map((one) => [one.title, one]));
  const readTime = timeReader(zone);
  const requestIn = (row: StudentRow): Request => {
    const title = row.cell("assignment");
    const [assignment, other] = title ? find(title) : [chosen];
    if (!assignment) throw new Refusal(title ? `There is no assignment called "${title}".` : "It names no assignment.");
    if (other) throw new Refusal(`"${title}" may mean ${assignment.title} or ${other.title}.`);
    return { row, target: assignment.target, amend: assignment.amend, ...grantIn(row, readTime) };
  };
  const faults: Fault[] = [];
  const requests = rows
    .filter(({ cell }) => Object.keys(GRANT_LABELS).some(cell))
    .flatMap((row) => unlessRefused(faults, { row: row.number }, () => requestIn(row)));
  const amended = agreed(requests, faults).flatMap((request) =>
    unlessRefused(faults, { row: request.row.number }, () => ({
      request,
      amendment: request.amend(request.row.student, request.value),
    })),
  );
  const changed = amended.filter(({ amendment: { before, after } }) => changedParts(before, after).length > 0);
  if (changed.length > MAX_EXTENSIONS)
    return blocked(
      `The file changes ${changed.length} extensions, and one import may change ${MAX_EXTENSIONS}. Split the file.`,
    );
  return {
    changes: changed.flatMap(({ request, amendment }) => changesOf(request, amendment, zone)),
    unchanged: amended.length - changed.length,
    faults,
    warnings: amended.flatMap(({ amendment }) => amendment.notes),
    apply: (tx) =>
      storeChanges(
        tx,
        actor,
        changed.map(({ amendment }) => amendment),
      ),
  };
}

/** The form may have the id of an `assignment`, for the rows that name none. */
export const EXTENSIONS: Kind = {
  columnsIn: async () => ({
    labels: LABELS,
    fieldsOf: (titles, warnings) => fieldsByHeader(HEADERS, titles, warnings),
  }),
  plan,
};
