import type { Connection } from "vscode-languageserver";
import { ownSettings, type RawSettings, readSettings } from "../../service/index.js";

/** A client that never answers must not stall every request. */
const PULL_WAIT_MS = 1000;

/** Settings as clients send them: once at the start, pushed, or on request. */
export class ClientSettings {
  current = readSettings();
  /** Pending while an answer from the client is due. */
  settled: Promise<unknown> = Promise.resolve();
  #initial: RawSettings | undefined;
  #canPull = false;
  readonly #listeners: (() => void)[] = [];

  constructor(private readonly connection: Connection) {}

  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  initialize(options: unknown, canPull: boolean): void {
    this.#initial = ownSettings(options);
    this.#canPull = canPull;
    this.current = readSettings(this.#initial);
  }

  /** A payload that has no Duper settings changes nothing, and makes us ask the client for them. */
  refresh(payload?: unknown): void {
    if (this.#take(payload) || !this.#canPull) return;
    const answered = this.connection.workspace.getConfiguration("duper").then(
      (answer) => this.#take(answer),
      () => this.connection.console.warn("The editor did not give its settings."),
    );
    this.settled = Promise.race([answered, new Promise((giveUp) => setTimeout(giveUp, PULL_WAIT_MS))]);
  }

  #take(payload: unknown): boolean {
    const own = ownSettings(payload);
    if (!own) return false;
    const next = readSettings(this.#initial, own);
    if (JSON.stringify(next) !== JSON.stringify(this.current)) {
      this.current = next;
      for (const listener of this.#listeners) listener();
    }
    return true;
  }
}
