// .editorconfig files. The `editorconfig` package needs Node, and the server also runs in a browser.
import { MAX_INDENT } from "./config-file.js";
import type { Layer } from "./layers.js";

export const EDITORCONFIG_NAME = ".editorconfig";

export interface EditorConfig {
  /** No file further up counts. */
  root: boolean;
  /** `line` counts from 1. */
  sections: { glob: string; line: number; properties: Map<string, string> }[];
}

/** A property's value, and the URI of the file that gave it. */
export type Properties = Map<string, { value: string; file: string }>;

export function parseEditorConfig(text: string): EditorConfig {
  const preamble = new Map<string, string>();
  const sections: EditorConfig["sections"] = [];
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.trim();
    const glob = /^\[(.*)\](?:\s*[#;].*)?$/s.exec(line)?.[1];
    // The values that we read are single words, so anything after one is a comment.
    const [, name, value = ""] = /^(\w+)\s*=\s*"?([^\s"#;]*)/.exec(line.toLowerCase()) ?? [];
    if (glob !== undefined) sections.push({ glob, line: index + 1, properties: new Map() });
    else if (name) (sections.at(-1)?.properties ?? preamble).set(name, value);
  }
  return { root: preamble.get("root") === "true", sections };
}

const LINE_ENDINGS = new Map([
  ["lf", "\n"],
  ["crlf", "\r\n"],
  ["cr", "\r"],
]);

/** A value that makes no sense, or is `unset`, counts as absent. */
export function editorConfigLayers(properties: Properties): Layer[] {
  if (properties.size === 0) return [];
  const word = (name: string) => properties.get(name)?.value ?? "";
  const number = (name: string, minimum: number, maximum = MAX_INDENT) => {
    const value = /^\d+$/.test(word(name)) ? Number(word(name)) : -1;
    return value >= minimum && value <= maximum ? value : undefined;
  };
  const size = number(word("indent_size") === "tab" ? "tab_width" : "indent_size", 0);
  const style = word("indent_style");
  const settings: Record<string, Omit<Layer, "source">> = {
    indent_style: { indent: style === "tab" ? "\t" : undefined, usesSpaces: style === "space" || undefined },
    tab_width: { tabWidth: number("tab_width", 0) },
    indent_size: { indent: size === undefined ? undefined : " ".repeat(size), tabWidth: size },
    max_line_length: {
      lineWidth: word("max_line_length") === "off" ? null : number("max_line_length", 1, Number.MAX_SAFE_INTEGER),
    },
    end_of_line: { lineEnding: LINE_ENDINGS.get(word("end_of_line")) },
  };
  return Object.entries(settings).flatMap(([name, layer]) => {
    const file = properties.get(name)?.file;
    return file ? [{ ...layer, source: { file, part: name } }] : [];
  });
}
