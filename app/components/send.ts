/**
 * Sends JSON to one of the site's routes, and gives the reply. The message of any error that it throws can be shown to
 * the user.
 */
export async function send<Reply>(
  method: "POST" | "PUT",
  url: string,
  body: object,
  timeoutMs = 20_000,
): Promise<Reply> {
  const headers = { "content-type": "application/json", "x-racecourse-user": document.body.dataset.user ?? "" };
  const request = { method, headers, body: JSON.stringify(body) };
  const response = await fetch(url, { ...request, signal: AbortSignal.timeout(timeoutMs) }).catch(() => {
    throw new Error("The server cannot be reached.");
  });
  const reply = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(reply.error ?? "The server could not do that. Try again.");
  return reply;
}
