// Each file under releases/ is a backup of `racecourse demo`, which is sample data, made with that schema.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { storeFor } from "../../course/database/store";
import { gradebookOf } from "../../course/grades/gradebook";
import { openSite } from "../../course/open-site";
import { readSubmission } from "../../course/submissions/read";
import { gradeSubmission } from "../../graders/services/grade";
import { newBackEnd } from "../../harness/back-end";
import { sandboxes } from "../grading";

test.for(readdirSync("tests/course/releases"))(
  "%s opens with its grades, and its problems still grade",
  async (name) => {
    const { data, env, remove } = await newBackEnd();
    writeFileSync(join(data, "backup"), gunzipSync(readFileSync(join("tests/course/releases", name))));
    await (await storeFor(data, env)).restore(join(data, "backup"), false);
    const { db, close } = await openSite(data, "http://127.0.0.1", env);
    onTestFinished(() => close().then(remove));
    const { user, courseId } = await db.membership.findFirst({
      where: { role: "instructor" },
      include: { user: true },
    });
    // Missing work counts as 0 once it is due, so the grades are read as of the day when the demo was made.
    vi.setSystemTime(user.createdAt);
    const { rows } = await gradebookOf(user, courseId, {}, 0).finally(() => vi.useRealTimers());
    expect(
      rows.map(({ student, cells }) => `${student.name}: ${cells.map(({ earned }) => earned ?? "none")}`),
    ).toMatchSnapshot();

    const stored = await db.submission.findMany({ include: { version: true }, orderBy: { share: "asc" } });
    for (const { id, source } of stored)
      expect(await readSubmission(user, id)).toMatchObject({ status: "graded", source });
    const { source, version } = stored.findLast(({ sittingId }) => !sittingId);
    expect(
      (await gradeSubmission(sandboxes, { problem: { id: version.slug, files: JSON.parse(version.files) }, source }))
        .score,
    ).toBe(100);
  },
);
