/** A request that is turned down. The message is for the user, and the status is HTTP's. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: 400 | 401 | 403 | 404 | 409 | 413 | 429 | 503 = 400,
  ) {
    super(message);
  }
}
