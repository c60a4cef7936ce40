import { type Context, download, respond } from "@/app/api/respond";
import { exportGradebook } from "@/course/grades/export";

export function GET(request: Request, { params }: Context<"course">): Promise<Response> {
  return respond(request, async (user) => {
    const { layout = "plain", person, section } = Object.fromEntries(new URL(request.url).searchParams);
    const csv = await exportGradebook(user, (await params).course, layout, { person, section });
    return download(csv, "text/csv; charset=utf-8", `grades-${layout}.csv`);
  });
}
