// Validation and completion under real schemas, beside VS Code's JSON server. The schemas are not in this repository.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { positionAt } from "../test/support/text.js";
import { memoryOf, printTable, timed } from "./measure.js";
import { compare, repeated } from "./peers.js";
import { DOCUMENTS, unmarked } from "./schema-documents.js";

const RUNS = 7;

const editing =
  ({ text, error, key, value }) =>
  async ({ server, open }, result) => {
    const document = await open(text, error);
    const complete = async (position) => {
      const answer = await document.request("completion", { position });
      if ((answer.items ?? answer).length === 0) throw new Error(`No suggestions: ${JSON.stringify(answer)}`);
    };
    await document.typeAndUndo("x", 1);
    result.key = await repeated(11, () => document.typeAndUndo("x", 1));
    for (const [figure, offset] of Object.entries({ keys: key, values: value })) {
      const position = positionAt(text, offset);
      result[figure] = await repeated(11, () => timed(() => complete(position)));
    }
    result.memory = memoryOf(server.child.pid, "VmHWM");
  };

export async function schemas() {
  const store = resolve(process.env.SCHEMA_STORE ?? "../shared/public/SchemaStore");
  if (!existsSync(store))
    return console.error("\n*** SKIPPED schemas: set SCHEMA_STORE to SchemaStore's test sets. ***");
  const rows = [];
  for (const [name, make] of Object.entries(DOCUMENTS)) {
    const $schema = pathToFileURL(join(store, name, "schema.json")).href;
    for (const [label, size] of Object.entries({ "10 kB": 1e4, "1 MB": 1e6 })) {
      const of = await compare(RUNS, editing(unmarked({ $schema, ...make(size) })), ["ours", "JSON"]);
      const figures = {
        key: "Keystroke → schema diagnostics",
        keys: "Completion of a key",
        values: "Completion of a value",
      };
      if (size === 1e6) figures.memory = "Peak memory (MB)";
      for (const [figure, title] of Object.entries(figures)) {
        const [ours, theirs] = [of("ours", figure), of("JSON", figure)];
        rows.push([`${name}, ${label}`, title, ours, theirs, ours / theirs]);
      }
    }
  }
  printTable("Under a schema (ms)", ["Document", "Measure", "Ours", "JSON", "Ours ÷ JSON"], rows);
}
