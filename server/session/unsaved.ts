import { pathOf, type SchemaHost } from "../../service/index.js";

/** The texts of files that the editor has changed but not opened with this server, such as a schema in JSON. */
export class UnsavedTexts {
  readonly #texts = new Map<string, string>();

  /** Anything but a string means that the disk counts again. */
  set(uri: string, text: unknown): void {
    if (typeof text === "string") this.#texts.set(pathOf(uri), text);
    else this.#texts.delete(pathOf(uri));
  }

  over(host: SchemaHost): SchemaHost {
    const textOf = (uri: string) => (this.#texts.size > 0 ? this.#texts.get(pathOf(uri)) : undefined);
    return {
      ...host,
      read: async (uri) => (textOf(uri) === undefined ? host.read(uri) : new TextEncoder().encode(textOf(uri))),
      stamp: async (uri) => textOf(uri) ?? host.stamp(uri),
    };
  }
}
