// Every page, route and server action, over HTTP, as everyone who could try it. The site is the demo's.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { encodeReply } from "next/dist/compiled/react-server-dom-webpack/client.edge";
import { expect, test } from "vitest";
import { returnPath } from "../../app/address";
import { scaffold } from "../../graders/problem/scaffold";
import { slowTest } from "../exhaustive";
import { shoot } from "./pages";
import { serveSite } from "./site";

const { data, server, newPage, complaints } = await serveSite({ command: "demo" });
const db = new Database(join(data, "racecourse.db"));

const one = (sql) => db.prepare(sql).pluck().get();
const userOf = (name) => `(SELECT id FROM User WHERE email = '${name}@example.edu')`;
const demo = db
  .prepare(
    "SELECT count(*) AS submitted, count(share) AS graded, min(share) AS least, max(share) AS most FROM Submission",
  )
  .get();

const ACCOUNTS = {
  administrator: "student10",
  instructor: "instructor",
  ta: "ta",
  author: "student3",
  classmate: "student2",
  dropped: "student11",
  outsider: "student12",
};
const ids = { course: one("SELECT id FROM Course") };
db.exec(`
  UPDATE User SET administrator = (id = ${userOf("student10")});
  UPDATE Membership SET dropped = 1 WHERE userId IN (${userOf("student10")}, ${userOf("student11")});
  INSERT INTO Course (id, title) VALUES ('other', 'Another sample course');
  UPDATE Membership SET courseId = 'other', role = 'instructor' WHERE userId = ${userOf("student12")};
  DELETE FROM Report WHERE submissionId IN (SELECT id FROM Submission WHERE userId = ${userOf("student12")});
  DELETE FROM Submission WHERE userId = ${userOf("student12")};
  INSERT INTO Membership (id, courseId, role, name, listed) VALUES ('entry', '${ids.course}', 'student', 'Sample Unclaimed', 1);
  INSERT INTO Sitting (id, userId, courseId, assignmentId, startedAt) SELECT 'sitting', ${userOf("student3")}, courseId, id, '2026-01-01T00:00:00.000+00:00' FROM Assignment WHERE format = 'survey';
  INSERT INTO Item (sittingId, problemId, versionId, position, seed, shuffled, question, answer, revision) SELECT 'sitting', id, versionId, 0, 0, 0, '{"kind":"text","text":"Sample"}', '["Sample"]', 0 FROM CourseProblem WHERE slug = 'dummy-node-purpose';
  -- Left alone, these would be shown and mailed by the server, and that would pass for a request's doing.
  DELETE FROM Notification WHERE shownAt IS NULL;
  UPDATE Notification SET mailAt = NULL;
  INSERT INTO Preferences (userId, calendarToken) VALUES (${userOf("student3")}, 'feed');
  INSERT INTO Regrade (id, problemId, versionId) SELECT 'regrade', id, versionId FROM CourseProblem WHERE slug = 'counter';`);
db.prepare("INSERT INTO Workspace (courseId, slug, files) VALUES (?, 'counter', ?)").run(
  ids.course,
  JSON.stringify({ "problem.ts": scaffold("counter").files["problem.ts"] }),
);
Object.assign(ids, {
  problem: "counter",
  token: "unknown",
  page: "shared-memory",
  sitting: "sitting",
  question: "dummy-node-purpose",
  quiz: one("SELECT assignmentId FROM Sitting WHERE id = 'sitting'"),
  survey: one("SELECT assignmentId FROM Sitting WHERE id = 'sitting'"),
  id: one("SELECT submissionId FROM Thread WHERE kind = 'regrade'"),
  feed: "feed",
  notification: one(
    `SELECT id FROM Notification WHERE kind = 'announcement' AND memberId IN (SELECT id FROM Membership WHERE userId = ${userOf("student3")})`,
  ),
  announcement: one("SELECT id FROM Announcement"),
  member: one(`SELECT id FROM Membership WHERE userId = ${userOf("student3")}`),
  assignment: one("SELECT assignmentId FROM CourseProblem WHERE slug = 'counter'"),
  item: one("SELECT id FROM RubricItem"),
  comment: one("SELECT id FROM Comment"),
});
const { course, problem, id, member, assignment, item, comment } = ids;

const manifest = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8")).node;
const actions = Object.fromEntries(
  Object.entries(manifest).map(([key, entry]) => [entry.exportedName, { key, ...entry }]),
);
const pathOf = (pattern) => pattern.replace(/\[(\w+)\]/g, (_, name) => ids[name]) || "/";

function form(fields = {}) {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields)) data.set(name, value);
  return data;
}

async function call(name, args, cookie = "") {
  const { key, workers } = actions[name];
  const page = Object.keys(workers)
    .at(-1)
    .replace(/^app|\/page$/g, "");
  return fetch(server.url + pathOf(page), {
    method: "POST",
    headers: { "next-action": key, cookie },
    body: await encodeReply(args),
    redirect: "manual",
  });
}

const cookies = { "signed out": "" };
for (const [role, name] of Object.entries(ACCOUNTS)) {
  const { headers } = await call("signInAction", [
    "/",
    form({ email: `${name}@example.edu`, password: server.password }),
  ]);
  cookies[role] = headers
    .getSetCookie()
    .map((cookie) => cookie.split(";")[0])
    .join("; ");
}

const saved = new Database(db.serialize().fill(1, 18, 20));
const TABLES = db
  .prepare("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT IN ('ProblemVersion', 'ExampleFailure')")
  .pluck()
  .all();
const contents = () => JSON.stringify(TABLES.map((table) => db.prepare(`SELECT * FROM "${table}"`).raw().all()));

const MANAGE = ["instructor"];
const REVIEW = [...MANAGE, "ta"];
const OWN = [...REVIEW, "author"];
const WORK = [...OWN, "classmate"];
const ADMINISTRATOR = ["administrator"];
const SIGNED_IN = Object.keys(ACCOUNTS);
const ANYONE = [...SIGNED_IN, "signed out"];

const C = "/courses/[course]";
const ROUTES = {
  "GET ": SIGNED_IN,
  "GET /account": SIGNED_IN,
  "GET /notifications": SIGNED_IN,
  "GET /notifications/[notification]": ["author"],
  "GET /api/calendar/[feed]": ANYONE,
  "GET /admin": ADMINISTRATOR,
  "GET /admin/status": ADMINISTRATOR,
  "GET /api/metrics": ADMINISTRATOR,
  "GET /forgot": ANYONE,
  "GET /api/notifications": SIGNED_IN,
  "GET /guide": ANYONE,
  "GET /guide/[page]": ANYONE,
  "GET /api/guide/sync": ANYONE,
  "GET /join": ANYONE,
  "GET /links/[token]": ANYONE,
  "GET /sign-in": ANYONE,
  "GET /submissions/[id]": OWN,
  "GET /submissions/[id]/debug": OWN,
  "GET /submissions/[id]/measure": OWN,
  "POST /api/submissions/[id]/film": OWN,
  "POST /api/submissions/[id]/exploration": OWN,
  "POST /api/submissions/[id]/measurements": OWN,
  "POST /api/sittings/[sitting]/answers/[question]/film": ["author"],
  "GET /sittings/[sitting]": ["author"],
  "GET /api/sittings/[sitting]": ["author"],
  "POST /api/sittings/[sitting]": ["author"],
  "PUT /api/sittings/[sitting]/answers/[question]": ["author"],
  [`GET ${C}/quizzes/[quiz]`]: WORK,
  [`GET ${C}/quizzes/[quiz]/results`]: REVIEW,
  [`GET /api${C}/surveys/[survey]/events`]: REVIEW,
  [`GET ${C}`]: WORK,
  [`GET ${C}/homework/[assignment]`]: WORK,
  [`GET ${C}/announcements`]: WORK,
  [`GET ${C}/marking/[assignment]`]: REVIEW,
  [`GET ${C}/assignments`]: REVIEW,
  [`GET ${C}/assignments/[assignment]`]: MANAGE,
  [`GET ${C}/author`]: MANAGE,
  [`GET ${C}/author/[problem]`]: MANAGE,
  [`GET ${C}/author/[problem]/preview`]: MANAGE,
  [`GET ${C}/bank`]: MANAGE,
  [`GET ${C}/assignments/extensions`]: MANAGE,
  [`GET ${C}/gradebook`]: REVIEW,
  [`GET ${C}/gradebook/import`]: MANAGE,
  [`GET ${C}/gradebook/[member]`]: REVIEW,
  [`GET ${C}/gradebook/statistics/[assignment]`]: REVIEW,
  [`GET ${C}/gradebook/weights`]: MANAGE,
  [`GET ${C}/log`]: MANAGE,
  [`GET ${C}/people`]: MANAGE,
  [`GET ${C}/people/[member]`]: MANAGE,
  [`GET ${C}/people/import`]: MANAGE,
  [`GET ${C}/problems/[problem]`]: WORK,
  [`GET ${C}/requests`]: WORK,
  [`GET ${C}/review`]: REVIEW,
  [`GET ${C}/review/[problem]`]: REVIEW,
  [`GET ${C}/review/[problem]/failures`]: REVIEW,
  [`GET ${C}/review/[problem]/regrade`]: MANAGE,
  [`GET ${C}/settings`]: MANAGE,
  [`GET ${C}/submissions`]: REVIEW,
  "GET /api/auth/callback/oidc": ANYONE,
  "GET /api/health": ANYONE,
  "GET /api/submissions/[id]/events": OWN,
  [`GET /api${C}/gradebook`]: MANAGE,
  [`PUT /api${C}/problems/[problem]/draft`]: WORK,
  [`POST /api${C}/problems/[problem]/submissions`]: WORK,
  [`PUT /api${C}/workspaces/[problem]`]: MANAGE,
  [`POST /api${C}/workspaces/[problem]/verification`]: MANAGE,
  [`GET /api${C}/workspaces/[problem]/zip`]: MANAGE,
  [`POST /api${C}/workspaces/[problem]/run`]: MANAGE,
  [`POST /api${C}/workspaces/[problem]/answer`]: MANAGE,
  [`POST /api${C}/workspaces/[problem]/film`]: MANAGE,
};

const words = form({
  text: "Sample",
  title: "Sample",
  name: "Sample",
  zone: "UTC",
  points: "1",
  days: "1",
  graceDays: "1",
  role: "ta",
  id: "sample",
  override: "1",
  reason: "Sample",
  pasted: "x@example.edu",
});
const ACTIONS = {
  createCourseAction: [ADMINISTRATOR, words],
  copyCourseAction: [ADMINISTRATOR, course, words],
  inviteInstructorAction: [ADMINISTRATOR, course],
  settingsAction: [MANAGE, course, words],
  schemeAction: [MANAGE, course, words],
  joiningAction: [MANAGE, course, true],
  inviteStaffAction: [MANAGE, course, words],
  inviteStudentAction: [MANAGE, course, "entry"],
  downloadInvitationsAction: [MANAGE, course],
  mailInvitationsAction: [MANAGE, course, null],
  editMemberAction: [MANAGE, course, member, words],
  dropAction: [MANAGE, course, member, true],
  detachAction: [MANAGE, course, member],
  resetLinkAction: [MANAGE, course, member],
  rosterAction: [MANAGE, course, words],
  importTableAction: [MANAGE, course, "drops", words],
  addAssignmentAction: [MANAGE, course, words],
  deleteAssignmentAction: [MANAGE, course, assignment],
  moveAssignmentAction: [MANAGE, course, assignment],
  releaseAction: [REVIEW, course, assignment, "answers", true],
  datesAction: [MANAGE, course, form({ [`stamp.${assignment}`]: "sample" })],
  policyAction: [MANAGE, course, assignment, words],
  extendAction: [MANAGE, course, assignment, form({ target: `member:${member}`, excused: "on" })],
  addProblemsAction: [MANAGE, course, form({ assignment, problem: "latch" })],
  reassignAction: [MANAGE, course, assignment, form({ problem: "latch" })],
  tryAction: [MANAGE, course, problem],
  extendSeveralAction: [MANAGE, course, form({ students: member, assignment, excused: "yes" })],
  unassignAction: [MANAGE, course, problem],
  moveAction: [MANAGE, course, problem],
  updateAction: [MANAGE, course, problem],
  startQuizAction: [WORK, course, ids.quiz],
  tryAgainAction: [REVIEW, course, ids.question],
  editAction: [MANAGE, course, problem],
  importGiftAction: [MANAGE, course, form({ gift: new File(["Sample {T}"], "a.gift"), title: "Sample" })],
  exportGiftAction: [MANAGE, course, assignment],
  startAction: [MANAGE, course, words],
  uploadAction: [MANAGE, course, form({ zip: new File(["x"], "a.zip") })],
  puzzleAction: [MANAGE, course, problem, "mutants/absent.ts"],
  publishAction: [MANAGE, course, problem],
  deleteWorkspaceAction: [MANAGE, course, problem],
  overrideAction: [REVIEW, course, member, problem, 0, words],
  addItemAction: [REVIEW, course, problem, words],
  changeItemAction: [REVIEW, course, item, 0, words],
  deleteItemAction: [REVIEW, course, item, 0],
  commentOnAllAction: [REVIEW, course, [id], words],
  startRegradeAction: [MANAGE, course, problem],
  applyRegradeAction: [MANAGE, course, problem, "regrade"],
  discardRegradeAction: [MANAGE, course, "regrade"],
  retryAction: [REVIEW, id],
  markAction: [REVIEW, id, { revision: 0, itemIds: [item], override: "", reason: "" }],
  commentAction: [REVIEW, id, words],
  deleteCommentAction: [REVIEW, comment],
  messageAction: [OWN, id, words],
  askStaffAction: [WORK, course, problem, "{}", words],
  regradeWithNewestAction: [MANAGE, course, problem],
  correctKeyAction: [MANAGE, course, "spin-or-sleep", "earlier", form({ right: "0" })],
  divideAction: [
    MANAGE,
    course,
    assignment,
    "turns",
    form({ marker: one("SELECT id FROM Membership WHERE role = 'ta'") }),
  ],
  postAnnouncementAction: [MANAGE, course, words],
  deleteAnnouncementAction: [MANAGE, course, ids.announcement],
  markSeenAction: [SIGNED_IN, { of: "submission", id }],
  markAllReadAction: [SIGNED_IN],
  renameAction: [SIGNED_IN, words],
  changePasswordAction: [SIGNED_IN, form({ current: "wrong", password: "sample password" })],
  endSessionsAction: [SIGNED_IN, null],
  mailChoiceAction: [SIGNED_IN, false],
  renewCalendarAction: [SIGNED_IN],
  closeCalendarAction: [SIGNED_IN],
};
/** These take a password, a code or a token in place of a role, and here get a wrong one. */
const person = form({
  name: "Sample",
  email: "new@example.edu",
  password: "sample password",
  code: "WRONG",
  title: "Sample",
  zone: "UTC",
});
const PUBLIC = {
  signInAction: ["/", person],
  providerAction: ["/"],
  joinAction: [person],
  acceptAction: ["wrong", person],
  setUpAction: ["wrong", person],
  forgotAction: [person],
  resetAction: ["wrong", person],
};

/** Gives those whom it let through. Whoever is turned away must have changed nothing, and only staff learn of the author. */
async function admitted(request) {
  const roles = [];
  for (const role of ANYONE) {
    const before = contents();
    const response = await request(cookies[role]);
    // A survey's stream never ends.
    const isEndless = response.ok && response.url.includes("/surveys/");
    const text = await (isEndless ? response.body.cancel() : response.text());
    const target = response.headers.get("x-action-redirect") ?? response.headers.get("location") ?? "";
    expect(response.status, role).toBeLessThan(500);
    if ([401, 404].includes(response.status) || /^\/sign-in(;|$|\?next=)/.test(target))
      expect(contents() === before, role).toBe(true);
    else roles.push(role);
    if (!OWN.includes(role)) expect(text, role).not.toMatch(/Sample Student 3|student3@/);
    if (contents() === before) continue;
    await expect.poll(() => one("SELECT count(*) FROM Job"), { timeout: 60_000 }).toBe(0);
    await saved.backup(db.name);
  }
  return roles.sort();
}

test("the demo is labelled as sample data, and its submissions were graded", async () => {
  expect(demo).toMatchObject({ submitted: 96, graded: 96, most: 1 });
  expect(demo.least).toBeLessThan(0.5);
  expect(await (await fetch(server.url, { headers: { cookie: cookies.author } })).text()).toContain("Sample data");
});

test("every page sends a visitor to sign in, and signing in leads back to it and never to another site", async () => {
  const pages = Object.keys(ROUTES).filter((route) => /^GET \/(?!api)/.test(route) && ROUTES[route] !== ANYONE);
  for (const address of pages.map((route) => `${pathOf(route.slice(4))}?person=Ren%C3%A9e+%26`)) {
    const { headers } = await fetch(server.url + address, { redirect: "manual" });
    expect(headers.get("location")).toBe(`/sign-in?${new URLSearchParams({ next: address })}`);
  }
  const asked = `${pathOf(C)}/problems/counter~2?from=a`;
  const { headers } = await call("signInAction", [asked, form({ email: "ta@example.edu", password: server.password })]);
  expect(headers.get("x-action-redirect").split(";")[0]).toBe(asked);
  for (const foreign of [
    "//example.org",
    "/\\example.org",
    "/.//example.org",
    "/\t/example.org",
    "https://example.org/a",
  ])
    expect(returnPath(foreign)).toBe("/");
});

test("the tables name every route and action", () => {
  const routes = readdirSync("app", { recursive: true }).flatMap((file) => {
    const [, folder, kind] = `/${file}`.match(/^(.*)\/(page\.tsx|route\.ts)$/) ?? [];
    const methods =
      kind === "route.ts" ? readFileSync(join("app", file), "utf8").match(/(?<=function )[A-Z]+\b/g) : ["GET"];
    return kind ? methods.map((method) => `${method} ${folder}`) : [];
  });
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
  expect(
    Object.values(manifest)
      .map(({ exportedName }) => exportedName)
      .sort(),
  ).toEqual([...Object.keys(ACTIONS), ...Object.keys(PUBLIC), "signOutAction"].sort());
});

slowTest(
  "every page passes axe, fits a phone and keeps to its content security policy",
  { timeout: 400_000 },
  async () => {
    const page = await newPage();
    const pages = Object.entries({ ...ROUTES, "GET /absent": ANYONE }).filter(([route]) =>
      /^GET (?!\/api)/.test(route),
    );
    for (const [route, allowed] of pages) {
      const role = ["signed out", "author"].find((one) => allowed.includes(one)) ?? allowed[0];
      await page.setExtraHTTPHeaders({ cookie: cookies[role] });
      const response = await page.goto(server.url + pathOf(route.slice(4)));
      expect(response.headers()["content-security-policy"], route).toMatch(
        /^default-src 'none'; script-src 'self' 'nonce-/,
      );
      await shoot(page, `page${route.slice(4).replace(C, "").replace(/\W+/g, "-")}`);
    }
    expect(complaints).toEqual([]);
  },
);

test.for(Object.entries(ROUTES))("%s", async ([route, allowed]) => {
  const [method, pattern] = route.split(" ");
  const body =
    method === "GET"
      ? undefined
      : JSON.stringify({
          source: "{}",
          revision: 0,
          scored: false,
          scenario: "read",
          size: 0,
          schedule: "",
          version: "",
          seed: 0,
          answer: [],
        });
  expect(
    await admitted((cookie) =>
      fetch(server.url + pathOf(pattern), { method, body, headers: { cookie }, redirect: "manual" }),
    ),
  ).toEqual(allowed.toSorted());
  if (!/\[(member|assignment|quiz|survey)\]/.test(pattern)) return;
  const crossed = await fetch(server.url + pathOf(pattern).replace(course, "other"), {
    headers: { cookie: cookies.outsider },
  });
  expect(crossed.status).toBe(404);
});

test.for(Object.entries(ACTIONS))("%s", async ([name, [allowed, ...args]]) => {
  expect(await admitted((cookie) => call(name, args, cookie))).toEqual(allowed.toSorted());
  // Another course's instructor names their own course, and this one's things.
  if (
    args[0] !== course ||
    !args
      .flat()
      .some((arg) => [member, assignment, ids.quiz, item, id, ids.announcement, "entry", "regrade"].includes(arg))
  )
    return;
  const before = contents();
  await (await call(name, ["other", ...args.slice(1)], cookies.outsider)).text();
  expect(contents() === before).toBe(true);
});

test.for(Object.entries(PUBLIC))("%s refuses everyone who lacks its secret", async ([name, args]) => {
  for (const role of ANYONE)
    expect(await (await call(name, args, cookies[role])).text(), role).toMatch(/\{"error":"[A-Z]/);
  expect(one("SELECT count(*) FROM User WHERE email = 'new@example.edu'")).toBe(0);
});

test("signOutAction ends only the caller's session", async () => {
  await call("signOutAction", [], cookies.author);
  const statuses = ["author", "classmate"].map(
    async (role) =>
      (await fetch(server.url + pathOf(C), { headers: { cookie: cookies[role] }, redirect: "manual" })).status,
  );
  expect(await Promise.all(statuses)).toEqual([307, 200]);
});
