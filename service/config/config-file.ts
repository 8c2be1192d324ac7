// The format of duper.config.duper. Users store it, so a key here keeps its meaning for good: see docs/configuration.md.

import { type Diagnostic, diagnose, inserting, replacing, SEVERITIES, type Span } from "../../core/diagnostic.js";
import { isIdentifierName } from "../../core/names.js";
import type { Analysis } from "../analysis/document.js";
import { ADJUSTABLE_CODES, LEVELS } from "../analysis/severities.js";
import { entryOf, type Node, unwrap } from "../syntax/tree.js";
import { indentBefore, lineEnding } from "../text/lines.js";
import { isOverLimit, OVER_GLOB_LIMIT } from "./braces.js";
import { LOADERS } from "./layers.js";
import {
  anyObject,
  checked,
  described,
  either,
  entries,
  integer,
  list,
  object,
  oneOf,
  readAs,
  scalar,
  type ValueOf,
} from "./shapes.js";

export const CONFIG_NAME = "duper.config.duper";
export const LATEST_DRAFT = "https://json-schema.org/draft/2020-12/schema";
export const MAX_INDENT = 16;
const VERSIONS = [1, 2];
/** The first that has `extends`, which an earlier release would ignore. */
const EXTENDING_VERSION = 2;

/** Of a path or a URI. */
export const isConfigFile = (path: string) => path.split(/[\\/]/).at(-1) === CONFIG_NAME;

const boolean = scalar<boolean>("true or false", { type: "boolean" }, (value) => typeof value === "boolean");
const string = (expected: string) =>
  scalar<string>(expected, { type: "string", minLength: 1 }, (value) => typeof value === "string" && value !== "");
const checkGlob = (glob: string, span: Span) =>
  isOverLimit(glob) ? diagnose("invalid-setting", span, `This glob is ${OVER_GLOB_LIMIT}.`) : undefined;
const globs = list('an array of globs, such as ["vendor/**"]', checked(string("a glob in quotes"), checkGlob));
const level = oneOf('"error", "warning", "info", "hint" or "off"', LEVELS);

const format = object({
  indent: described(
    'One level of indentation: a number of spaces, or "tab".',
    either(integer(`a number of spaces up to ${MAX_INDENT}`, 0, MAX_INDENT), oneOf('"tab"', ["tab"])),
    { default: 2 },
  ),
  lineWidth: described(
    "Break a one-line container that passes this column. With null, it stays on its line.",
    either(integer("a positive whole number", 1), oneOf("null", [null])),
  ),
  trailingCommas: described("End a container that spans lines with a comma. A JSON file never gets one.", boolean, {
    default: true,
  }),
});

const severity = object(
  Object.fromEntries(ADJUSTABLE_CODES.map((code) => [code, described(`By default a ${SEVERITIES[code]}.`, level)])),
  { whyIgnored: (name) => (Object.hasOwn(SEVERITIES, name) ? `"${name}" is always an error.` : undefined) },
);

/** What an override may set too. */
const OVERRIDABLE = {
  format: described("How files are formatted, in the editor and by duper fmt.", format),
  diagnostics: described(
    "What is reported, in the editor and by duper check.",
    object({ severity: described("Gives a warning or hint another severity, or turns it off.", severity) }),
  ),
  loader: described(
    'How schemas see a file: as JSON, or with "serde", as serde_duper loads it in Rust.',
    oneOf('"json" or "serde"', LOADERS),
    { default: "json" },
  ),
};

const override = object(
  { files: described("Globs of the files that this override is for.", globs), ...OVERRIDABLE },
  { required: "files" },
);

const version = described(
  "The version of this file's format. A release that does not know it refuses the file.",
  oneOf(`the version ${VERSIONS.join(" or ")}. A later one needs a later release of Duper Tools`, VERSIONS),
);

/** This meta-schema needs no network, and gives completion and hover the keywords. */
const inlineSchema = {
  ...anyObject("a schema"),
  schema: { type: "object", $ref: LATEST_DRAFT },
};
const schema = either(string("a path or URL"), either(inlineSchema, boolean));

function checkTypeName(name: string, key: Span): Diagnostic | undefined {
  if (isIdentifierName(name)) return undefined;
  const message =
    "A type is named like an identifier: a capital letter, then letters and digits, with single _ or - between them.";
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  const fixes = isIdentifierName(capitalized) ? [replacing(key, capitalized, `Change to ${capitalized}`, false)] : [];
  return diagnose("invalid-setting", key, message, ...fixes);
}

/** A URL would be a download, and a network path hands the user's Windows credentials to its host. */
const checkLocal = (path: string, span: Span) =>
  /^\s*(?:[a-z][\w+.-]+:|[\\/]\s*[\\/])|\p{Cc}/iu.test(path)
    ? diagnose("invalid-setting", span, 'Only a local file can be extended, such as "../duper.config.duper".')
    : undefined;

const CONFIG = object(
  {
    ...OVERRIDABLE,
    schemas: described(
      "From a glob to a JSON Schema: a path, a URL or the schema itself. The first glob that matches counts.",
      entries("an object from globs to schemas", schema, checkGlob),
    ),
    types: described(
      "From an identifier, such as Port, to the JSON Schema of every Port(…): a path, a URL or the schema itself.",
      entries("an object from identifiers to schemas", schema, checkTypeName),
    ),
    exclude: described("Globs of the files and folders that folder walks and the editor's formatting skip.", globs),
    overrides: described(
      "Other settings for some files. A later override wins.",
      list("an array of objects", override),
    ),
    markdown: described("Whether folder walks take the Duper code blocks of Markdown files.", boolean, {
      default: false,
    }),
    extends: described(
      "The path of a configuration to build on. This file wins, key by key. It needs version: 2.",
      checked(string("a path"), checkLocal),
    ),
    version,
  },
  {
    whyIgnored: (name) =>
      ["trustedSchemaHosts", "writeJsonOnSave"].includes(name)
        ? `"${name}" is ignored here, since this file may come from anyone. Set it in your editor.`
        : undefined,
  },
);

export const SETTING_NAMES = CONFIG.keys ?? [];

export type Config = ValueOf<typeof CONFIG>;

/** For completion and hover. The checks are those of `readConfig`. */
export const CONFIG_SCHEMA = { title: "Duper Tools configuration", ...CONFIG.schema };

/** The settings in a configuration file, and its analysis with their diagnostics added. */
export function readConfig(analysis: Analysis): { config: Config; analysis: Analysis } {
  const { text, root } = analysis;
  const [value] = root.children;
  if (!value) return { config: {}, analysis };
  const found: Diagnostic[] = [];
  const reading = { text, report: (diagnostic: Diagnostic) => found.push(diagnostic) };
  const stated = entryOf(text, value, "version");
  // The other keys of an unknown version may mean anything.
  const config = stated && !readAs(version, stated, reading) ? {} : (readAs(CONFIG, value, reading) ?? {});
  const parent = entryOf(text, value, "extends");
  if (parent?.key && config.extends !== undefined && config.version !== EXTENDING_VERSION)
    found.push(needsVersion(text, parent.key, stated));
  const diagnostics = withoutHintsAtTypeNames(analysis)
    .diagnostics.concat(found)
    .sort((a, b) => a.start - b.start);
  return { config, analysis: { ...analysis, diagnostics } };
}

/** A type's name must start with a capital, so in a configuration the hint against that would be wrong. */
export function withoutHintsAtTypeNames(analysis: Analysis): Analysis {
  const [value] = analysis.root.children;
  const types = value && entryOf(analysis.text, value, "types");
  const names = new Set(types && unwrap(types).children.map(({ key }) => key?.start));
  const diagnostics = analysis.diagnostics.filter(({ code, start }) => code !== "capitalized-key" || !names.has(start));
  return { ...analysis, diagnostics };
}

function needsVersion(text: string, key: Span, stated: Node | undefined): Diagnostic {
  const title = `Write version: ${EXTENDING_VERSION}`;
  const indent =
    indentBefore(text, key.start) < 0 ? undefined : /[ \t]*$/.exec(text.slice(Math.max(0, key.start - 100), key.start));
  const entry = `${text[key.start] === '"' ? '"version"' : "version"}: ${EXTENDING_VERSION},${indent ? lineEnding(text) + indent : " "}`;
  const fix = stated
    ? replacing(unwrap(stated), String(EXTENDING_VERSION), title, false)
    : inserting(title, false, [key.start, entry]);
  const message = `"extends" needs version: ${EXTENDING_VERSION}, so that an earlier release refuses this file and does not use half of it.`;
  return diagnose("invalid-setting", key, message, fix);
}
