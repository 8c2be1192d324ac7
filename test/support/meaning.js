import { decodeBytes } from "../../core/bytes.ts";
import { decodeString } from "../../core/strings.ts";
import { keyText, nameOf } from "../../service/syntax/tree.ts";
import { analyse } from "./documents.js";

/** What a text says, however it is spelt or its keys are ordered: its value, its comments and its errors. */
export function meaningOf(text, lines = false) {
  const { tree, diagnostics } = analyse(text, { lines });
  const read = (node) => {
    const { kind, start, end, children } = node;
    if (kind === "string") return decodeString(text, start, end);
    if (kind === "bytes") return decodeBytes(text, start, end);
    if (kind === "object") return new Map(children.map((child) => [keyText(text, child.key), read(child)]));
    if (node.open < 0 && kind !== "document") return { [kind]: text.slice(start, end) };
    return { [kind === "identified" ? nameOf(text, node) : kind]: children.map(read) };
  };
  return {
    value: read(tree.root),
    comments: tree.comments.map(({ start, end }) => text.slice(start, end)).sort(),
    errors: diagnostics.map(({ code }) => code).filter((code) => code !== "not-portable"),
  };
}
