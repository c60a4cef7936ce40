import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { asUser } from "@/app/session";
import { authorize } from "@/course/access/authorize";
import { RosterImporter } from "./importer";

export default async function ImportRoster(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  await asUser((user) => authorize(user, course, "manage"));
  return (
    <main className="page">
      <Heading>Import a roster</Heading>
      <p className="muted">
        From Canvas, Moodle, Blackboard, Brightspace or Gradescope, as CSV or .xlsx, or a plain list. Nothing changes
        until you have seen the preview.
      </p>
      <RosterImporter course={course} />
    </main>
  );
}
