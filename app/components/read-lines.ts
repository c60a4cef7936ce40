/** Yields each line of a streamed response as it arrives. A refusal is thrown, with a message for the user. */
export async function* linesOf(response: Response): AsyncGenerator<string> {
  if (!response.ok || !response.body) {
    const { error } = await response.json().catch(() => ({}));
    throw new Error(error ?? "The server could not do that. Try again.");
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
}
