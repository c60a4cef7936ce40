import fc from "fast-check";
import { expect, test } from "vitest";
import { termsFor, visibilityAt } from "../../course/assignments/terms";
import { percent, rounded } from "../../course/formats/points";
import { daysAfter, daysLate, timeIn, typedTime } from "../../course/formats/time";
import { gradeOf } from "../../course/grades/grade";

const DAY = 86_400_000;
const day = (number) => new Date(Date.UTC(2026, 0, 10) + number * DAY);
const POLICY = {
  released: true,
  opensAt: null,
  dueAt: day(0),
  closesAt: null,
  counts: "best",
  attemptLimit: null,
  latePenalty: 10,
  graceLimit: 0,
};
/** Attempts are pairs of a day and a share. */
const problem = (attempts, more = {}) => ({
  points: 10,
  attempts: attempts.map(([when, share]) => ({ at: Number(day(when)), share })),
  ...more,
});
const work = (terms, ...problems) => ({ terms: { ...POLICY, ...terms }, problems });
const grade = (assignments, graceDays = 0) => gradeOf(assignments, { zone: "UTC", graceDays }, day(30));

test.for([
  [
    "the best counts after its penalty",
    {},
    problem([
      [0, 0.85],
      [1.5, 1],
    ]),
    8.5,
  ],
  [
    "a late attempt can be the best",
    {},
    problem([
      [0, 0.5],
      [0.5, 1],
    ]),
    9,
  ],
  [
    "the latest counts even if worse",
    { counts: "latest" },
    problem([
      [-1, 1],
      [0, 0.2],
    ]),
    2,
  ],
  [
    "an ungraded latest leaves the one before",
    { counts: "latest" },
    problem([
      [-1, 1],
      [0, undefined],
    ]),
    10,
  ],
  ["a penalty stops at everything", {}, problem([[25, 1]]), 0],
  [
    "a deduction is not dodged through another attempt",
    {},
    problem(
      [
        [-2, 1],
        [-1, 1],
      ],
      { marks: { adjustment: -3, override: null } },
    ),
    7,
  ],
  ["a deduction stops at nothing", {}, problem([[0, 0.1]], { marks: { adjustment: -3, override: null } }), 0],
  ["an override is final", {}, problem([[3, 1]], { marks: { adjustment: -3, override: 9.5 } }), 9.5],
  ["missing work is 0 once it is overdue", {}, problem([]), 0],
  ["and has no grade before", { dueAt: day(31) }, problem([]), undefined],
  ["almost all is not all", {}, problem([[0, 0.9999]]), 9.99],
])("%s", ([, terms, one, earned]) => {
  expect(grade([work(terms, one)]).assignments[0].earned).toBe(earned);
});

test("grace days go in order of due time, once for an assignment, and only where they help", () => {
  const { assignments, graceLeft } = grade(
    [
      work({ dueAt: day(14), graceLimit: 2 }, problem([[16, 1]])),
      work({ graceLimit: 2 }, problem([[2, 1]]), problem([[1, 1]])),
      work(
        { dueAt: day(7), graceLimit: 2 },
        problem([
          [7, 1],
          [8, 1],
        ]),
      ),
    ],
    3,
  );
  expect([assignments.map(({ earned, graceDays }) => [earned, graceDays]), graceLeft]).toEqual([
    [
      [9, 1],
      [20, 2],
      [10, 0],
    ],
    0,
  ]);
});

test("extra credit adds to what is earned alone, and excused or unopened work to neither", () => {
  const full = problem([[0, 1]]);
  const assignments = [
    work({}, full, { ...full, extraCredit: true }),
    work({ extraCredit: true }, full),
    work({ excused: true }, full),
    work({ opensAt: day(40), dueAt: day(50) }, problem([])),
  ];
  expect(grade(assignments)).toMatchObject({ earned: 30, possible: 10 });
});

test("the latest deadline wins, moves the close, and delays what a student sees", () => {
  const extension = (fields) => ({
    memberId: null,
    section: null,
    opensAt: null,
    dueAt: null,
    closesAt: null,
    extraAttempts: 0,
    ...fields,
  });
  const extensions = [
    extension({ section: "A", dueAt: day(3), extraAttempts: 1 }),
    extension({ section: "B", dueAt: day(4) }),
    extension({ memberId: "own", dueAt: day(1), extraAttempts: 2 }),
  ];
  const policy = { ...POLICY, closesAt: day(2), attemptLimit: 1, checksShown: "close", extensions };
  const [own, both, neither] = [
    ["own", "A"],
    ["both", "A, B"],
    ["neither", "AB"],
  ].map(([id, section]) => termsFor(policy, { id, section }));
  expect(own).toMatchObject({ dueAt: day(3), closesAt: day(3), attemptLimit: 4 });
  expect(termsFor({ ...policy, dueAt: day(5) }, { id: "own", section: null }).dueAt).toEqual(day(5));
  expect(both).toMatchObject({ dueAt: day(4), closesAt: day(4), attemptLimit: 2 });
  expect([both, neither].map((terms) => visibilityAt(terms, day(3)).checks)).toEqual([false, true]);
});

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 5, numRuns: 300 });
const zones = fc.constantFrom(
  "America/New_York",
  "Europe/Berlin",
  "Australia/Lord_Howe",
  "America/Santiago",
  "Asia/Kathmandu",
);
const minutes = fc.integer({ min: 0, max: 2 * 525_600 }).map((minute) => new Date(Date.UTC(2026, 0) + minute * 60_000));

test("a day late ends when the clock shows the deadline again", () => {
  check(zones, minutes, fc.integer({ min: 0, max: 400 }), (zone, due, days) => {
    const end = Number(daysAfter(due, days, zone));
    expect([daysLate(end, due, zone), daysLate(end + 1, due, zone)]).toEqual([days, days + 1]);
  });
});

test("a time typed as it is shown is the same time", () => {
  check(zones, minutes, (zone, time) => void expect(timeIn(typedTime(time, zone), "It", zone, time)).toEqual(time));
});

test("only everything shows as full marks or 100 percent", () => {
  check(fc.integer({ min: 1, max: 1e6 }), fc.double({ min: 1e-6, max: 0.01, noNaN: true }), (hundredths, gap) => {
    const full = hundredths / 100;
    expect([
      rounded(full - gap, full) < full,
      percent(full - gap, full) < 100,
      rounded(full, full),
      percent(full, full),
    ]).toEqual([true, true, full, 100]);
  });
});

test("under best, neither another attempt nor another grace day lowers a grade", () => {
  const attempts = fc
    .array(fc.tuple(fc.integer({ min: -2, max: 5 }), fc.constantFrom(0, 0.1, 0.75, 1)), { maxLength: 4 })
    .map((pairs) => pairs.sort(([a], [b]) => a - b));
  check(attempts, attempts, fc.nat(3), (first, second, grace) => {
    const total = (own, days) => grade([work({ graceLimit: 4 }, problem(own), problem(second))], days).earned;
    expect(total(first, grace)).toBeGreaterThanOrEqual(total(first.slice(0, -1), grace));
    expect(total(first, grace + 1)).toBeGreaterThanOrEqual(total(first, grace));
  });
});
