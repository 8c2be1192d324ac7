// Runs commands, each in a project of its own, and several at a time.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, sep } from "node:path";
import { text } from "node:stream/consumers";
import { essenceOf, without } from "../essence.js";
import { FILES, withProject } from "../project.js";

/** What an editor's problem matcher reads of a report. */
const PLACES = /^\S+:\d+:\d+: \w+\[[\w-]+\]/gm;
const ANNOTATIONS = /^::\w+ .*?(?=::)/gm;
const FLAGS = /(?<=^ {2}(?:-\w, )?)--?[\w-]+/gm;

/** A word in backticks may hold spaces. */
const wordsOf = (line) => line.match(/`[^`]*`|\S+/g).map((word) => word.replaceAll("`", ""));

/** Output that is data must stay as it is. Of output for people, only the parts that programs pick out must. */
function promisedIn(stdout, line) {
  if (line.includes("--help")) return stdout.match(FLAGS) ?? [];
  if (line.includes("--version")) return /\d+\.\d+\.\d+/.test(stdout);
  if (line.includes("--format json")) return essenceOf(JSON.parse(stdout));
  if (line.includes("--format github")) return stdout.match(ANNOTATIONS) ?? [];
  const printsFixedText = line.includes("--fix") && line.includes(" < ");
  if (/^(?:check|explain)\b/.test(line) && !printsFixedText) return stdout.match(PLACES) ?? [];
  return stdout;
}

/** As one text, so that a file more is a difference too. */
function changesIn(folder) {
  const found = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  const now = new Map(found.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(folder, name), "utf8")]));
  const names = [...new Set([...now.keys(), ...Object.keys(FILES)])].filter((name) => now.get(name) !== FILES[name]);
  return {
    changed: names.sort().join(" "),
    files: Object.fromEntries(names.map((name) => [name, now.get(name) ?? null])),
  };
}

/** `line` is what follows `duper`, and may end in `< FILE`. */
function run(build, line) {
  const [command, input] = line.split(" < ");
  return withProject(async (folder) => {
    const { PATH, SystemRoot } = process.env;
    const child = spawn(process.execPath, [join(build, "dist/duper.cjs"), ...wordsOf(command)], {
      cwd: folder,
      env: { PATH, SystemRoot, TZ: "UTC" },
    });
    // A command that is used wrongly ends without reading.
    child.stdin.on("error", () => {}).end(FILES[input] ?? "");
    const [stdout, stderr, [exit]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    const { changed, files } = changesIn(folder);
    return without(folder, {
      exit,
      stdout: promisedIn(stdout, line),
      stderr: stderr.match(PLACES) ?? undefined,
      changed,
      files: changed ? files : undefined,
    });
  });
}

export async function askCommands(build, lines) {
  const answers = [];
  const queue = lines.entries();
  const work = async () => {
    for (const [index, line] of queue) answers[index] = [`duper ${line}`, await run(build, line)];
  };
  // One more than there are cores, since a command idles for part of its life.
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, work));
  return answers;
}
