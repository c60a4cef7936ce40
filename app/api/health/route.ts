import { database } from "@/course/database/connection";
import { troubleIn } from "../../../course/database/trouble";

export const dynamic = "force-dynamic";

/** `serve` answers 503 to everything until it has graded a trial. */
export async function GET(): Promise<Response> {
  return database()
    .course.count()
    .then(
      () => Response.json({ status: "ok" }),
      (error: unknown) => Response.json({ error: `${troubleIn(error) ?? "The database failed"}.` }, { status: 503 }),
    );
}
