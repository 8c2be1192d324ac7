import type { AST } from "toml-eslint-parser";
import type { Span } from "../../core/diagnostic.js";
import { fitsType } from "../../core/temporal/types.js";
import { notFinite, number } from "./mapping.js";
import { toml } from "./parsers.js";
import type { Source } from "./source.js";
import { container, scalar, type Value } from "./value.js";

const TEMPORAL_TYPES = {
  "offset-date-time": "Instant",
  "local-date-time": "PlainDateTime",
  "local-date": "PlainDate",
  "local-time": "PlainTime",
} as const;

const spanOf = ({ range: [start, end] }: { range: [number, number] }): Span => ({ start, end });
const pathOf = ({ keys }: AST.TOMLKey) => keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));

export function readToml(source: Source): Value[] {
  const program = parse(source);
  const indexes = new Map<Value, Map<string | number, Value>>();

  /** The table at a path below another, which is made if it is new. A number in the path is an index. */
  function tableAt(root: Value, path: (string | number)[], span: Span): Value {
    source.checkDepth(path.length, span.start);
    return path.reduce((parent: Value, step, at) => {
      const index = indexes.get(parent) ?? new Map<string | number, Value>();
      const known = index.get(step);
      if (known) return known;
      const table = { ...container(typeof path[at + 1] === "number" ? "array" : "object", span, []), open: true };
      if (typeof step === "string") table.key = step;
      parent.items.push(table);
      indexes.set(parent, index.set(step, table));
      return table;
    }, root);
  }

  function put(table: Value, pair: AST.TOMLKeyValue, depth: number): void {
    const path = pathOf(pair.key);
    const value = { ...read(pair.value, depth + path.length), key: path.pop(), start: pair.range[0] };
    tableAt(table, path, spanOf(pair)).items.push(value);
  }

  function read(node: AST.TOMLContentNode, depth: number): Value {
    const span = spanOf(node);
    if (node.type === "TOMLValue") return readScalar(source, node, span);
    source.checkDepth(depth, span.start);
    const value = container(node.type === "TOMLArray" ? "array" : "object", span, []);
    if (node.type === "TOMLArray") value.items = node.elements.map((element) => read(element, depth + 1));
    else for (const pair of node.body) put(value, pair, depth);
    return value;
  }

  for (const { range } of program.comments) source.comment(...range);
  const { body } = program.body[0];
  const start = body[0]?.range[0] ?? source.text.length;
  const root = { ...container("object", { start, end: start }, []), open: true };
  for (const node of body) {
    if (node.type === "TOMLKeyValue") put(root, node, 1);
    else {
      const table = tableAt(root, node.resolvedKey, spanOf(node));
      for (const pair of node.body) put(table, pair, 1 + node.resolvedKey.length);
    }
  }
  // A table with nothing in it ends with its header, so a comment there is not about the next one.
  for (const index of indexes.values()) for (const table of index.values()) table.open = table.items.length > 0;
  return [root];
}

function parse(source: Source): AST.TOMLProgram {
  const { parseTOML, ParseError } = toml();
  try {
    return parseTOML(source.text, { tomlVersion: "1.1" });
  } catch (error) {
    if (error instanceof ParseError) source.rejected("TOML", error.message, error.index);
    // The parser runs out of stack.
    if (!(error instanceof RangeError)) throw error;
    const message =
      "The TOML parser's limits are passed: a value has over 100,000 characters, or is nested too deeply.";
    return source.fail(0, message, "limit");
  }
}

function readScalar(source: Source, node: AST.TOMLValue, span: Span): Value {
  if (node.kind === "string") return scalar("string", span, node.value);
  const written = source.text.slice(span.start, span.end);
  if (node.kind === "boolean") return scalar("boolean", span, written);
  if (node.kind === "integer" || node.kind === "float")
    return (/inf|nan/.test(written) ? notFinite : number)(source, span, written);
  const type = TEMPORAL_TYPES[node.kind];
  const text = written.toUpperCase().replace(" ", "T");
  if (fitsType(text, type)) return scalar("temporal", span, text, type);
  source.warn(span, `This is no valid ${type}, which has at most nine decimals, so it becomes a string.`);
  return scalar("string", span, written);
}
