// A document as a JavaScript module, whose default export equals what `parse` gives.
import { encodeBase64 } from "../bytes.js";
import { bestType, isTemporalType } from "../temporal/types.js";
import type { Lossless } from "./values.js";
import { type Spelling, Writer } from "./writer.js";

const isBigInteger = (word: string) => /^-?\d+$/.test(word) && !Number.isSafeInteger(Number(word));

/** `runtime` is where the module imports `temporalObject` from, if the value needs it. */
export function asModule(value: Lossless, runtime: string): string {
  const preamble = new Set<string>();
  const spelling: Spelling = {
    // Written plainly, this key would set the object's prototype.
    key: (key) => (key === "__proto__" ? '["__proto__"]' : JSON.stringify(key)),
    string: (text) => JSON.stringify(text),
    bytes(bytes) {
      preamble.add("const bytes = (base64) => Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));");
      return `bytes("${encodeBase64(bytes)}")`;
    },
    temporal(text, name = "") {
      preamble.add(`import { temporalObject } from ${JSON.stringify(runtime)};`);
      return `temporalObject("${isTemporalType(name) ? name : bestType(text)}", ${JSON.stringify(text)})`;
    },
    float: (float) => (Object.is(Number(float), -0) ? "-0" : String(Number(float))),
    word: (word) => (isBigInteger(word) ? `${word}n` : word),
    identifier: undefined,
    bracket: (mark) => mark,
    tuple: "[]",
    trailingCommas: false,
  };
  const expression = new Writer(spelling, "line").write(value);
  return `${[...preamble, `export default ${expression};`].join("\n")}\n`;
}
