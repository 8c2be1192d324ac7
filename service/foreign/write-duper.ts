import { quoteString, spellKey } from "../../core/strings.js";
import { Output } from "./output.js";
import { blockComment, type Source } from "./source.js";
import { holdsItems, type Value, type Values } from "./value.js";

const BRACKETS = { array: "[]", tuple: "()", object: "{}" } as Record<Value["kind"], string>;

/** With `lines`, each root takes one line, and the comments in it become block comments. */
export function writeDuper(source: Source, { roots, below }: Values, lines: boolean): string {
  const out = new Output(source, "  ", lines);
  const alone = (comment: string) => (lines ? comment.replaceAll("\n", " ") : comment);
  const spell = (comment: string) =>
    lines && comment.startsWith("//") ? blockComment(`${comment.slice(2)} `) : alone(comment);

  function wellFormed(text: string, value: Value): string {
    if (/\p{Cs}/u.test(text))
      source.fail(value, "This text holds half of a surrogate pair, which is not a character.", "not-convertible");
    return text;
  }

  function write(value: Value, depth: number): void {
    const { kind, text, name } = value;
    const inner = depth + (name ? 1 : 0) + (holdsItems(value) ? 1 : 0);
    source.checkDepth(inner, value.start);
    if (name) out.add(`${name}(`, value);
    if (holdsItems(value)) {
      const [open = "", close = ""] = BRACKETS[kind];
      out.list(value, open, close, { trailingComma: "if tall", spell }, (item) => {
        if (item.key !== undefined) out.add(`${spellKey(wellFormed(item.key, item))}: `, item);
        write(item, inner);
      });
    } else if (kind === "string") out.add(quoteString(wellFormed(text, value)), value);
    else out.add(kind === "temporal" ? `'${text}'` : text, value);
    if (name) out.add(")", value);
  }

  for (const root of roots) {
    for (const text of root.above ?? []) out.add(`${alone(text)}\n`, root);
    write(root, 0);
    out.add(root.beside?.map((text) => ` ${alone(text)}\n`).join("") ?? "\n", root);
  }
  return out.text + below.map((text) => `${alone(text)}\n`).join("");
}
