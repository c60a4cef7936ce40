import { setTimeout as sleep } from "node:timers/promises";
import { eventStream } from "@/app/api/events";
import { type Context, respond } from "@/app/api/respond";
import { surveyResults } from "@/course/sittings/survey";

/** A whole class answers at once. Pausing this long before each read gathers its answers into a few events. */
const GATHER_MS = 200;

export function GET(request: Request, { params }: Context<"course" | "survey">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, survey } = await params;
    const round = new URL(request.url).searchParams.get("round") ?? undefined;
    return eventStream(request, {
      topic: survey,
      read: () => sleep(GATHER_MS).then(() => surveyResults(user, course, survey, round)),
    });
  });
}
