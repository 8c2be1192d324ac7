// What the user is told of an error in a configuration.
import { excerpt } from "../../core/excerpt.js";
import { mainError } from "../analysis/main-error.js";
import type { Positions } from "../text/positions.js";
import type { Config } from "./config-file.js";
import type { ConfigFile, Salvage } from "./project.js";
import { entryName } from "./salvage.js";
import { isRecord } from "./settings.js";

const MAX_NAMES = 8;

export interface ConfigError {
  reason: string;
  /** Which settings are stale or off. Empty if all of them apply. */
  effect: string;
  location: { uri: string; range: ReturnType<Positions["rangeOf"]> };
}

export function errorIn(file: ConfigFile | undefined): ConfigError | undefined {
  const error = file?.hasError ? mainError(file, file.diagnostics) : undefined;
  if (!file || !error) return undefined;
  const location = { uri: file.uri, range: file.positions.rangeOf(error) };
  return { reason: error.message, effect: file.salvage ? effectOf(file.salvage, file.config) : "", location };
}

/** As `line:column`. */
export const placeOf = ({ location: { range } }: ConfigError) => `${range.start.line + 1}:${range.start.character + 1}`;

function effectOf({ extent, stale, off }: Salvage, config: Config): string {
  if (extent === "partial") {
    const used = partsOf(config);
    return used.length > 0 ? `All settings are off but ${listed(used)}.` : "All settings are off.";
  }
  return [
    extent === "last good" && "The last good settings stay in use.",
    stale.length > 0 && `The last good value stays in use for ${listed(stale)}.`,
    off.length > 0 && `Off: ${listed(off)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function partsOf({ schemas = [], types = [], overrides = [], ...settings }: Config): string[] {
  const entries = (setting: "schemas" | "types", all: [string, unknown][]) =>
    all.flatMap(([name, schema]) => (schema === undefined ? [] : [entryName(setting, name)]));
  const leaves = (path: string, value: unknown): string[] =>
    isRecord(value) ? Object.entries(value).flatMap(([name, inner]) => leaves(`${path}.${name}`, inner)) : [path];
  return [
    ...entries("schemas", schemas),
    ...entries("types", types),
    ...Object.entries(settings).flatMap(([name, value]) => leaves(name, value)),
    ...overrides.map(({ files }) => `the override for ${files?.[0]}`),
  ];
}

function listed(names: string[]): string {
  const shown = names.slice(0, MAX_NAMES).map((name) => excerpt(name, 60));
  return shown.join(", ") + (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : "");
}
