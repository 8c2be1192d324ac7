// What every reader of another format gives, and every writer takes.
import type { Span } from "../../core/diagnostic.js";

/** A Duper value, with its place in the text that it was read from. The span of an entry starts at its key. */
export interface Value extends Span {
  kind: "null" | "boolean" | "number" | "string" | "bytes" | "temporal" | "array" | "tuple" | "object";
  /** What a string or Temporal value holds. Of another scalar, its spelling in Duper. */
  text: string;
  items: Value[];
  /** Set on the items of an object. */
  key?: string;
  /** Its identifier. */
  name?: string;
  /** Where that stands in Rust, if it may as well be an enum's variant. */
  nameSpan?: Span;
  /** A container that is written without brackets, as YAML's and TOML's can be. Nothing marks its end. */
  open?: boolean;
  /** Whether a container gets one item a line, whatever its span. */
  tall?: boolean;
  /**
   * Comments, spelt as in Duper: on the lines above it, at the end of its line, and below its last item.
   * Among those above and inside, `BLANK` stands for a blank line.
   */
  above?: string[];
  beside?: string[];
  inside?: string[];
}

/** The values of a text: one, or one for each of its documents or lines. */
export interface Values {
  roots: Value[];
  /** The comments after the last of them. */
  below: string[];
}

export const BLANK = "";

const NO_ITEMS: Value[] = [];

export function scalar(kind: Value["kind"], { start, end }: Span, text: string, name?: string): Value {
  return { kind, start, end, text, items: NO_ITEMS, name };
}

export function container(kind: "array" | "tuple" | "object", { start, end }: Span, items: Value[]): Value {
  return { kind, start, end, text: "", items };
}

/** An object whose keys are known to differ. */
export function record(span: Span, fields: Record<string, Value>, name?: string): Value {
  const items = Object.entries(fields).map(([key, value]) => ({ ...value, key }));
  return { ...container("object", span, items), name };
}

export const holdsItems = ({ kind }: Value) => kind === "array" || kind === "tuple" || kind === "object";

export const hasComments = ({ above, beside }: Value) => beside !== undefined || above?.some(Boolean) === true;

/** Several values as one array, for a file that holds one value. */
export function asOneValue({ roots, below }: Values): Values {
  const [first, second] = roots;
  return { roots: first && second ? [{ ...container("array", first, roots), tall: true }] : roots, below };
}

/** One capitalised word, as the variants of Rust's enums are. */
export const isVariantName = (text: string) => /^[A-Z][A-Za-z0-9]*$/.test(text);

/** The only entry of an object that is shaped like an enum variant. */
export function variantOf({ kind, items }: Value): Value | undefined {
  return kind === "object" && items.length === 1 && isVariantName(items[0]?.key ?? "") ? items[0] : undefined;
}
