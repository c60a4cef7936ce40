import { expect, test } from "vitest";
import { extendSeveral } from "../../course/assignments/extend-several";
import { extend } from "../../course/assignments/extensions";
import { sampleClass } from "./class";
import { db, logOf, openTestSite } from "./site";

await openTestSite();

async function extensible() {
  const sample = await sampleClass();
  const { instructor, course, assignment, exam, ids } = sample;
  const grant = (form, chosen = {}) =>
    extendSeveral(
      instructor,
      course,
      { memberIds: [ids.ana, ids.bo], sections: [], assignmentIds: [assignment, exam], ...chosen },
      form,
    );
  return { ...sample, grant };
}

test("days count from each assignment's own times, by the course's clock, and other parts are kept", async () => {
  const { instructor, course, assignment, exam, ids, grant, extensionOf } = await extensible();
  await extend(instructor, course, assignment, { target: `member:${ids.ana}`, extraAttempts: "3" });
  const form = { days: "7", extraMinutes: "10" };
  expect(await grant(form, { sections: ["L2"] })).toEqual({
    changed: 6,
    unchanged: 0,
    warnings: ["Lab has no time limit, so extra minutes make no difference."],
  });
  expect(await extensionOf(assignment, ids.ana)).toMatchObject({
    opensAt: null,
    dueAt: new Date("2083-03-12T20:00-05:00"),
    closesAt: new Date("2083-03-15T20:00-04:00"),
    extraAttempts: 3,
    extraMinutes: 0,
  });
  expect(await extensionOf(exam, null)).toMatchObject({
    section: "L2",
    dueAt: new Date("2083-04-08T16:00Z"),
    closesAt: null,
    extraMinutes: 10,
  });
  expect(await logOf(course)).toContain("Exam, for section L2: due time from none to Thu 8 Apr 2083, 12:00 EDT");
  expect(await grant(form)).toMatchObject({ changed: 0, unchanged: 4 });
  expect((await grant({ days: "2" })).warnings).toContain(
    "Lab, for Bo Sample (bo@example.edu): This replaces a later due time, Fri 12 Mar 2083, 20:00 EST.",
  );
});

test("the opening time moves only when asked, and excusing can be undone", async () => {
  const { assignment, exam, ids, grant, save, extensionOf } = await extensible();
  await grant({ excused: "yes" });
  await save({ opensAt: "2083-03-01T09:00" });
  await grant({ days: "1" }, { assignmentIds: [assignment], memberIds: [ids.ana] });
  await grant({ days: "1", opensLater: "on" }, { assignmentIds: [assignment], memberIds: [ids.bo] });
  expect(await extensionOf(assignment, ids.ana)).toMatchObject({ excused: true, opensAt: null });
  expect(await extensionOf(assignment, ids.bo)).toMatchObject({ opensAt: new Date("2083-03-02T09:00-05:00") });
  await grant({ excused: "no" });
  expect(await extensionOf(exam, ids.ana)).toBeNull();
});

test("if one extension cannot be given, none is", async () => {
  const { course, ta, assignment, exam, ids, grant } = await extensible();
  await grant({ closesAt: "2083-03-10T20:00" }, { assignmentIds: [assignment], memberIds: [ids.bo] });
  const log = await logOf(course);
  const other = await sampleClass();
  const refused = [
    [{ dueAt: "2083-03-09T20:00" }, {}, "Exam, for Añá de Muestra (ana@example.edu): An extension cannot end before"],
    [{ dueAt: "2083-05-01T20:00" }, {}, "Lab, for Bo Sample (bo@example.edu): Their extension closes on Wed 10 Mar"],
    [{ days: "1", dueAt: "2083-05-01T20:00" }, {}, "and not both"],
    [{ days: "1", zone: "UTC" }, {}, "time zone is now America/New_York"],
    [{}, {}, "Give a number of days"],
    [{ days: "1" }, { memberIds: [] }, "Tick at least one student"],
    [{ days: "1" }, { assignmentIds: [] }, "Tick at least one assignment"],
    [{ days: "1" }, { memberIds: [ids.ana, other.ids.ana] }, "no longer in the course"],
    [{ days: "1" }, { memberIds: [ta.member] }, "no longer in the course"],
    [{ days: "1" }, { assignmentIds: [other.assignment] }, "has been deleted"],
  ];
  for (const [form, chosen, cause] of refused) await expect(grant(form, chosen)).rejects.toThrow(cause);
  await db.assignment.update({ where: { id: exam }, data: { dueAt: null } });
  await expect(grant({ days: "1" })).rejects.toThrow("Exam has no due or closing time");
  expect(await db.extension.count({ where: { assignment: { courseId: course } } })).toBe(1);
  expect(await logOf(course)).toBe(log);
});
