import { respond } from "@/app/api/respond";
import { authorizeAdministrator } from "@/course/access/authorize";
import { siteMetrics } from "@/course/operations/metrics";

/** Serves the metrics to a request with METRICS_TOKEN, or to the administrator. */
export function GET(request: Request): Promise<Response> {
  const metrics = siteMetrics();
  const answer = async (): Promise<Response> =>
    new Response(await metrics.text(), {
      headers: { "content-type": metrics.registry.contentType, "cache-control": "no-store" },
    });
  if (metrics.allows(request.headers.get("authorization"))) return answer();
  return respond(request, (user) => authorizeAdministrator(user).then(answer));
}
