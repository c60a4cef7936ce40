import { site } from "../../../course/site";

export const dynamic = "force-dynamic";

/** `serve` answers 503 to everything until it has graded a trial. */
export async function GET(): Promise<Response> {
  await site().db.course.count();
  return Response.json({ status: "ok" });
}
