// Publishes the diagnostics of a project's closed files. A sweep walks the workspace, and checks the files whose text,
// settings or schemas have changed since the last. Events only bring the next sweep forward, so none that is lost matters.
import {
  type Connection,
  MessageType,
  ShowMessageNotification,
  type WorkDoneProgressServerReporter,
} from "vscode-languageserver";
import { asFolder, isConfigFile, type ProjectSettings, pathFrom, pathOf, type Settings } from "../../service/index.js";
import type { ClientSettings } from "./client-settings.js";
import { checkClosed, type Inputs, noInputs, type Surroundings } from "./closed-file.js";
import type { Disk } from "./disk.js";
import type { DocumentSettings } from "./document-settings.js";
import { Pace } from "./pace.js";

/** Between sweeps that nothing has asked for, so many times as long as one works, so that an idle server stays idle. */
const IDLE_FACTOR = 200;
const SHORTEST_IDLE_MS = 1000;
/** Likewise after an event, in case a build keeps them coming. */
const BUSY_FACTOR = 2;
const SHORTEST_WAIT_MS = 100;
const PROGRESS_AFTER_MS = 1000;
/** The search for a configuration ends after this many folders that have none, as a home folder may have. */
const MAX_FOLDERS_OUTSIDE = 2000;

interface Candidate {
  uri: string;
  folder: string;
  project: ProjectSettings;
}

/** What a file's diagnostics were worked out from. */
interface Known {
  uri: string;
  stamp: string;
  config: ProjectSettings["file"];
  settings: Settings;
  inputs: Inputs;
  /** As JSON, if there are any. */
  published: string | undefined;
}

interface Around extends Surroundings {
  connection: Connection;
  settings: ClientSettings;
  documentSettings: DocumentSettings;
  logFailure(uri: string, error: unknown): void;
}

export class ProjectCheck {
  readonly pace = new Pace();
  /** By path. */
  readonly #known = new Map<string, Known>();
  readonly #open = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #state: "stopped" | "idle" | "due" | "sweeping" | "sweeping again" = "stopped";
  #walkMs = 0;
  #hasToldOfLimit = false;

  constructor(private readonly session: Around) {}

  start(): void {
    if (!this.session.host.disk) return;
    this.#state = "idle";
    this.soon();
  }

  stop(): void {
    this.#state = "stopped";
    clearTimeout(this.#timer);
    this.session.host.disk?.watch([], () => {});
  }

  readonly soon = (): void => {
    if (this.#state === "sweeping") this.#state = "sweeping again";
    if (this.#state !== "idle") return;
    this.#state = "due";
    this.#sweepIn(Math.max(SHORTEST_WAIT_MS, this.#walkMs * BUSY_FACTOR));
  };

  /** The document's own diagnostics take over. They replace these only if the editor spells its address alike. */
  opened(uri: string): void {
    const known = this.#known.get(pathOf(uri));
    if (!uri.startsWith("file:")) return;
    this.#open.add(pathOf(uri));
    this.#known.delete(pathOf(uri));
    if (known?.published && known.uri !== uri)
      this.session.connection.sendDiagnostics({ uri: known.uri, diagnostics: [] });
    // It may be the first sign of a project.
    if (this.#known.size === 0 || isConfigFile(uri)) this.soon();
  }

  closed(uri: string): void {
    if (uri.startsWith("file:") && this.#open.delete(pathOf(uri))) this.soon();
  }

  #sweepIn(wait: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(async () => {
      this.#state = "sweeping";
      await this.#sweep(this.session.host.disk as Disk).catch((error) => this.session.logFailure("the project", error));
      const state = this.#state as string;
      if (state === "stopped") return;
      this.#state = "idle";
      if (state === "sweeping again") this.soon();
      else if (this.session.settings.folders.length > 0)
        this.#sweepIn(Math.max(SHORTEST_IDLE_MS, this.#walkMs * IDLE_FACTOR));
    }, wait);
  }

  async #sweep(disk: Disk): Promise<void> {
    const { settings, schemas, context } = this.session;
    await settings.settled;
    this.pace.start();
    const candidates = await this.#walk(disk);
    const changed: (Candidate & { stamp: string })[] = [];
    for (const [path, candidate] of candidates) {
      const stamp = await context.files.stamp(candidate.uri);
      if (!this.#open.has(path) && !(await this.#isCurrent(this.#known.get(path), candidate, stamp)))
        changed.push({ ...candidate, stamp });
      await this.pace.pause();
    }
    this.#walkMs = this.pace.workedMs;
    for (const [path, { uri, published }] of this.#known) {
      if (candidates.has(path)) continue;
      this.#known.delete(path);
      if (published) await this.session.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    await this.#checkAll(disk, changed);
    schemas.keepOnly([...this.#known.values()].flatMap((known) => known.inputs.schemas));
  }

  async #isCurrent(known: Known | undefined, { folder, project }: Candidate, stamp: string): Promise<boolean> {
    const { settings, schemas } = this.session;
    if (known?.stamp !== stamp || known.config !== project.file || known.settings !== settings.of(folder)) return false;
    const { inputs } = known;
    for (const [uri, earlier] of inputs.stamps)
      if ((await this.session.context.files.stamp(uri)) !== earlier) return false;
    return (
      inputs.schemas.every((schema) => schemas.isCurrent(schema)) && inputs.awaited.every(({ isLoading }) => isLoading)
    );
  }

  /** The files that follow a configuration, by path. */
  async #walk(disk: Disk): Promise<Map<string, Candidate>> {
    const { settings, documentSettings } = this.session;
    const { maxProjectFiles } = settings.current;
    const resolve = documentSettings.resolverForOneWalk();
    const candidates = new Map<string, Candidate>();
    // The innermost first, since a file has the settings of that one.
    const folders = settings.folders.filter((uri) => uri.startsWith("file:")).sort((a, b) => b.length - a.length);
    const inProjects: string[] = [];
    let outside = 0;
    const settingsOf = async (uri: string) => {
      await this.pace.pause();
      if (!uri.endsWith("/")) return resolve(uri);
      const [project, inside] = [await resolve(uri), await resolve(`${uri}-`)];
      if (inside.file && !project.excluded) inProjects.push(uri);
      const leadsToOpen = () => [...this.#open].some((path) => path.startsWith(pathOf(uri)));
      const isBeyondSearch = !inside.file && ++outside > MAX_FOLDERS_OUTSIDE && !leadsToOpen();
      return isBeyondSearch ? { ...project, excluded: true } : project;
    };
    const options = { settingsOf, workspaceFolders: settings.folders, onPassedOver() {}, onUnreadable() {} };
    for (const folder of maxProjectFiles > 0 ? folders : []) {
      inProjects.push(asFolder(folder));
      for await (const { uri, project } of disk.filesIn(folder, { ...options, markdown: "as configured" })) {
        const path = pathOf(uri);
        if (!project.file || candidates.has(path)) continue;
        if (candidates.size === maxProjectFiles) {
          this.#tellOfLimit(maxProjectFiles);
          break;
        }
        candidates.set(path, { uri, folder, project });
      }
    }
    if (this.#state !== "stopped") disk.watch(inProjects, this.soon);
    return candidates;
  }

  #tellOfLimit(limit: number): void {
    if (this.#hasToldOfLimit) return;
    this.#hasToldOfLimit = true;
    const message = `Only the first ${limit} Duper files are checked while closed. Exclude some in duper.config.duper, or raise the setting duper.project.maxFiles.`;
    this.session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }

  async #checkAll(disk: Disk, changed: (Candidate & { stamp: string })[]): Promise<void> {
    const { connection } = this.session;
    let progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    const timer = setTimeout(() => {
      // For a client that shows no progress, this sends nothing.
      progress = connection.window.createWorkDoneProgress().catch(() => undefined);
      progress.then((reporter) => reporter?.begin("Checking Duper files", 0));
    }, PROGRESS_AFTER_MS);
    let shown = 0;
    try {
      for (const [index, candidate] of changed.entries()) {
        if (this.#state === "stopped") return;
        await this.#check(disk, candidate, candidate.stamp);
        const percentage = Math.floor((100 * index) / changed.length);
        if (percentage > shown)
          progress?.then((reporter) => reporter?.report(percentage, `${index} of ${changed.length}`));
        shown = percentage;
        await this.pace.pause();
      }
    } finally {
      clearTimeout(timer);
      progress?.then((reporter) => reporter?.done());
    }
  }

  async #check(disk: Disk, { uri, folder, project }: Candidate, stamp: string): Promise<void> {
    const { session } = this;
    const settings = session.settings.of(folder);
    const resolved = session.documentSettings.withEditor(project, { folder, path: pathFrom(folder, uri) ?? "" });
    const { diagnostics, inputs } = await checkClosed(session, disk, uri, resolved, this.pace).catch((error) => {
      // One with a code is the file's: it is gone, or may not be read.
      if (!error?.code) session.logFailure(uri, error);
      return { diagnostics: [], inputs: noInputs() };
    });
    const path = pathOf(uri);
    if (this.#open.has(path) || this.#state === "stopped") return;
    const published = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    const isNews = published !== this.#known.get(path)?.published;
    this.#known.set(path, { uri, stamp, config: project.file, settings, inputs, published });
    if (isNews) await session.connection.sendDiagnostics({ uri, diagnostics });
  }
}
