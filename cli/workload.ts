// A hook mostly gets one small file. V8 would still start to optimise the parser's WASM, and Node waits for that before
// it exits, which takes longer than the work. So a run that has little to read tells V8 not to.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { isMarkdown, kindOf } from "../core/endings.js";
import { STDIN } from "./files.js";
import { standardInputBytes } from "./source.js";

/** Optimising starts to pay at about four times as much. */
const SMALL_BYTES = 250_000;
/** A folder with more entries is not worth a look. */
const MAX_ENTRIES = 300;

/** Call it before anything loads the parser. It changes only how long the run takes. */
export async function tuneParserFor(paths: string[]): Promise<void> {
  const readsInput = paths.length === 0 || (paths.length === 1 && paths[0] === STDIN);
  if (readsInput && process.stdin.isTTY) return;
  const isSmall = readsInput ? await isInputSmall() : areSmall(paths);
  if (isSmall) (await import("node:v8")).setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
}

/** If it cannot be read, whoever needs it says so. */
const isInputSmall = () =>
  standardInputBytes().then(
    ({ length }) => length <= SMALL_BYTES,
    () => false,
  );

function areSmall(paths: string[]): boolean {
  const waiting = [...paths];
  let bytes = 0;
  let entries = 0;
  try {
    for (const path of waiting) {
      const stats = statSync(path);
      if (stats.isFile()) bytes += stats.size;
      // For a pipe, whose size nobody knows, this throws.
      for (const entry of stats.isFile() ? [] : readdirSync(path, { withFileTypes: true })) {
        const { name } = entry;
        const mayBeRead = entry.isDirectory()
          ? name !== ".git" && name !== "node_modules"
          : entry.isFile() && (kindOf(name)?.format === "duper" || isMarkdown(name));
        if (++entries > MAX_ENTRIES) return false;
        if (mayBeRead) waiting.push(join(path, name));
      }
      if (bytes > SMALL_BYTES) return false;
    }
    return true;
  } catch {
    return false;
  }
}
