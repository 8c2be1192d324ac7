// Calls the package's entries.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { essenceOf } from "../essence.js";

/** A value with its kinds, as one text: an item more in a value is a difference. `inspect` varies between Nodes. */
export function spell(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  const tag = value[Symbol.toStringTag];
  if (tag?.startsWith("Temporal.")) return `${tag}(${value})`;
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (Symbol.iterator in value) return `${tag ?? ""}[${[...value].map(spell).join(", ")}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}: ${spell(item)}`)
    .join(", ")}}`;
}

async function entriesOf(build) {
  const manifest = JSON.parse(readFileSync(join(build, "package.json"), "utf8"));
  const load = (name) => {
    const entry = manifest.exports[name];
    return entry && import(pathToFileURL(join(build, entry.node ?? entry.default)).href);
  };
  const [library, serviceEntry, prettier] = await Promise.all([".", "./service", "./prettier"].map(load));
  return { manifest, library, serviceEntry, service: await serviceEntry?.createService(), prettier };
}

/** A call is a name, and a function from the entries to JSON. */
export async function askCalls(build, calls) {
  const entries = await entriesOf(build);
  const answers = [];
  for (const [name, call] of calls) {
    try {
      answers.push([name, { returns: essenceOf(await call(entries)) }]);
    } catch ({ name: kind, code, line, column, offset }) {
      answers.push([name, { throws: kind, code, line, column, offset }]);
    }
  }
  // As they will be read back: with no undefined.
  return JSON.parse(JSON.stringify(answers));
}

/** The case of calling a function of `library` or `service` with plain arguments. */
export function calling(entry, name, ...args) {
  const call = (entries) => entries[entry][name](...args);
  const givesValue = name.startsWith("parse");
  return [`${entry}.${name}(${args.map(spell).join(", ")})`, givesValue ? (entries) => spell(call(entries)) : call];
}
