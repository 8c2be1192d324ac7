import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));
export const vsix = resolve(`${manifest.name}-${manifest.version}.vsix`);

const scratchFolders = [];
process.on("exit", () => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** A folder outside the checkout, removed when the test file ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "duper-")));
  scratchFolders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

export const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

export const run = ([command, ...args], options) =>
  execFileSync(command, args, { encoding: "utf8", stdio: "pipe", timeout: 600_000, ...options });

/** The environment of a user with no settings of their own. */
export function newUser(home, env = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(XDG_|VIM|NVIM|TMUX|VSCODE_)/.test(name));
  return { ...Object.fromEntries(inherited), HOME: home, LANG: "C.UTF-8", ...env };
}

/** A repository of the working tree as it stands, committed or not. */
export function snapshot() {
  const cwd = scratch();
  const files = run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(cwd, file));
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Snapshot"]]) run([...git, ...args], { cwd });
  return cwd;
}

export function packTarball() {
  const folder = scratch();
  run(["npm", "pack", "--pack-destination", folder]);
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}

/** Installs the npm package into an empty project. */
export function installPackage(source = packTarball(), env = process.env) {
  const project = scratch({ "package.json": "{}" });
  run(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd: project, env });
  return { root: join(project, "node_modules", manifest.name), bin: join(project, "node_modules/.bin") };
}

/** The first code block in a section of docs/editors.md, so that the tests run what users paste. */
export function documentedSetup(heading) {
  const section = readFileSync("docs/editors.md", "utf8").split(`\n## ${heading}\n`)[1];
  return section.match(/^```\w+\n(.*?)^```/ms)[1];
}

/** Where the scripts in .ci/ install what the tests need. */
export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "duper-tools");

/** Lets a project import the real bundlers. */
export function linkBundlers(project) {
  for (const name of ["vite", "vite6", "rollup", "webpack"])
    symlinkSync(join(CACHE, "bundlers/node_modules", name), join(project, "node_modules", name));
  symlinkSync(resolve("node_modules/esbuild"), join(project, "node_modules/esbuild"));
}
