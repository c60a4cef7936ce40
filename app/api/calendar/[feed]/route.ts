import { type Context, download } from "@/app/api/respond";
import { calendarFeed } from "@/course/calendar/feed";
import { refusalIn } from "@/course/database/outage";

/** The token in the path stands in for a session, which a calendar program does not have. */
export async function GET(_: Request, { params }: Context<"feed">): Promise<Response> {
  try {
    return download(await calendarFeed((await params).feed), "text/calendar; charset=utf-8", "deadlines.ics");
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal) return Response.json({ error: refusal.message }, { status: refusal.status });
    throw error;
  }
}
