// Tells of the parts of a schema that cannot be used, and where they are.
import type { Location } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { locationOf, type Origin, originOf } from "../shared/origins.js";
import { nameOfSchema } from "../shared/uris.js";
import type { PlacedDefect } from "./reader.js";

/** They all stand on one spot of the user's file. */
const MAX_WARNINGS = 10;

export interface Warning {
  message: string;
  /** In the schema. */
  location?: Location | undefined;
}

export function warningsOf(defects: PlacedDefect[]): Warning[] {
  // What is linked in several dynamic scopes is read in each.
  const firstReadings = new Map(defects.toReversed().map(({ schema }) => [originOf(schema)?.raw, schema]));
  const distinct = defects.filter(({ schema }) => firstReadings.get(originOf(schema)?.raw) === schema);
  // Patterns in another dialect come by the dozen, and have one cause.
  const [pattern, ...others] = distinct.filter(({ kind }) => kind === "pattern");
  const told = distinct.filter(({ kind }) => kind !== "pattern");
  const likeOthers = others.length > 0 ? `, like ${others.length} more` : "";
  if (pattern) told.unshift({ ...pattern, reason: pattern.reason + likeOthers });
  const warnings = told.slice(0, MAX_WARNINGS).map(warningOf);
  const more = told.length - warnings.length;
  return more > 0 ? [...warnings, { message: `Of the schema's keywords, ${more} more cannot be used.` }] : warnings;
}

function warningOf({ schema, path, reason }: PlacedDefect): Warning {
  const { file, raw } = originOf(schema) as Origin;
  const steps = [...(stepsTo(raw, file.schema) ?? []), ...path];
  const pointer = steps.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
  const location = locationOf(schema, ...path);
  const { line = 0, character = 0 } = location?.range.start ?? {};
  const where = location ? `${nameOfSchema(location.uri)}:${line + 1}:${character + 1}` : nameOfSchema(file.location);
  const place = `#${excerpt(pointer, 200)} in ${where}`;
  return { message: `The schema's ${reason}. The rest is checked without it. See ${place}.`, location };
}

function stepsTo(wanted: object, value: unknown): string[] | undefined {
  if (value === wanted) return [];
  if (typeof value !== "object" || value === null) return undefined;
  for (const key in value) {
    const steps = stepsTo(wanted, value[key as keyof object]);
    if (steps) return [key, ...steps];
  }
  return undefined;
}
