import { auth } from "@/course/accounts/auth";

/** Where the OpenID Connect provider sends the browser back. */
export function GET(request: Request): Promise<Response> {
  return auth().handler(request);
}
