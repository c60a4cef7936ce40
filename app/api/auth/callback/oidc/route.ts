import { site } from "@/course/site";

/** Where the OpenID Connect provider sends the browser back. */
export function GET(request: Request): Promise<Response> {
  return site().auth.handler(request);
}
