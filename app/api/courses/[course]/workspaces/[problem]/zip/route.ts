import { type Context, download, respond } from "@/app/api/respond";
import { toZip } from "@/course/authoring/archive";
import { readWorkspace } from "@/course/authoring/workspaces";

export function GET(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    const { folder } = await readWorkspace(user, course, problem);
    return download(toZip(folder), "application/zip", `${folder.id}.zip`);
  });
}
