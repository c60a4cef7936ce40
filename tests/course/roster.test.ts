import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { toCsv } from "../../course/formats/csv";
import { exportGradebook } from "../../course/grades/export";
import { importRoster } from "../../course/roster/import";
import { readRoster } from "../../course/roster/read";
import { db, logOf, openTestSite, sampleCourse } from "./site";
import { workbook } from "./workbook";

await openTestSite();

// Sample data.
const ANA = { name: "Añá de Muestra", email: "ana@example.edu", studentId: "0071", login: "ana", section: "L1" };
const read = (content, options?) => readRoster(Buffer.from(content), options);
const only = (...keys) => ({
  email: null,
  studentId: null,
  login: null,
  section: null,
  ...Object.fromEntries(["name", ...keys].map((key) => [key, ANA[key]])),
});

const LAYOUTS = {
  canvas: [
    [
      ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Quiz (9)"],
      ["", "", "", "", "", "Muted"],
      ["   Points Possible", "", "", "", "", "5"],
      ["de Muestra, Añá", "4", "0071", "Ana", "L1", "EX"],
      ["Student, Test", "5", "", "f00", "L1", ""],
    ],
    only("studentId", "login", "section"),
  ],
  moodle: [
    [
      ["First name", "Surname", "Email address", "Groups"],
      ["Añá", "de Muestra", "Ana@Example.edu", "L1"],
    ],
    only("email", "section"),
  ],
  blackboard: [
    [
      ["Last Name", "First Name", "Username", "Student ID", "Availability", "Q [Total Pts: 5 Score] |1"],
      ["de Muestra", "Añá", "ana", "0071", "Yes", "4"],
    ],
    only("studentId", "login"),
  ],
  brightspace: [
    [
      ["OrgDefinedId", "Last Name", "First Name", "End-of-Line Indicator"],
      ["#0071", "de Muestra", "Añá", "#"],
    ],
    only("studentId"),
  ],
  gradescope: [
    [
      ["Full Name", "SID", "Email", "Role"],
      ["Sample Staff", "", "staff@example.edu", "TA"],
      ["Añá de Muestra", "0071", "ana@example.edu", "Student"],
    ],
    only("email", "studentId"),
  ],
};

test("every layout gives the same person, however it was saved", async () => {
  const savings = fc.record({
    layout: fc.constantFrom(...Object.keys(LAYOUTS)),
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be", "windows-1252", "xlsx"),
    addBOM: fc.boolean(),
    delimiter: fc.constantFrom(",", ";", "\t"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    above: fc.constantFrom([], [["Class list, autumn"], []], [["Section", "L1"]]),
    gaps: fc.boolean(),
    spell: fc.constantFrom(
      (title) => title,
      (title) => ` ${title.toUpperCase()} `,
      (title) => title.toLowerCase().replaceAll(" ", "_"),
    ),
  });
  const reads = async ({ layout, encoding, addBOM, delimiter, newline, above, gaps, spell }) => {
    const [[header, ...body], person] = LAYOUTS[layout];
    const rows = [...above, header.map(spell), ...body.flatMap((row) => (gaps ? [row.map(() => ""), row, []] : [row]))];
    const text = rows
      .map((row) => row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter))
      .join(newline);
    expect(await read(encoding === "xlsx" ? workbook(rows) : iconv.encode(text, encoding, { addBOM }))).toMatchObject({
      people: [person],
      faults: [],
    });
  };
  await fc.assert(fc.asyncProperty(savings, reads), { seed: 5, numRuns: 300 });
});

test.for([
  "Añá de Muestra <ana@example.edu>",
  '"de Muestra, Añá" <ana@example.edu>',
  "de Muestra, Añá <ana@example.edu>",
  "Añá de Muestra, ana@example.edu",
  "ana@example.edu\tAñá de Muestra",
  "Añá de Muestra ana@example.edu",
  "Nombre;Correo\nAñá de Muestra;ana@example.edu",
])("the plain list %j is read", async (text) => {
  expect((await read(text)).people).toMatchObject([only("email")]);
});

test("a line from a mail's header holds several people", async () => {
  const { people } = await read("Sample One <one@example.edu>; Sample Two <two@example.edu>, three@example.edu");
  expect(people.map(({ name }) => name)).toEqual(["Sample One", "Sample Two", "three@example.edu"]);
});

test.for([
  ["B,b@example,2", 'Row 4 is left out: "b@example" is not one e-mail address.'],
  [",,Total", 'Row 4 is left out: "Total" has no name.'],
  ["B,,", 'Row 4 is left out: "B" has no e-mail address, student id or login.'],
  ["B,b@example.edu,1.23E+11", "Row 4 is left out: a spreadsheet has rounded the student id to 1.23E+11."],
  ["B,b@example.edu,#N/A", "Row 4 is left out: a spreadsheet's formula gave #N/A."],
  ["B, Jr,b@example.edu,2", "Row 4 is left out: it has more cells than the header."],
  ["B,b@example.edu,1", "Rows 2 and 4 are left out: they differ, and share the student id 1."],
])("the row %j is named with its cause", async ([row, fault]) => {
  expect((await read(`Name,Email,SID\nA,a@example.edu,1\n\n${row}`)).faults).toEqual([fault]);
});

test("a guessed code page is pointed out, and files that cannot be read say why", async () => {
  const polish = iconv.encode("Name,Email\nPrzykład,p@example.edu", "windows-1250");
  expect((await read(polish)).warnings).toEqual([expect.stringContaining('If "Przyk³ad" on line 2 is wrong')]);
  expect((await read(polish, { encoding: "windows-1250" })).people[0].name).toBe("Przykład");
  await expect(read('Name,Email\n"A,a@example.edu')).rejects.toThrow("Row 2 opens a quotation mark");
  await expect(read([...Buffer.from("Name,Email\nAñá Üé,a@example.edu\n"), 0xff])).rejects.toThrow(
    "Line 3 is not text",
  );
  await expect(read("Name,Email\nA\0,a@example.edu")).rejects.toThrow("Line 2 is not text");
  await expect(read([0xd0, 0xcf, 0x11, 0xe0])).rejects.toThrow("old or encrypted Excel");
  await expect(read(zipSync({ a: new Uint8Array(1) }))).rejects.toThrow("not an .xlsx");
  await expect(read("Name,Email\n")).rejects.toThrow("nobody in it");
});

test("titles with an address, split names and several addresses are not misread", async () => {
  const titled = "Instructor,staff@example.edu\nName,Surname,Email\nAñá,de Muestra,ana@example.edu";
  expect((await read(titled)).people).toMatchObject([only("email")]);
  expect((await read("Name,Advisor mail,Campus mail\nA,x@example.edu,a@example.edu")).obstacle).toContain(
    "Campus mail",
  );
  expect((await read("A,a.example.edu\nB,b@example.edu")).warnings).toEqual([
    "Row 1 was taken as the header: A, a.example.edu.",
  ]);
  expect((await read("Student,ID,SIS Login ID,Section\nA,1,a,L1 and L2")).people[0].section).toBe("L1, L2");
  expect(
    await read(
      workbook([
        ["Name", "SID", "Section"],
        ["A", "1.23456789E8", "1.1000000000000001"],
      ]),
    ),
  ).toMatchObject({
    people: [{ studentId: "123456789", section: "1.1" }],
    warnings: [expect.stringContaining("stored as numbers")],
  });
});

test("unknown columns wait to be mapped", async () => {
  const text = "Vorname;Nachname;Matrikel\nAñá;de Muestra;0071";
  expect((await read(text)).obstacle).toContain('Matrikel ("0071")');
  const columns = { vorname: "firstName", Nachname: "lastName", 3: "studentId" };
  expect((await read(text, { columns })).people).toMatchObject([only("studentId")]);
});

async function rostered() {
  const sample = await sampleCourse({ students: 1 });
  const load = (text, decision = { dropAbsent: false }) =>
    importRoster(sample.instructor, sample.course, Buffer.from(text), {}, decision ?? undefined);
  const HEAD = ["Name", "Email", "SID", "Login", "Section"];
  const text = toCsv([HEAD, Object.values(ANA), ["=HYPERLINK(1)", "f@example.edu", "-2", "@f", "+L2"]]);
  return { ...sample, load, text };
}

test("a preview changes nothing, a second import changes nothing, and a stale preview is refused", async () => {
  const { course, load, text } = await rostered();
  const { digest, added } = await load(text, null);
  expect([added.length, await db.membership.count({ where: { courseId: course, listed: true } })]).toEqual([2, 0]);
  await load(text, { dropAbsent: false, digest });
  const log = await logOf(course);
  expect(await load(text)).toMatchObject({ added: [], changed: [], unchanged: 2 });
  expect(await logOf(course)).toBe(log);
  await expect(load(text, { dropAbsent: false, digest })).rejects.toThrow("changed since the preview");
});

test("rows are matched by any key, and a doubtful match is left out", async () => {
  const { load, text } = await rostered();
  await load(text);
  expect((await load("Name,SID,Section\nAñá de Muestra,71,L3")).changed).toMatchObject([
    { changes: ["section from L1 to L3"] },
  ]);
  expect((await load("Name,SID,Login\nX,0071,@f")).faults[0]).toContain(
    "matches both Añá de Muestra and =HYPERLINK(1)",
  );
  expect((await load("Name,SID,Login\nX,99,ana")).faults[0]).toContain(
    "has the student id 99, and Añá de Muestra has 0071",
  );
  expect((await load("Name,SID,Email\nX,0071,x@example.edu")).faults[0]).toContain("under another name");
  expect((await load("Name,Login\nAñá de Muestra,ana@example.edu", null)).added).toEqual([]);
  await expect(load("Name,Email\nX,broken\nY,y@example.edu", { dropAbsent: true })).rejects.toThrow(
    "Nobody is dropped",
  );
  expect((await load("Login\tName\nana\tAñá de Muestra", { dropAbsent: true })).absent).toHaveLength(2);
  expect((await load(text)).changed.map(({ changes }) => changes.at(-1))).toContain("restored to the course");
});

test.for(["plain", "problems", "canvas", "moodle", "blackboard", "brightspace"])(
  "our %s export holds no formula, and imports with no change",
  async (layout) => {
    const { course, instructor, load, text, save } = await rostered();
    await load(text, { dropAbsent: layout !== "plain" });
    await save({ title: "=SUM(A1)" });
    const csv = await exportGradebook(instructor, course, layout);
    expect(
      parse(csv, { bom: true })
        .flat()
        .filter((cell) => /^[=+\-@]/.test(cell)),
    ).toEqual([]);
    expect(await load(csv)).toMatchObject({
      added: [],
      changed: [],
      absent: [],
      faults: [],
      unchanged: layout === "plain" ? 3 : 2,
    });
  },
);
