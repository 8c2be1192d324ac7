import { ADJUSTABLE_CODES, isLevel, type Severities } from "../analysis/severities.js";
import { type Layer, layerWith, severitiesOf } from "./layers.js";

export interface Settings {
  /** Set only by a project: an editor gives its own with each request to format. */
  indent?: string;
  trailingCommas: boolean;
  lineWidth: number | undefined;
  inlayHints: { temporalTypes: boolean; byteLengths: boolean };
  severities: Severities;
  /** From a glob to a path, a URL or a schema. */
  schemas: RawSettings;
  trustedSchemaHosts: string[];
  /** Of the closed files that are checked. */
  maxProjectFiles: number;
}

export type RawSettings = Record<string, unknown>;

export const DEFAULT_TRUSTED_HOSTS = ["schemastore.org", "*.schemastore.org", "json-schema.org", "www.json-schema.org"];

const MAX_PROJECT_FILES = 20_000;

const SECTIONS = ["format", "inlayHints", "diagnostics", "schemas", "trustedSchemaHosts", "project", "trace"];

export function isRecord(value: unknown): value is RawSettings {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Our part of what a client sent, under `duper` or bare. Undefined when it says nothing of ours. */
export function ownSettings(payload: unknown): RawSettings | undefined {
  if (!isRecord(payload)) return undefined;
  const own = isRecord(payload.duper) ? payload.duper : payload;
  return SECTIONS.some((section) => section in own) ? own : undefined;
}

/** Later layers win, and a value of the wrong type counts as unset. */
export function readSettings(...layers: (RawSettings | undefined)[]): Settings {
  const section = (name: string): RawSettings =>
    Object.assign({}, ...layers.map((layer) => layer?.[name]).filter(isRecord));
  const { trailingCommas, lineWidth } = section("format");
  const { temporalTypes, byteLengths } = section("inlayHints");
  const { maxFiles } = section("project");
  const hosts: unknown[] | undefined = layers.map((layer) => layer?.trustedSchemaHosts).findLast(Array.isArray);
  return {
    trailingCommas: trailingCommas !== false,
    lineWidth: typeof lineWidth === "number" && lineWidth > 0 ? lineWidth : undefined,
    inlayHints: { temporalTypes: temporalTypes !== false, byteLengths: byteLengths !== false },
    severities: readSeverities(section("diagnostics").severity),
    // Not merged: their order matters, and one that is removed must go.
    schemas: layers.map((layer) => layer?.schemas).findLast(isRecord) ?? {},
    trustedSchemaHosts: hosts?.filter((host) => typeof host === "string") ?? DEFAULT_TRUSTED_HOSTS,
    maxProjectFiles: typeof maxFiles === "number" && maxFiles >= 0 ? Math.floor(maxFiles) : MAX_PROJECT_FILES,
  };
}

/** The editor's settings under a project's. */
export function withProject(editor: Settings, project: Layer[]): Settings {
  const layers = [...project, editor];
  return {
    ...editor,
    indent: layerWith(project, "indent")?.indent,
    trailingCommas: layerWith(layers, "trailingCommas")?.trailingCommas ?? editor.trailingCommas,
    lineWidth: layerWith(layers, "lineWidth")?.lineWidth ?? undefined,
    severities: severitiesOf(layers),
  };
}

function readSeverities(raw: unknown): Severities {
  const severities: Severities = {};
  for (const code of ADJUSTABLE_CODES) {
    const level = isRecord(raw) ? raw[code] : undefined;
    if (isLevel(level)) severities[code] = level;
  }
  return severities;
}
