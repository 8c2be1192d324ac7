// Sets or removes the value at a path, and leaves the rest of the text as it is.
import { AS_JSON } from "../../core/data/json.js";
import { Reader } from "../../core/data/reader.js";
import { DUPER, Writer } from "../../core/data/writer.js";
import { type Diagnostic, type Edit, isError } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { isPlainKey } from "../../core/names.js";
import { quoteString, spellKey, spellStep } from "../../core/strings.js";
import { isTemporalType } from "../../core/temporal/types.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { lineEndingEdits, lineEndingOf } from "../format/line-endings.js";
import type { DuperParser } from "../syntax/parser.js";
import { isList, type Key, keyText, type Node, nameOf, nameSpan, type Tree, unwrap } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { appendEntry, removeEntry } from "./entries.js";
import { Merge } from "./merge.js";
import { asTemporal, asTemporalIfValid, keepsOwnName } from "./temporal-text.js";

/** Keys, and indices, of which a negative one counts from the end. */
export type Path = readonly (string | number)[];

/** The new text; the first error of a text that is `broken`; or in a sentence, why the change cannot be made. */
export type Edited = { text: string } | { broken: Diagnostic } | { refusal: string; about?: "value" | "path" };

/** Who spelt a value: its author, in Duper, or else we did, for some text or for a program's value. */
export type Origin = "duper" | "text" | "program";

/** `source` is the Duper text of the new value. */
export function setValue(parser: DuperParser, analysis: Analysis, path: Path, source: string, origin: Origin): Edited {
  const broken = analysis.diagnostics.find(isError);
  if (broken) return { broken };
  const written = analyse(parser, source, false);
  const invalid = written.diagnostics.find(isError);
  if (invalid) return { refusal: `The value is not valid. ${invalid.message}`, about: "value" };
  const { node, steps } = follow(analysis, path);
  const given = steps === path.length ? analyse(parser, inPlaceOf(analysis, node, written, origin), false) : written;
  const misfit = given.diagnostics.find(isError);
  if (misfit) return notFitting(path, misfit);
  const quotesKeys = analysis.dialect !== "duper" || quotesEveryKey(analysis);
  const value = analyse(
    parser,
    respelt(given, analysis.dialect !== "duper", quotesKeys, lineEndingOf(analysis)),
    false,
  );
  const edits =
    steps === path.length
      ? replace(analysis, node, value)
      : create(analysis, node, path, steps, value.text, quotesKeys);
  if (typeof edits === "string") return { refusal: edits };
  const text = applyEdits(analysis.text, edits);
  // The value may not suit the identifier that is kept, or be nested too deep here.
  const error = analyse(parser, text, false).diagnostics.find(isError);
  return error ? notFitting(path, error) : { text };
}

const notFitting = (path: Path, { message }: Diagnostic) => ({
  refusal: `The value does not fit at ${spellPath(path)}. ${message}`,
});

/** The value's text, with what its origin could not say taken from the old value. */
function inPlaceOf(tree: Tree, old: Node, value: Tree, origin: Origin): string {
  const node = rootOf(value);
  if (origin === "program") return new Merge(tree, value).text(old, node);
  const literal = value.text.slice(node.start, node.end);
  if (unwrap(old).kind !== "temporal" || node.kind !== "string") return literal;
  const name = nameOf(tree.text, old);
  // A Temporal type's name would check nothing on a string, so there even one in quotes is meant as that type.
  if (isTemporalType(name))
    return `${name}(${origin === "text" ? asTemporal(literal) : asTemporalIfValid(literal, name)})`;
  return origin === "text" ? asTemporalIfValid(literal, name) : literal;
}

/** A key or index that is not there changes nothing. One that the value before it cannot have is refused. */
export function removeValue(analysis: Analysis, path: Path): Edited {
  const broken = analysis.diagnostics.find(isError);
  if (broken) return { broken };
  const { node, parent, steps } = follow(analysis, path);
  const step = path[steps];
  if (step !== undefined) {
    const reason = whyNoStep(unwrap(node), step);
    if (!reason) return { text: analysis.text };
    return {
      refusal: `Cannot remove ${spellPath(path)}: ${spellPath(path.slice(0, steps))} ${reason}.`,
      about: "path",
    };
  }
  if (!parent) return { refusal: "The root cannot be removed: a document holds one value." };
  return { text: applyEdits(analysis.text, removeEntry(analysis, parent, node)) };
}

const spellPath = (path: Path) => excerpt(path.map(spellStep).join(""), 100) || "the root";
const rootOf = ({ root }: Tree) => root.children[0] as Node;

function whyNoStep(container: Node, step: Path[number]): string | undefined {
  if (typeof step === "string") return container.kind === "object" ? undefined : "is not an object";
  return isList(container) ? undefined : "is not an array or tuple";
}

/** Goes as many steps along a path as there are values. */
function follow(tree: Tree, path: Path): { node: Node; parent: Node | undefined; steps: number } {
  let node = rootOf(tree);
  let parent: Node | undefined;
  let steps = 0;
  for (const step of path) {
    const container = unwrap(node);
    const child =
      typeof step === "string"
        ? container.children.find(({ key }) => key && keyText(tree.text, key) === step)
        : isList(container) && container.children.at(step);
    if (!child) break;
    [node, parent] = [child, container];
    steps++;
  }
  return { node, parent, steps };
}

function keysOf(node: Node, keys: Key[] = []): Key[] {
  if (node.key) keys.push(node.key);
  for (const child of node.children) keysOf(child, keys);
  return keys;
}

/** Whether a text quotes its keys by choice, as JSON does. */
export function quotesEveryKey({ text, root }: Tree): boolean {
  const keys = keysOf(root);
  return keys.every(({ kind }) => kind === "string") && keys.some((key) => isPlainKey(keyText(text, key)));
}

const read = (text: string, { start, end }: Node) => new Reader(true).document(text.slice(start, end));

/** The value, without the comments around it, in the manner of the text that it goes into. */
function respelt(value: Tree, asJson: boolean, quotesKeys: boolean, eol: string): string {
  const { text } = value;
  const node = rootOf(value);
  if (asJson) return new Writer(AS_JSON, "line").write(read(text, node)).replaceAll("\x7F", "\\u007F");
  const plain = quotesKeys ? keysOf(node).filter(({ kind }) => kind === "plain") : [];
  const edits = plain.map((key) => ({ start: key.start, end: key.end, text: quoteString(keyText(text, key)) }));
  const all = edits.concat(lineEndingEdits(value, node, eol)).sort((a, b) => a.start - b.start);
  return applyEdits(text, all, node.start, node.end);
}

function replace({ text }: Tree, old: Node, value: Tree): Edit[] {
  const node = rootOf(value);
  const [oldInner, inner] = [unwrap(old), unwrap(node)];
  const writer = new Writer(DUPER, "minified");
  const isSame = writer.write(read(text, oldInner)) === writer.write(read(value.text, inner));
  const spelling = isSame ? text.slice(oldInner.start, oldInner.end) : value.text.slice(inner.start, inner.end);
  const [oldName, name] = [nameOf(text, old), nameOf(value.text, node)];
  const put = (text: string) => ({ start: oldInner.start, end: oldInner.end, text });
  if (!oldName) return [put(name ? `${name}(${spelling})` : spelling)];
  return [{ ...nameSpan(old), text: !name || keepsOwnName(oldName, oldInner, name) ? oldName : name }, put(spelling)];
}

/** Adds what the path lacks below `node`, which its first `steps` lead to, or says why it cannot. */
function create(
  tree: Tree,
  node: Node,
  path: Path,
  steps: number,
  value: string,
  quotesKeys: boolean,
): Edit[] | string {
  const key = quotesKeys ? (name: string) => JSON.stringify(name).replaceAll("\x7F", "\\u007F") : spellKey;
  const container = unwrap(node);
  let entry = value;
  for (let index = path.length - 1; index >= steps; index--) {
    const step = path[index] as Path[number];
    const isKey = typeof step === "string";
    const isNew = index > steps;
    const refuse = (reason: string) => `Cannot set ${spellPath(path)}: ${spellPath(path.slice(0, index))} ${reason}.`;
    const reason = !isNew && whyNoStep(container, step);
    if (reason) return refuse(reason);
    const length = isNew ? 0 : container.children.length;
    if (!isKey && step !== length) return refuse(`has no element ${step}, and the next to add is ${length}`);
    if (isKey) entry = `${key(step)}: ${entry}`;
    if (isNew) entry = isKey ? `{${entry}}` : `[${entry}]`;
  }
  return appendEntry(tree, container, entry, !quotesKeys);
}
