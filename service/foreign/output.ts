import type { Span } from "../../core/diagnostic.js";
import { MAX_LENGTH } from "../budget/limits.js";
import type { Source } from "./source.js";
import { BLANK, hasComments, type Value } from "./value.js";

export interface ListStyle {
  /** When the last item gets a comma too. */
  trailingComma: "never" | "if tall" | "always";
  /** Whether a list on one line has spaces inside its brackets. */
  padded?: boolean;
  /** Respells a comment. */
  spell(comment: string): string;
}

/** A writer's text so far. It has a limit, since indentation and aliases can make it far longer than the source. */
export class Output {
  text = "";
  #margin = "";
  readonly #tall = new Map<Value, boolean>();

  constructor(
    private readonly source: Source,
    private readonly indent: string,
    private readonly oneLine = false,
    /** Whether a scalar is written over several lines. */
    private readonly takesLines: (value: Value) => boolean = () => false,
  ) {}

  add(text: string, place: Span): void {
    this.text += text;
    if (this.text.length > MAX_LENGTH)
      this.source.fail(
        place.start,
        `Here the result passes the limit of ${MAX_LENGTH / 1e6} million characters.`,
        "limit",
      );
  }

  newLine(place: Span): void {
    this.add(this.oneLine ? " " : `\n${this.#margin}`, place);
  }

  indented(write: () => void): void {
    const margin = this.#margin;
    this.#margin += this.indent;
    write();
    this.#margin = margin;
  }

  /** A container's items, with their commas and comments. */
  list(value: Value, open: string, close: string, style: ListStyle, write: (item: Value) => void): void {
    const { items, inside = [] } = value;
    const tall = !this.oneLine && this.#isTall(value);
    const trails = style.trailingComma === "always" || (tall && style.trailingComma === "if tall");
    let first = true;
    const separate = () => {
      if (tall) this.newLine(value);
      else if (!first || style.padded) this.add(" ", value);
      first = false;
    };
    const comment = (text: string) => {
      if (text === BLANK) {
        if (tall && !first) this.add("\n", value);
        return;
      }
      separate();
      this.add(style.spell(text), value);
    };
    this.add(open, value);
    this.indented(() => {
      for (const item of items) {
        item.above?.forEach(comment);
        separate();
        write(item);
        if (item !== items.at(-1) || trails) this.add(",", item);
        item.beside?.forEach((text, index) => {
          if (index === 0) this.add(` ${style.spell(text)}`, item);
          else comment(text);
        });
      }
      inside.forEach(comment);
    });
    if (tall || (style.padded && !first)) separate();
    this.add(close, value);
  }

  /** Whether it gets one item a line: it had in the source, or it holds a comment. */
  #isTall(value: Value): boolean {
    const { items, inside } = value;
    if (inside || items.length === 0) return inside !== undefined;
    const tall =
      this.#tall.get(value) ??
      (this.source.isTall(value) ||
        items.some((item) => hasComments(item) || this.#isTall(item) || this.takesLines(item)));
    this.#tall.set(value, tall);
    return tall;
  }
}
