/** Refuses a request, with a message for the user. The server turns the reason into LSP's error code. */
export class RequestError extends Error {
  constructor(
    readonly reason: "failed" | "invalid-params" | "content-modified",
    message: string,
  ) {
    super(message);
  }
}
