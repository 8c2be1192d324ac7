// What a setting may hold. A shape both reads a value and describes it as JSON Schema, so the two cannot disagree.
import { jsonScalar } from "../../core/data/json.js";
import { type Diagnostic, diagnose, type Report, replacing, type Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { numberKind } from "../../core/numbers.js";
import { isList, type Key, keyText, type Node, unwrap } from "../syntax/tree.js";
import { isWithinEdits, LONGEST_GUESS } from "../text/spelling.js";

export interface Reading {
  text: string;
  report: Report;
}

export interface Shape<Value> {
  schema: object;
  /** An object's known keys. */
  keys?: string[];
  /** Completes "Expected …". */
  expected: string;
  /** Undefined if the node is of another shape. */
  read(node: Node, reading: Reading): Value | undefined;
}

export type ValueOf<S> = S extends Shape<infer Value> ? Value : never;

const isReported = ({ kind, start, end }: Node, text: string) =>
  ["broken", "missing", "word"].includes(kind) || (kind === "number" && numberKind(text, start, end) === "invalid");
const opening = ({ start, end, open }: Node): Span => ({ start, end: open < 0 ? end : open + 1 });

/** Reports a value that does not fit. */
export function readAs<Value>(shape: Shape<Value>, source: Node, reading: Reading): Value | undefined {
  const node = unwrap(source);
  if (isReported(node, reading.text)) return undefined;
  const value = shape.read(node, reading);
  if (value === undefined) reading.report(diagnose("invalid-setting", opening(node), `Expected ${shape.expected}.`));
  return value;
}

export function described<Value>(description: string, shape: Shape<Value>, more?: object): Shape<Value> {
  return { ...shape, schema: { description, ...shape.schema, ...more } };
}

export function scalar<Value>(expected: string, schema: object, fits: (value: unknown) => boolean): Shape<Value> {
  return {
    expected,
    schema,
    read(node, { text }) {
      const value = ["string", "number", "boolean", "null"].includes(node.kind) ? jsonScalar(text, node) : undefined;
      return fits(value) ? (value as Value) : undefined;
    },
  };
}

export function oneOf<const Value>(expected: string, values: readonly Value[]): Shape<Value> {
  return scalar(expected, { enum: values }, (value) => values.includes(value as Value));
}

export function integer(expected: string, minimum: number, maximum?: number): Shape<number> {
  const fits = (value: number) => Number.isInteger(value) && value >= minimum && value <= (maximum ?? value);
  return scalar(expected, { type: "integer", minimum, maximum }, (value) => fits(value as number));
}

export function either<A, B>(one: Shape<A>, other: Shape<B>): Shape<A | B> {
  return {
    expected: `${one.expected}, or ${other.expected}`,
    schema: { anyOf: [one.schema, other.schema] },
    read(node, reading) {
      const value = one.read(node, reading);
      return value === undefined ? other.read(node, reading) : value;
    },
  };
}

/** Also reports what `check` finds in a value of the right shape. */
export function checked<Value>(
  shape: Shape<Value>,
  check: (value: Value, span: Span) => Diagnostic | undefined,
): Shape<Value> {
  return {
    ...shape,
    read(node, reading) {
      const value = shape.read(node, reading);
      const diagnostic = value === undefined ? undefined : check(value, opening(node));
      if (diagnostic) reading.report(diagnostic);
      return value;
    },
  };
}

export function list<Item>(expected: string, item: Shape<Item>): Shape<Item[]> {
  return {
    expected,
    schema: { type: "array", items: item.schema },
    read: (node, reading) =>
      isList(node)
        ? node.children.map((child) => readAs(item, child, reading)).filter((value) => value !== undefined)
        : undefined,
  };
}

function entriesOf({ children }: Node, text: string): [name: string, value: Node, key: Key][] {
  return children.flatMap((child) =>
    child.key && child.key.kind !== "broken" ? [[keyText(text, child.key), child, child.key]] : [],
  );
}

/** An object whose keys are the user's own. They stay in the order in which they are written. */
export function entries<Value>(
  expected: string,
  shape: Shape<Value>,
  checkKey?: (name: string, key: Key) => Diagnostic | undefined,
): Shape<[string, Value][]> {
  return {
    expected,
    schema: { type: "object", additionalProperties: shape.schema },
    read(node, reading) {
      if (node.kind !== "object") return undefined;
      return entriesOf(node, reading.text).flatMap(([name, child, key]) => {
        const diagnostic = checkKey?.(name, key);
        if (diagnostic) reading.report(diagnostic);
        const value = readAs(shape, child, reading);
        return value === undefined ? [] : [[name, value]];
      });
    },
  };
}

function plain(source: Node, text: string): unknown {
  const node = unwrap(source);
  if (isList(node)) return node.children.map((child) => plain(child, text));
  if (node.kind !== "object") return jsonScalar(text, node);
  return Object.fromEntries(entriesOf(node, text).map(([name, child]) => [name, plain(child, text)]));
}

/** Any object, as JSON. */
export function anyObject(expected: string): Shape<object> {
  return {
    expected,
    schema: { type: "object" },
    read: (node, { text }) => (node.kind === "object" ? (plain(node, text) as object) : undefined),
  };
}

interface ObjectRules {
  required?: string;
  /** Why a key that users may well try has no effect. */
  whyIgnored?(name: string): string | undefined;
}

/** An object with known keys. Any other key is a warning, since a later release may have given it a meaning. */
export function object<Fields extends Record<string, Shape<unknown>>>(
  fields: Fields,
  { required, whyIgnored }: ObjectRules = {},
): Shape<{ [Name in keyof Fields]?: ValueOf<Fields[Name]> }> {
  const properties = Object.fromEntries(Object.entries(fields).map(([name, { schema }]) => [name, schema]));

  function unknownSetting(name: string, key: Span, isWritten: (name: string) => boolean): Diagnostic | undefined {
    const home = Object.keys(fields).find((other) => fields[other]?.keys?.includes(name));
    const reason = home ? `"${name}" belongs inside "${home}". Here it is ignored.` : whyIgnored?.(name);
    if (reason) return diagnose("unknown-setting", key, reason);
    if (name === "$schema") return undefined;
    const meant = nearest(name, Object.keys(fields));
    const message = `There is no setting "${excerpt(name)}" here, so it is ignored. The nearest is "${meant}".`;
    const fixes = isWritten(meant) ? [] : [replacing(key, meant, `Change to ${meant}`, false)];
    return diagnose("unknown-setting", key, message, ...fixes);
  }

  return {
    expected: "an object",
    keys: Object.keys(fields),
    schema: { type: "object", properties, required: required && [required] },
    read(node, reading) {
      if (node.kind !== "object") return undefined;
      const { text, report } = reading;
      const written = entriesOf(node, text);
      const has = (wanted: string) => written.some(([name]) => name === wanted);
      const values: Record<string, unknown> = {};
      for (const [name, child, key] of written) {
        const field = Object.hasOwn(fields, name) ? fields[name] : undefined;
        if (field) values[name] = readAs(field, child, reading);
        const warning = !field && unknownSetting(name, key, has);
        if (warning) report(warning);
      }
      if (required && !has(required)) report(diagnose("invalid-setting", opening(node), `This needs "${required}".`));
      return values as { [Name in keyof Fields]?: ValueOf<Fields[Name]> };
    },
  };
}

/** The name that is one typo away, or else the one that shares the most pairs of letters. */
function nearest(written: string, names: string[]): string {
  const wanted = written.slice(0, LONGEST_GUESS).toLowerCase();
  const likeness = (name: string) =>
    isWithinEdits(wanted, name, 1)
      ? Number.MAX_VALUE
      : [...name.slice(1)].filter((_, at) => wanted.includes(name.slice(at, at + 2))).length /
        (name.length + wanted.length);
  return names.reduce((best, name) => (likeness(name.toLowerCase()) > likeness(best.toLowerCase()) ? name : best));
}
