import { excerpt } from "./excerpt.js";

/** Every diagnostic code with its default severity. Codes are public: add to them, never rename one. */
export const SEVERITIES = {
  "missing-comma": "error",
  "extra-comma": "error",
  "missing-colon": "error",
  "missing-value": "error",
  unclosed: "error",
  "multiple-roots": "error",
  "empty-document": "error",
  "unknown-word": "error",
  "invalid-key": "error",
  "duplicate-key": "error",
  "invalid-identifier": "error",
  "invalid-escape": "error",
  "control-character": "error",
  "invalid-base64": "error",
  "invalid-number": "error",
  "invalid-temporal": "error",
  "temporal-type-mismatch": "error",
  syntax: "error",
  encoding: "error",
  limit: "error",
  schema: "error",
  "invalid-setting": "error",
  "foreign-format": "error",
  "not-convertible": "error",
  "not-portable": "warning",
  "temporal-in-string": "warning",
  "unchecked-temporal": "warning",
  "time-zone-mismatch": "warning",
  "invalid-format": "warning",
  "schema-unavailable": "warning",
  "invalid-schema": "warning",
  "schema-deprecated": "warning",
  "unknown-type": "warning",
  "unknown-setting": "warning",
  "lossy-conversion": "warning",
  "missing-padding": "hint",
  "capitalized-key": "hint",
  "byte-order-mark": "hint",
  "invalid-ignore": "hint",
  "unused-ignore": "hint",
} as const;

export type Code = keyof typeof SEVERITIES;
export type Severity = (typeof SEVERITIES)[Code];

/** A half-open range of UTF-16 offsets. */
export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  /** In order, and not overlapping. */
  edits: Edit[];
  /** True when the fix involves no guess, so that it may be applied unseen. */
  safe: boolean;
  /** The identifier that its two edits put around a value, if that is what it does. */
  wrapsIn?: string;
}

/** Both count from 0, as in LSP. */
interface Position {
  line: number;
  character: number;
}

/** A message holds no line number: diagnostics outlive edits above them. */
export interface Diagnostic extends Span {
  code: Code;
  message: string;
  fixes?: Fix[];
  /** In place of `fixes`, where they are costly and none is safe. It holds only until the text changes. */
  buildFixes?: () => Fix[];
  related?: Span & { message: string };
  /** Where the cause is, if that is in the file's schema. */
  inSchema?: { uri: string; range: { start: Position; end: Position } };
}

export const isError = ({ code }: Diagnostic) => SEVERITIES[code] === "error";

export const fixesOf = ({ fixes, buildFixes }: Diagnostic): Fix[] => buildFixes?.() ?? fixes ?? [];

export type Report = (diagnostic: Diagnostic) => void;

/** A fix that replaces one span. */
export function replacing(span: Span, text: string, title: string, safe: boolean): Fix {
  return { title, edits: [{ start: span.start, end: span.end, text }], safe };
}

/** A guess at what a span was meant to say. */
export function changing(span: Span, text: string, shown = excerpt(text)): Fix {
  return replacing(span, text, `Change to ${shown}`, false);
}

/** A fix that adds text at one or more offsets. */
export function inserting(title: string, safe: boolean, ...insertions: [offset: number, text: string][]): Fix {
  return { title, safe, edits: insertions.map(([offset, text]) => ({ start: offset, end: offset, text })) };
}

export function diagnose(code: Code, { start, end }: Span, message: string, ...fixes: Fix[]): Diagnostic {
  return { code, start, end, message, fixes };
}
