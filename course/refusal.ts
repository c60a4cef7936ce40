/** An error that turns a request down. Its message is shown to the user, and its status is the HTTP status. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 429 | 503 = 400,
  ) {
    super(message);
  }
}
