import { decodeString } from "../../core/strings.js";
import { temporalSpan } from "../../core/temporal/types.js";
import { entryStart, isContainer, keyText, type Node, nameOf, type Tree, unwrap } from "../syntax/tree.js";
import type { Source } from "./source.js";
import type { Value } from "./value.js";

/** The values of a tree that has no error. */
export function readDuper(source: Source, { text, root, comments }: Tree): Value[] {
  function read(node: Node): Value {
    const inner = unwrap(node);
    const { kind, start, end } = inner;
    const span = kind === "temporal" ? temporalSpan(text, start, end) : inner;
    const spelling = isContainer(inner) ? "" : text.slice(span.start, span.end);
    return {
      kind: kind as Value["kind"],
      start: entryStart(node),
      end: node.end,
      text: kind === "string" ? decodeString(text, start, end) : spelling,
      items: inner.children.map(read),
      key: node.key && keyText(text, node.key),
      name: inner === node ? undefined : nameOf(text, node),
    };
  }
  for (const { start, end } of comments) source.comment(start, end);
  return root.children.map(read);
}
