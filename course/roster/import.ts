// Previews a roster import, and applies it.
import { type Actor, fullName, recordChange } from "../access/audit";
import { authorize, type User } from "../access/authorize";
import { claimVerified } from "../accounts/enrol";
import type { Transaction } from "../database/connection";
import { database } from "../database/connection";
import { digestOf } from "../formats/digest";
import { updateMember } from "../people/members";
import { Refusal } from "../refusal";
import { LABELS } from "./columns";
import { type Plan, planImport } from "./plan";
import type { TablePreview } from "./preview";
import { type Roster, type RosterEntry, readRoster } from "./read";
import type { ReadOptions } from "./sheet";

export interface Preview extends TablePreview {
  added: RosterEntry[];
  changed: { id: string; name: string; changes: string[] }[];
  unchanged: number;
  absent: { id: string; name: string }[];
}

export interface Decision {
  dropAbsent: boolean;
  /** If given, nothing is done unless the plan is still the one that was previewed. */
  digest?: string;
}

function previewOf({ columns, obstacle, ...roster }: Roster, plan: Plan): Preview {
  const changes = {
    added: plan.added,
    changed: plan.changed.map(({ member, changes: own }) => ({ id: member.id, name: member.name, changes: own })),
    absent: obstacle ? [] : plan.absent.map((member) => ({ id: member.id, name: fullName(member) })),
  };
  return {
    ...changes,
    columns,
    labels: LABELS,
    obstacle,
    unchanged: plan.unchanged,
    warnings: [...roster.warnings, ...plan.warnings],
    faults: [...roster.faults, ...plan.faults],
    digest: digestOf(changes),
  };
}

async function apply(tx: Transaction, actor: Actor, plan: Plan, dropAbsent: boolean): Promise<void> {
  const { courseId } = actor;
  const data = plan.added.map(({ row: _, ...entry }) => ({
    ...entry,
    courseId,
    role: "student" as const,
    listed: true,
  }));
  await tx.membership.createMany({ data });
  await recordChange(tx, actor, "role", ...data.map((entry) => `Put ${fullName(entry)} on the roster.`));
  for (const { member, data: update } of plan.changed) await updateMember(tx, actor, member, update);
  for (const member of dropAbsent ? plan.absent : []) await updateMember(tx, actor, member, { dropped: true });
  await claimVerified(tx, { courseId });
}

/**
 * Imports a roster or, without a `decision`, only previews it. It checks no rights, because the command line calls it
 * too.
 */
export function importAs(actor: Actor, roster: Roster, decision?: Decision): Promise<Preview> {
  return database().$transaction(async (tx) => {
    const plan = planImport(
      roster,
      await tx.membership.findMany({ where: { courseId: actor.courseId }, orderBy: { id: "asc" } }),
    );
    const preview = previewOf(roster, plan);
    if (!decision) return preview;
    if (roster.obstacle) throw new Refusal(roster.obstacle);
    if (decision.digest !== undefined && decision.digest !== preview.digest) {
      throw new Refusal("The file or the course's people have changed since the preview. Preview it again.", 409);
    }
    if (decision.dropAbsent && preview.faults.length > 0) {
      throw new Refusal(
        "Nobody is dropped while rows are left out, since those may be theirs. Fix the rows, or import without dropping.",
      );
    }
    await apply(tx, actor, plan, decision.dropAbsent);
    return preview;
  });
}

export async function importRoster(
  user: User,
  courseId: string,
  bytes: Buffer,
  options: ReadOptions,
  decision?: Decision,
): Promise<Preview> {
  const actor = await authorize(user, courseId, "manage");
  return importAs(actor, await readRoster(bytes, options), decision);
}
