import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DUPER } from "./server.js";

/** A folder of files that goes when the test ends, and the built command run inside it. */
export function workspace(context, files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "duper-")));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, contents) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  };
  for (const [name, contents] of Object.entries(files)) write(name, contents);
  return {
    path,
    write,
    read: (name, encoding = "utf8") => readFileSync(path(name), encoding),
    duper: (args, input = "", options = {}) =>
      spawnSync(process.execPath, [DUPER, ...args], {
        cwd: folder,
        input,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
        ...options,
      }),
  };
}
