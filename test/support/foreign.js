import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { isError } from "../../core/diagnostic.ts";
import { parseLossless } from "../../core/index.ts";
import { convertForeign } from "../../service/convert/foreign.ts";
import { parser } from "./documents.js";

export const casesOf = (name) =>
  readFileSync(new URL(`../cases/${name}.jsonl`, import.meta.url), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** The output, the error if there is one, and the text that each warning is on. */
export function converted(text, from, to = "duper", options = {}) {
  const { output, diagnostics, lines } = convertForeign(parser, text, { from, to, ...options });
  const error = diagnostics.find(isError);
  const warned = error ? [] : diagnostics.map(({ start, end }) => text.slice(start, end));
  return { output, error, warned, diagnostics, lines };
}

/** Equal as lossless values, with their keys in the same order. */
export function assertSameValue(actual, expected, message) {
  const ordered = (value) => {
    if (value instanceof Map) return { entries: [...value].map(ordered) };
    if (Array.isArray(value)) return value.map(ordered);
    if (value?.items || value?.name) return [value.constructor.name, value.name, ordered(value.items ?? value.value)];
    return value;
  };
  assert.deepEqual(ordered(parseLossless(actual)), ordered(parseLossless(expected)), message);
}

/** Each row is a text, its Duper, and the texts that are warned of. */
export function assertReads(from, rows) {
  for (const [text, duper, ...expected] of rows) {
    const { output, error, warned } = converted(text, from);
    assert.deepEqual([error?.message, output, warned], [undefined, `${duper}\n`, expected], text);
  }
}

/** Each row is a text with `‸` where its error starts, and the error's code. */
export function assertRefuses(from, rows, to = "duper") {
  for (const [marked, code] of rows) {
    const { output, error } = converted(marked.replace("‸", ""), from, to);
    assert.deepEqual([output, error?.code, error?.start], ["", code, marked.indexOf("‸")], marked);
  }
}
