import { type Context, respond } from "@/app/api/respond";
import { toZip } from "@/course/authoring/archive";
import { readWorkspace } from "@/course/authoring/workspaces";

export function GET(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    const { folder } = await readWorkspace(user, course, problem);
    const headers = {
      "content-type": "application/zip",
      "content-disposition": `attachment; filename="${folder.id}.zip"`,
      "cache-control": "no-store",
    };
    return new Response(toZip(folder), { headers });
  });
}
