import { database } from "@/course/database/connection";
import { outageIn } from "../../../course/database/outage";

export const dynamic = "force-dynamic";

/** `serve` answers 503 to everything until it has graded a trial. */
export async function GET(): Promise<Response> {
  return database()
    .course.count()
    .then(
      () => Response.json({ status: "ok" }),
      (error: unknown) => Response.json({ error: `${outageIn(error) ?? "The database failed"}.` }, { status: 503 }),
    );
}
