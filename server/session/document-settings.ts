// The settings of each open document: its project's, over those of its workspace folder.
import type { Connection } from "vscode-languageserver";
import {
  type ConfigHost,
  ConfigResolver,
  type EditorSchemas,
  folderOf,
  isConfigFile,
  isSameFile,
  type Place,
  type ProjectSettings,
  placeIn,
  type Service,
  type Settings,
  withProject,
} from "../../service/index.js";
import type { ClientSettings } from "./client-settings.js";
import { ConfigErrors } from "./config-errors.js";

/** Files are polled, since not every editor tells of changes, and none does outside its workspace. */
const POLL_MS = 500;

export interface Resolved {
  settings: Settings;
  project: ProjectSettings;
  editorSchemas: EditorSchemas;
}

interface Surroundings {
  connection: Connection;
  service: Service;
  files: ConfigHost;
  client: ClientSettings;
  documents: ReadonlyMap<string, { readonly text: string }>;
  onChange(): void;
}

export class DocumentSettings {
  workspaceTrusted = true;
  readonly #resolver: ConfigResolver;
  readonly #errors: ConfigErrors;
  #polling = false;

  constructor(private readonly around: Surroundings) {
    const { connection, files, onChange } = around;
    const onPassedOver = (uri: string, reason: string) => connection.console.warn(`Passed over ${uri}: ${reason}.`);
    this.#resolver = new ConfigResolver(files, { analyse: this.#analyse, onChange, onPassedOver, salvages: true });
    this.#errors = new ConfigErrors(connection);
  }

  async of(uri: string): Promise<Resolved> {
    const { client, files } = this.around;
    await client.settled;
    const [saved, place] = await Promise.all([this.#resolver.resolve(uri), placeIn(client.folders, uri, files)]);
    if (saved.file) this.#errors.announce(saved.file);
    const project = await this.#asEdited(uri, saved);
    this.#pollSoon();
    return this.withEditor(project, place);
  }

  /** Makes a function that gives each file's project, and looks at each folder only once. */
  resolverForOneWalk(): (uri: string) => Promise<ProjectSettings> {
    const seen = new Map();
    return (uri) => this.#resolver.resolve(uri, seen);
  }

  withEditor(project: ProjectSettings, place: Place): Resolved {
    const { client } = this.around;
    const own = client.of(typeof place === "string" ? undefined : place.folder);
    const editorSchemas = { schemas: client.usableSchemas(own), place, workspaceTrusted: this.workspaceTrusted };
    return { settings: withProject(own, project.layers), project, editorSchemas };
  }

  /** An editor asks to format before it saves. A corrected configuration must not be held to its old error then. */
  #asEdited(uri: string, saved: ProjectSettings): ProjectSettings | Promise<ProjectSettings> {
    const { files, documents } = this.around;
    const document = saved.file?.hasError && isConfigFile(uri) ? documents.get(uri) : undefined;
    if (!document) return saved;
    const isOwn = (file: string) => isSameFile(file, uri);
    const host: ConfigHost = {
      read: async (file) => (isOwn(file) ? new TextEncoder().encode(document.text) : files.read(file)),
      stamp: async (file) => (isOwn(file) ? "open" : files.stamp(file)),
    };
    return new ConfigResolver(host, { analyse: this.#analyse, salvages: true }).resolve(uri);
  }

  readonly #analyse = (text: string) => this.around.service.analyse(text, false, "duper");

  #pollSoon(): void {
    if (this.#polling) return;
    this.#polling = true;
    setTimeout(async () => {
      // The documents of one folder depend on the same files. The resolver tells of any that has changed.
      const samples = new Map([...this.around.documents.keys()].map((uri) => [folderOf(uri), uri]));
      await Promise.allSettled([...samples.values()].map((uri) => this.#resolver.resolve(uri)));
      this.#polling = false;
      if (this.around.documents.size > 0) this.#pollSoon();
    }, POLL_MS);
  }
}
