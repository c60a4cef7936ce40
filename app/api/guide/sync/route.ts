import { referenceSections } from "@/app/workbench/reference-entries";

/** Like the guide, the reference is open to anyone. */
export async function GET(): Promise<Response> {
  return Response.json(await referenceSections());
}
