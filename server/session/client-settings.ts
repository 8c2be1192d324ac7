import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { excerpt } from "../../core/excerpt.js";
import {
  isOverLimit,
  OVER_GLOB_LIMIT,
  ownSettings,
  type RawSettings,
  readSettings,
  type Settings,
} from "../../service/index.js";

/** A client that never answers must not stall every request. */
const PULL_WAIT_MS = 1000;

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** Settings as clients send them: once at the start, pushed, or on request. Only a request can ask for a folder's. */
export class ClientSettings {
  /** Those of the whole window. */
  current = readSettings();
  /** The URIs of the workspace's folders. */
  folders: string[] = [];
  /** Pending while an answer from the client is due. */
  settled: Promise<unknown> = Promise.resolve();
  #initial: RawSettings | undefined;
  #ofFolders = new Map<string, Settings>();
  #canPull = false;
  #refreshes = 0;
  readonly #warnedGlobs = new Set<string>();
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

  of(folder: string | undefined): Settings {
    return this.#ofFolders.get(folder ?? "") ?? this.current;
  }

  /** The setting `schemas` without the globs that are over a limit. The user is told of each, once. */
  usableSchemas({ schemas }: Settings): RawSettings {
    const over = Object.keys(schemas).filter(isOverLimit);
    for (const glob of over.filter((glob) => !this.#warnedGlobs.has(glob))) {
      this.#warnedGlobs.add(glob);
      const message = `The glob ${excerpt(glob)} in the setting duper.schemas is ${OVER_GLOB_LIMIT}.`;
      this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    return Object.fromEntries(Object.entries(schemas).filter(([glob]) => !over.includes(glob)));
  }

  /** A payload that has no Duper settings changes nothing, and makes us ask the client for them. */
  refresh(payload?: unknown): void {
    const pushed = this.#read(payload);
    const turn = ++this.#refreshes;
    if (this.#canPull && (!pushed || this.folders.length > 0)) {
      const answered = this.#pull().then(({ window, ofFolders }) => {
        if (turn === this.#refreshes) this.#take(pushed ?? window ?? this.current, ofFolders);
      });
      this.settled = Promise.race([answered, new Promise((giveUp) => setTimeout(giveUp, PULL_WAIT_MS))]);
    }
    if (pushed) this.#take(pushed, this.#ofFolders);
  }

  async #pull() {
    const ask = (scopeUri?: string) =>
      this.connection.workspace.getConfiguration({ section: "duper", scopeUri }).then(
        (answer) => this.#read(answer),
        () => void this.connection.console.warn("The editor did not give its settings."),
      );
    const { folders } = this;
    const [window, ...answers] = await Promise.all([undefined, ...folders].map((folder) => ask(folder)));
    const ofFolders = new Map<string, Settings>();
    // A folder with no settings of its own follows the window, also in what a client only pushes.
    folders.forEach((folder, index) => {
      const answer = answers[index];
      if (answer && !isSame(answer, window)) ofFolders.set(folder, answer);
    });
    return { window, ofFolders };
  }

  #read(payload: unknown): Settings | undefined {
    const own = ownSettings(payload);
    return own && readSettings(this.#initial, own);
  }

  #take(window: Settings, ofFolders: Map<string, Settings>): void {
    if (isSame([window, ...ofFolders], [this.current, ...this.#ofFolders])) return;
    this.current = window;
    this.#ofFolders = ofFolders;
    for (const listener of this.#listeners) listener();
  }
}
