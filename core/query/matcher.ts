// The parts of the regular expressions that validate a line without reading it. They match only valid spellings, and
// only the common ones. A line with any other goes to the reader.

export interface Matcher {
  pattern: RegExp;
  /** For each group of the pattern, the keys that lead to the value that it captures. */
  captures: string[][];
}

export const TEXT = String.raw`[^"\\\0-\x1f\x7f]*`;
const STRING = String.raw`"${TEXT}(?:\\(?:["\\/bfnrt]|u(?![dD][89a-fA-F])[\da-fA-F]{4})${TEXT})*"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d{0,30})(?:\.\d+)?(?:[eE][+-]?\d\d?)?`;
export const SCALAR = `${STRING}|${NUMBER}|true|false|null`;

export const literally = (text: string) => text.replace(/[^\w]/g, "\\$&");
