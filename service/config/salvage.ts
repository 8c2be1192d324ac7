// What an editor goes on using of a configuration that has an error: each part if it is sound, or else as it last was.
import { isIdentifierName } from "../../core/names.js";
import type { Analysis } from "../analysis/document.js";
import { type Node, unwrap } from "../syntax/tree.js";
import { type Config, SETTING_NAMES } from "./config-file.js";
import type { ConfigFile, Salvage } from "./project.js";
import { isRecord, type RawSettings } from "./settings.js";
import { Soundness } from "./soundness.js";

type Entry = [name: string, schema: unknown];
type Override = NonNullable<Config["overrides"]>[number];

/** `read` is all that could be read, sound or not. `earlier` is the version of the file before this one. */
export function salvaged(
  analysis: Analysis,
  read: Config,
  earlier?: ConfigFile,
): Pick<ConfigFile, "config" | "salvage"> {
  const soundness = new Soundness(analysis);
  const origins = originsIn(earlier);
  if (!soundness.isCertain && earlier && earlier.salvage?.extent !== "partial") {
    const off = earlier.salvage?.off ?? [];
    return { config: earlier.config, salvage: { extent: "last good", stale: [], off, origins } };
  }
  const picker = new Picker(soundness);
  const config = picker.config(read, earlier?.config ?? {});
  const { stale, off } = picker;
  return { config, salvage: { extent: soundness.isCertain ? "by part" : "partial", stale, off, origins } };
}

function originsIn(earlier: ConfigFile | undefined): Salvage["origins"] {
  if (!earlier) return new Map();
  // Without its own origins, so that no chain of versions is kept alive.
  const { config, salvage, ...analysis } = earlier;
  const entries = [...(config.schemas ?? []), ...(config.types ?? [])];
  return new Map(entries.map((entry) => [entry, salvage?.origins.get(entry) ?? analysis]));
}

/** Picks between what is written and what was before, and lists the parts that are not as written. */
class Picker {
  readonly stale: string[] = [];
  readonly off: string[] = [];

  constructor(private readonly soundness: Soundness) {}

  config({ schemas, types, overrides, ...settings }: Config, earlier: Config): Config {
    const { schemas: oldSchemas, types: oldTypes, overrides: oldOverrides, ...oldSettings } = earlier;
    const root = this.soundness.settings;
    const nodes = this.soundness.entriesOf(root);
    return {
      ...this.#fields("", root, settings, oldSettings),
      schemas: this.#entries("schemas", nodes.get("schemas"), schemas, oldSchemas),
      types: this.#entries("types", nodes.get("types"), types, oldTypes),
      overrides: this.#overrides(nodes.get("overrides"), overrides, oldOverrides),
    } as Config;
  }

  #whole<T>(name: string, node: Node | undefined, read: T | undefined, earlier: T | undefined): T | undefined {
    if (node && read !== undefined && this.soundness.isSound(node)) return read;
    return this.#instead(name, node, earlier);
  }

  /** For a part that is not sound, or is not there. */
  #instead<T>(name: string, node: Node | undefined, earlier: T | undefined): T | undefined {
    const isUnset = !node && (this.soundness.isCertain || earlier === undefined);
    if (isUnset) return undefined;
    (earlier === undefined ? this.off : this.stale).push(name);
    return earlier;
  }

  #fields(prefix: string, parent: Node | undefined, read: RawSettings, earlier: unknown): RawSettings {
    const nodes = this.soundness.entriesOf(parent);
    const old = isRecord(earlier) ? earlier : {};
    const picked = Object.keys({ ...read, ...old }).map((name) => {
      const [node, value] = [nodes.get(name), read[name]];
      const hasFields = node && isRecord(value) && this.soundness.hasSoundKey(node);
      const path = prefix + name;
      return [
        name,
        hasFields ? this.#fields(`${path}.`, node, value, old[name]) : this.#whole(path, node, value, old[name]),
      ];
    });
    return Object.fromEntries(picked.filter(([, value]) => value !== undefined));
  }

  /** An entry that is off keeps its place, with no schema. Else a later glob would match, or a type seem misspelt. */
  #entries(setting: "schemas" | "types", parent: Node | undefined, read?: Entry[], earlier?: Entry[]) {
    const { soundness } = this;
    if (!parent || !read || !soundness.hasSoundKey(parent)) return this.#instead(setting, parent, earlier);
    const nodes = soundness.entriesOf(parent);
    const hidden = soundness.isCertain ? [] : (earlier ?? []).map(([name]) => name);
    const isSwallowed = (name: string) => !soundness.isCertain && SETTING_NAMES.includes(name);
    // The first glob that matches counts, so none after one that cannot be read is known to.
    const unreadable = setting === "schemas" && unwrap(parent).children.find((child) => !soundness.hasSoundKey(child));
    return [...new Set([...hidden, ...nodes.keys()])].flatMap((name): Entry[] => {
      if (isSwallowed(name)) return [];
      const node = nodes.get(name);
      const usable = (entries: Entry[] = []) => entries.find(([key, schema]) => key === name && schema !== undefined);
      const isShadowed = !soundness.isCertain && unreadable && node && node.start > unreadable.start;
      const entry = this.#whole(entryName(setting, name), node, isShadowed ? undefined : usable(read), usable(earlier));
      const canApply = setting === "schemas" || isIdentifierName(name);
      return canApply ? [entry ?? [name, undefined]] : [];
    });
  }

  /** An override is known by its `files`. If those of one cannot be read, the whole list stays as it was. */
  #overrides(parent: Node | undefined, read?: Override[], earlier?: Override[]) {
    const { soundness } = this;
    if (!parent || !read || !soundness.hasSoundKey(parent)) return this.#instead("overrides", parent, earlier);
    const nodes = unwrap(parent).children;
    const objects = nodes.filter((node) => unwrap(node).kind === "object");
    const hasFiles = (node: Node) => {
      const files = soundness.entriesOf(node).get("files");
      return files !== undefined && soundness.isSound(files);
    };
    if (earlier?.length && !nodes.every(hasFiles)) return this.#instead("overrides", parent, earlier);
    return nodes.flatMap((node, index) => {
      const name = `overrides[${index}]`;
      const override = read[objects.indexOf(node)];
      if (!override || !hasFiles(node)) return this.#instead<RawSettings>(name, node, undefined) ?? [];
      const old = earlier?.find(({ files }) => String(files) === String(override.files));
      return this.#fields(`${name}.`, node, override, old);
    });
  }
}

export const entryName = (setting: "schemas" | "types", name: string) =>
  setting === "types" ? `types.${name}` : `schemas["${name}"]`;
