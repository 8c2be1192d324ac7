import { decodeBytes } from "../../core/bytes.js";
import { excerpt } from "../../core/excerpt.js";
import { EMPTY, ESCAPED, spellLeaf } from "./io-leaves.js";
import { Output } from "./output.js";
import type { Source } from "./source.js";
import { container, holdsItems, isVariantName, scalar, type Value, variantOf } from "./value.js";

const isMap = ({ kind, name }: Value) => kind === "object" && (name === "HashMap" || name === "BTreeMap");

/** Has no final newline, as the crate's own output. */
export function writeIo(source: Source, root: Value): string {
  const out = new Output(source, "\t");

  function write(value: Value, depth: number): void {
    const misreading = misreadingOf(value);
    if (misreading) source.warn(value, `IoDeSer 0.6 ${misreading}.`);
    const items = itemsOf(value);
    if (items.length > 0 || (value.kind === "object" && value.name === EMPTY)) block(value, items, depth);
    else if (value.kind !== "bytes" && !holdsItems(value)) out.add(spellLeaf(value), value);
    else out.add(value.kind === "tuple" ? "|||" : "||", value);
  }

  function block(value: Value, items: Value[], depth: number): void {
    source.checkDepth(depth, value.start);
    out.add(items.length === 0 ? "|\n" : "|", value);
    const variant = variantOf(value);
    out.indented(() => {
      for (const [index, item] of items.entries()) {
        out.newLine(item);
        if (item.key !== undefined) field(item, item.key, item === variant);
        else if (index > 0) {
          out.add("+", item);
          out.newLine(item);
        }
        write(item, depth + 1);
      }
    });
    out.newLine(value);
    out.add("|", value);
  }

  function field(value: Value, key: string, isVariant: boolean): void {
    if (/^$|^[\s|]|\s$|->|[\r\n]/.test(key)) {
      const rule = 'may not be empty, start or end with a space, start with "|", or hold "->" or a line break';
      source.fail(value, `.io cannot hold the key "${excerpt(key)}": a name ${rule}.`, "not-convertible");
    }
    const misreading = isVariant ? variantMisreadingOf(value) : fieldMisreadingOf(value);
    if (misreading) source.warn(value, `IoDeSer 0.6 ${misreading}.`);
    out.add(`${key}->`, value);
  }

  write(root, 1);
  return out.text;
}

function itemsOf(value: Value): Value[] {
  const { kind, text, items } = value;
  if (kind === "bytes")
    return Array.from(decodeBytes(text, 0, text.length), (byte) => scalar("number", value, `${byte}`));
  if (!isMap(value)) return items;
  return items.map(({ key = "", ...item }) => container("array", item, [scalar("string", item, key), item]));
}

// What the crate gets wrong, even in its own output. Each completes a sentence about the crate.

function misreadingOf(value: Value): string | undefined {
  const { kind, name, text, items } = value;
  if (name === ESCAPED && /\\u\{/.test(spellLeaf(value).replaceAll("\\\\", "")))
    return `misreads \\u{…} escapes. Remove ${ESCAPED} to write the characters themselves`;
  const [seconds, nanoseconds] = items;
  if (items.length === 2 && seconds?.key === "seconds" && nanoseconds?.key === "nanoseconds")
    if (Number(nanoseconds.text.replaceAll("_", "")) >= 1e9)
      return "reads this Duration as too long: it adds the nanoseconds to the seconds";
  const variant = variantOf(value);
  if (name && !isMap(value) && (variant ? variant.kind !== "null" && !holdsItems(variant) : isEnum(kind, name, text)))
    return "reads an enum only as {Variant: null}, {Variant: [values]} or {Variant: {fields}}";
  return undefined;
}

const isEnum = (kind: string, name: string, text: string) =>
  kind === "string" && isVariantName(text) && !KNOWN_STRINGS.test(name);
/** Identifiers of ours on a string, which stand for no newtype or enum. */
const KNOWN_STRINGS = /^(?:IoEscaped|Char|F64|U64|[UI]128)$/;

function fieldMisreadingOf(value: Value): string | undefined {
  const { kind, name, text, items } = value;
  if (kind === "string" && text.includes("->")) return 'cuts a field\'s text short at "->"';
  if (name === EMPTY) return "fails on a field that holds a struct without fields. Write {} there";
  const cure = 'unless a line with "+" is added after its last value';
  if (items.length > 0 && (kind === "tuple" || isMap(value)))
    return `misreads a ${kind === "tuple" ? kind : "map"} in a field, ${cure}`;
  if (items.length > 0 && kind === "array" && items.every((item) => item.kind === "array" && item.items.length === 2))
    return `misreads these pairs if the field is a map, ${cure}`;
  if (name && kind !== "object" && kind !== "temporal" && !KNOWN_STRINGS.test(name) && !isEnum(kind, name, text))
    return `misreads this if ${excerpt(name)} is a newtype, which it wants as a list of one value and a "+" line`;
  return undefined;
}

function variantMisreadingOf(value: Value): string | undefined {
  if (value.kind === "string") return fieldMisreadingOf(value);
  const holdsList =
    value.kind === "object" && value.items.some((item) => item.kind === "array" && item.items.length > 0);
  return holdsList ? "fails on a list in an enum's struct variant" : undefined;
}
