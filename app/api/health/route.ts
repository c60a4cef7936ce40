import { database } from "@/course/database/connection";
import { outageIn } from "../../../course/database/outage";

export const dynamic = "force-dynamic";

/**
 * Checks only the database. The sandbox is checked at startup, and `serve` answers 503 to everything until that has
 * passed.
 */
export async function GET(): Promise<Response> {
  return database()
    .course.count()
    .then(
      () => Response.json({ status: "ok" }),
      (error: unknown) => Response.json({ error: `${outageIn(error) ?? "The database failed"}.` }, { status: 503 }),
    );
}
