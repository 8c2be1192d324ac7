// The settings of each open document: its project's, over those of its workspace folder.
import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { isError } from "../../core/diagnostic.js";
import { visible } from "../../core/excerpt.js";
import {
  type ConfigFile,
  type ConfigHost,
  ConfigResolver,
  type EditorSchemas,
  folderOf,
  type ProjectSettings,
  pathOf,
  placeIn,
  type Service,
  type Settings,
  withProject,
} from "../../service/index.js";
import type { ClientSettings } from "./client-settings.js";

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
  documents: ReadonlyMap<string, unknown>;
  onChange(): void;
}

export class DocumentSettings {
  workspaceTrusted = true;
  readonly #resolver: ConfigResolver;
  /** The configurations whose error the user has been told of. */
  readonly #announced = new Set<string>();
  #polling = false;

  constructor(private readonly around: Surroundings) {
    const { files, service, onChange } = around;
    this.#resolver = new ConfigResolver(files, { analyse: (text) => service.analyse(text, false, "duper"), onChange });
  }

  async of(uri: string): Promise<Resolved> {
    const { client, files } = this.around;
    await client.settled;
    const [project, place] = await Promise.all([this.#resolver.resolve(uri), placeIn(client.folders, uri, files)]);
    if (project.file) this.#announce(project.file);
    this.#pollSoon();
    const own = client.of(typeof place === "string" ? undefined : place.folder);
    const editorSchemas = { schemas: own.schemas, place, workspaceTrusted: this.workspaceTrusted };
    return { settings: withProject(own, project.layers), project, editorSchemas };
  }

  /** Once, until the file has been right again. */
  #announce({ uri, diagnostics, positions }: ConfigFile): void {
    const error = diagnostics.find(isError);
    if (!error) this.#announced.delete(uri);
    if (!error || this.#announced.has(uri)) return;
    this.#announced.add(uri);
    const { line, character } = positions.positionAt(error.start);
    const text = `${pathOf(uri)}:${line + 1}:${character + 1}: ${error.message} Formatting is off until this is corrected.`;
    // VS Code makes a link of `[text](target)`, and the message may quote the file.
    const message = visible(text).replaceAll("](", "] (");
    this.around.connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
      .catch(() => {});
  }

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
