import { quoteRaw } from "../../core/raw.js";
import { quoteString, spellKey } from "../../core/strings.js";
import { Output } from "./output.js";
import { blockComment, type Source } from "./source.js";
import { BLANK, holdsItems, type Value, type Values } from "./value.js";

const BRACKETS = { array: "[]", tuple: "()", object: "{}" } as Record<Value["kind"], string>;

export interface Layout {
  /** Each root takes one line, and the comments in it become block comments. */
  lines: boolean;
  /** The lines will end in CRLF. An editor would end those of a raw string so too, which is an error. */
  crlf?: boolean | undefined;
}

export function writeDuper(source: Source, { roots, below }: Values, { lines, crlf }: Layout): string {
  const isRaw = ({ kind, text }: Value) => kind === "string" && readsBetterRaw(text, !lines && !crlf);
  const out = new Output(source, "  ", lines, (value) => value.text.includes("\n") && isRaw(value));
  const alone = (comment: string) => (lines ? comment.replaceAll("\n", " ") : comment);
  const spell = (comment: string) =>
    lines && comment.startsWith("//") ? blockComment(`${comment.slice(2)} `) : alone(comment);

  function write(value: Value, depth: number): void {
    const { kind, text, name } = value;
    const inner = depth + (name ? 1 : 0) + (holdsItems(value) ? 1 : 0);
    source.checkDepth(inner, value.start);
    if (name) out.add(`${name}(`, value);
    if (holdsItems(value)) {
      const [open = "", close = ""] = BRACKETS[kind];
      out.list(value, open, close, { trailingComma: "if tall", spell }, (item) => {
        if (item.key !== undefined) out.add(`${spellKey(source.wellFormed(item.key, item))}: `, item);
        write(item, inner);
      });
    } else if (kind === "string")
      out.add((isRaw(value) ? quoteRaw : quoteString)(source.wellFormed(text, value)), value);
    else out.add(kind === "temporal" ? `'${text}'` : text, value);
    if (name) out.add(")", value);
  }

  const ownLines = (comments: string[] = []) =>
    comments.flatMap((text) => (lines && text === BLANK ? [] : `${alone(text)}\n`)).join("");
  for (const root of roots) {
    out.add(ownLines(root.above), root);
    write(root, 0);
    out.add(root.beside?.map((text) => ` ${alone(text)}\n`).join("") ?? "\n", root);
  }
  return out.text + ownLines(below);
}

/** A raw string has no escapes, so it cannot hold a tab or any other control character but LF. */
function readsBetterRaw(text: string, maySpanLines: boolean): boolean {
  if (/(?!\n)\p{Cc}/u.test(text)) return false;
  return text.includes("\n") ? maySpanLines && text.trim() !== "" : /["\\]/.test(text);
}
