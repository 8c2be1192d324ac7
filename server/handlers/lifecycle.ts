import { type Connection, ErrorCodes, Message, type MessageStrategy, ResponseError } from "vscode-languageserver";

/** A message strategy cannot answer a request, but it can hand it to another method. */
const REFUSE = "$/duper/refuse";

/** Outside `initialize` and `shutdown`, refuses requests and drops notifications, as the specification asks. */
export class Lifecycle implements MessageStrategy {
  stage: "new" | "running" | "shut down" = "new";

  handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message)) {
      const expected = message.method === "initialize" ? "new" : "running";
      return next(this.stage === expected ? message : ({ ...message, method: REFUSE } as Message));
    }
    const isDropped = Message.isNotification(message) && this.stage !== "running" && message.method !== "exit";
    return isDropped ? undefined : next(message);
  };

  listen(connection: Connection, onShutdown: () => void): void {
    connection.onRequest(REFUSE, () => {
      if (this.stage === "new") return new ResponseError(ErrorCodes.ServerNotInitialized, "Send initialize first.");
      return new ResponseError(ErrorCodes.InvalidRequest, `The server is already ${this.stage}.`);
    });
    connection.onShutdown(() => {
      this.stage = "shut down";
      onShutdown();
    });
    connection.listen();
  }
}
