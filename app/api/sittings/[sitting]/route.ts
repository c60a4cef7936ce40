import { z } from "zod";
import { receive } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { handIn } from "@/course/sittings/hand-in";
import { clockOf } from "@/course/sittings/read";

export function GET(request: Request, { params }: Context<"sitting">): Promise<Response> {
  return respond(request, async (user) =>
    Response.json(await clockOf(user, (await params).sitting), { headers: { "cache-control": "no-store" } }),
  );
}

/** Hands the sitting in. */
export function POST(request: Request, { params }: Context<"sitting">): Promise<Response> {
  const arrival = receive(request, z.object({ seen: z.record(z.string(), z.string()).optional() }));
  return respond(request, async (user) => {
    const [{ sitting }, [{ seen }, received]] = await Promise.all([params, arrival]);
    await handIn(user, sitting, seen, received);
    return Response.json({});
  });
}
