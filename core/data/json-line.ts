// JSON allows a little that Duper forbids. Logs come from other programs, so such a line is read as jq reads it.
import type { Code } from "../diagnostic.js";
import { literalEnd } from "../quotes.js";
import { ReadFailure } from "./error.js";
import { Reader } from "./reader.js";
import { Float, type Lossless } from "./values.js";

/** For a repeated key, a raw U+007F, half of a surrogate pair, and a number that overflows a double. */
const ALLOWED_IN_JSON: Code[] = ["duplicate-key", "control-character", "invalid-escape", "invalid-number"];

/** For valid JSON only. */
class JsonReader extends Reader {
  protected override repeatedKey(): void {}

  protected override string(): string {
    const { text, at: start } = this;
    this.at = literalEnd(text, start, start);
    return (JSON.parse(text.slice(start, this.at)) as string).replace(/\p{Cs}/gu, "\uFFFD");
  }

  protected override number(lossless: boolean) {
    const end = this.tokenEnd(this.at);
    const token = this.text.slice(this.at, end);
    if (!/[.e]/i.test(token) || Number.isFinite(Number(token))) return super.number(lossless);
    this.at = end;
    return new Float(Math.sign(Number(token)) * Number.MAX_VALUE);
  }
}

/** The value of a line that Duper refuses with this code, if the line is valid JSON. */
export function readJsonLine(line: string, code: Code): Lossless | undefined {
  if (!ALLOWED_IN_JSON.includes(code)) return undefined;
  try {
    JSON.parse(line);
    return new JsonReader(true).document(line) as Lossless;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof ReadFailure) return undefined;
    throw error;
  }
}
