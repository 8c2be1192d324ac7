// Reads the keywords of one schema as it is written, and notes those that cannot be used.
import { excerpt } from "../../../core/excerpt.js";
import type { Steps } from "../../budget/steps.js";
import { isRecord } from "../../config/settings.js";
import { isAnnotation, isKeyword, KEYWORDS } from "../keywords/index.js";
import { type Keyword, type Kind, SCHEMA, STRING } from "../keywords/keyword.js";
import { compilePattern } from "../pattern/compile.js";
import type { Path } from "../shared/origins.js";
import type { SchemaOrBoolean, Subschema } from "../shared/subschema.js";
import { type Draft, hasLoneRef, respelt } from "./drafts.js";
import type { Raw } from "./resources.js";

export const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"] as const;

const OBJECT: Kind = { name: "an object", fits: isRecord };
/** The keywords that only name or hold schemas for a reference to find. */
export const LABELS = new Map<string, Kind>([
  ...["$schema", "$id", "$anchor", "$dynamicAnchor"].map((name) => [name, STRING] as const),
  ...["$defs", "definitions"].map((name) => [name, OBJECT] as const),
]);

/** A part of a schema that is left out. */
export interface Defect {
  /** From the schema, starting with a keyword. */
  path: Path;
  /** Words that follow "The schema's". */
  reason: string;
  /** A `name` is a string that names no type or identifier. */
  kind: "value" | "name" | "pattern";
}

export type PlacedDefect = Defect & { schema: Subschema };

interface Reading {
  /** Gives the subschema for one as it is written. */
  link(raw: unknown): SchemaOrBoolean;
  report(defect: Defect): void;
}

/** All its keywords but the references. */
export function* readKeywords(raw: Raw, draft: Draft, reading: Reading): Steps<Subschema> {
  const schema: Raw = {};
  const standsAlone = hasLoneRef(raw, draft);
  for (const name in raw) {
    if (draft.ignores.includes(name)) continue;
    const ownKind = REFERENCES.some((reference) => reference === name) ? STRING : LABELS.get(name);
    if (ownKind) read(raw[name], ownKind, [name], reading);
    if (standsAlone && !isAnnotation(name)) continue;
    for (const [keyword, written] of respelt(name, raw)) {
      if (!isKeyword(keyword)) continue;
      const { takes } = KEYWORDS.get(keyword) as Keyword<unknown>;
      const value = read(written, takes, [name], reading);
      if (value === undefined) continue;
      // `dependencies` adds to the two keywords that took its place.
      const earlier = takes.member && schema[keyword];
      schema[keyword] = isRecord(earlier) ? Object.assign(earlier, value) : value;
    }
  }
  if (schema.pattern ?? schema.patternProperties) yield* dropBadPatterns(schema, reading);
  return schema;
}

/** Undefined for a value of the wrong kind. */
function read(value: unknown, kind: Kind, path: Path, reading: Reading): unknown {
  if (!kind.fits(value)) {
    const isMisnamed = kind.isName && [value].flat().some(STRING.fits);
    reading.report({ path, reason: whyWrong(value, kind, path), kind: isMisnamed ? "name" : "value" });
    return undefined;
  }
  const { member } = kind;
  if (!member) return kind === SCHEMA ? reading.link(value) : value;
  // Its neighbours keep their places, and its key stays a known one.
  const standIn = member === SCHEMA ? true : undefined;
  const readMember = (one: unknown, step: string | number) => read(one, member, [...path, step], reading) ?? standIn;
  if (Array.isArray(value)) return value.map(readMember).filter((one) => one !== undefined);
  const byName: Raw = Object.create(null);
  for (const [name, written] of Object.entries(value as Raw)) {
    const one = readMember(written, name);
    if (one !== undefined) byName[name] = one;
  }
  return byName;
}

function whyWrong(value: unknown, { name, choices }: Kind, [keyword, ...steps]: Path): string {
  if (steps.length > 0) return `${keyword} holds ${shown(value)} in place of ${name}`;
  return choices
    ? `${keyword} ${shown(value)} is none of ${choices.join(", ")}`
    : `${keyword} must be ${name}, not ${shown(value)}`;
}

function shown(value: unknown): string {
  if (isRecord(value)) return "an object";
  if (Array.isArray(value))
    return excerpt(
      `[${value
        .slice(0, 10)
        .map((one) => (Array.isArray(one) ? "[…]" : shown(one)))
        .join(", ")}]`,
      60,
    );
  return typeof value === "string" ? `"${excerpt(value)}"` : excerpt(String(value));
}

function* dropBadPatterns(schema: Subschema, { report }: Reading): Steps<void> {
  const isBad = (source: string, ...path: Path) => {
    if (compilePattern(source)) return false;
    report({ path, reason: `pattern ${excerpt(source)} is no regular expression in JavaScript`, kind: "pattern" });
    return true;
  };
  const { pattern, patternProperties = {} } = schema;
  if (pattern !== undefined && isBad(pattern, "pattern")) delete schema.pattern;
  for (const source in patternProperties) {
    if (isBad(source, "patternProperties", source)) delete patternProperties[source];
    yield;
  }
}
