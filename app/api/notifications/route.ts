import { respond } from "@/app/api/respond";
import { unreadCount } from "@/course/notifications/read";

export function GET(request: Request): Promise<Response> {
  return respond(request, async (user) =>
    Response.json({ unread: await unreadCount(user) }, { headers: { "cache-control": "no-store" } }),
  );
}
