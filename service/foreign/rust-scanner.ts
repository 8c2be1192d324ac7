// The tokens of Rust literals, of `{:?}` output and of RON.
import { asLatin1, quoteBytes } from "../../core/bytes.js";
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { rawEnd } from "../../core/raw.js";
import { lineEnd } from "../text/lines.js";
import { Scanner } from "./scanner.js";
import { scalar, type Value } from "./value.js";

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", 0: "\0", "\\": "\\", "'": "'", '"': '"' };
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F][\da-fA-F_]{0,12})\}|(\n\s*)|(.?))/gs;

export class RustScanner extends Scanner {
  /** Moves past whitespace and comments, and gives the next character. */
  peek(): string {
    const { text } = this;
    for (;;) {
      const start = matchEnd(/\s*/y, text, this.offset);
      this.offset = start;
      if (text.startsWith("//", start)) this.offset = lineEnd(text, start);
      else if (text.startsWith("/*", start)) this.#skipNested(/\/\*|\*\//g, "/*", "comment");
      else return text.charAt(start);
      this.source.comment(start, this.offset);
    }
  }

  skip(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.offset++;
    return true;
  }

  /** A type's arguments, which Duper has no place for. */
  skipGenerics(): void {
    if (this.take(/(?:::)?(?=<)/y) !== undefined) this.#skipNested(/<|(?<!-)>/g, "<", '"<"');
  }

  #skipNested(marks: RegExp, open: string, what: string): void {
    marks.lastIndex = this.offset;
    let depth = 0;
    do {
      const mark = marks.exec(this.text) ?? this.source.fail(this.offset, `This ${what} is never closed.`, "unclosed");
      depth += mark[0] === open ? 1 : -1;
    } while (depth > 0);
    this.offset = marks.lastIndex;
  }

  /** A string, a char or bytes, if one starts here. */
  quoted(): Value | undefined {
    const start = this.offset;
    const opener = this.take(/b?(?:r#*"|["'])/y);
    if (!opener) return undefined;
    const isBytes = opener.startsWith("b");
    const fence = opener.split("#").length - 1;
    const bodyStart = this.offset;
    const end = opener.includes("r") ? rawEnd(this.text, bodyStart - 1, fence) : this.#quoteEnd(opener.slice(-1));
    if (end < 0) this.source.fail({ start, end: bodyStart }, "This quote is never closed.", "unclosed");
    this.offset = end;
    const span = this.since(start);
    // Rust reads CRLF as LF.
    const written = this.text.slice(bodyStart, end - 1 - fence).replaceAll("\r\n", "\n");
    const body = isBytes ? asUtf8(written) : written;
    const text = opener.includes("r") ? body : this.#unescape(body, span, opener);
    if (opener.endsWith("'") && !/^.$/su.test(text)) this.source.fail(span, "A char holds exactly one character.");
    if (opener === "b'") return scalar("number", span, String(text.charCodeAt(0)));
    if (isBytes) return scalar("bytes", span, quoteBytes(Uint8Array.from(text, (byte) => byte.charCodeAt(0))));
    return scalar("string", span, text, opener === "'" ? "Char" : undefined);
  }

  #quoteEnd(quote: string): number {
    const { text } = this;
    for (let at = this.offset; at < text.length; at += text[at] === "\\" ? 2 : 1) if (text[at] === quote) return at + 1;
    return -1;
  }

  /** Of bytes, it takes and gives one character for each. */
  #unescape(body: string, span: Span, opener: string): string {
    const isBytes = opener.startsWith("b");
    let unknown: string | undefined;
    const text = body.replace(ESCAPE, (written, byte, point, lineBreak, letter) => {
      if (lineBreak) return "";
      const code = Number.parseInt((byte ?? point ?? "").replaceAll("_", ""), 16);
      if (byte && (isBytes || code < 0x80)) return String.fromCharCode(code);
      if (point && code <= 0x10ffff) return (isBytes ? asUtf8 : String)(String.fromCodePoint(code));
      if (!ESCAPES[letter]) unknown ??= excerpt(written);
      return ESCAPES[letter] ?? "";
    });
    if (unknown === undefined) return text;
    if (opener !== '"') this.source.fail(span, `Rust has no escape ${unknown}.`, "invalid-escape");
    this.source.warn(span, `Rust has no escape ${unknown}, so every backslash here is kept, as Flexpiler keeps it.`);
    return body;
  }
}

const asUtf8 = (text: string) => asLatin1(new TextEncoder().encode(text));
