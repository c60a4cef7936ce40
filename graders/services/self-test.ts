import { referenceOf } from "../problem/files";
import { scaffold } from "../problem/scaffold";
import { gradeSubmission } from "./grade";
import type { Sandboxes } from "./sandboxes";

/** Grades a small right solution, which also warms the compiler. Says what is wrong if that does not pass. */
export async function selfTest(sandboxes: Sandboxes): Promise<string | undefined> {
  const problem = scaffold("trial");
  const request = { problem, source: referenceOf(problem), effort: 0.02 };
  const { verdict, fault, checks } = await gradeSubmission(sandboxes, request);
  const cause = fault ?? checks.find(({ finding }) => finding)?.finding?.message;
  return verdict === "passed" ? undefined : `The sandbox does not work here. ${cause}`;
}
