import { DRAFT, receive } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { saveAnswer } from "@/course/sittings/save";

export function PUT(request: Request, { params }: Context<"sitting" | "question">): Promise<Response> {
  const arrival = receive(request, DRAFT);
  return respond(request, async (user) => {
    const [{ sitting, question }, [draft, received]] = await Promise.all([params, arrival]);
    return Response.json(await saveAnswer(user, sitting, question, draft, received));
  });
}
