import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { platform } from "node:process";
import { promisify } from "node:util";
import { uninterrupted } from "./interrupts.js";
import { inTrueCase } from "./letter-case.js";

/**
 * Replaces a file's contents all at once or not at all, through any symlink, keeping its mode and owner. If `text` was
 * made from the file's `original` text, it refuses once the file no longer holds that.
 */
export async function writeAtomically(path: string, text: string, original?: string): Promise<void> {
  const device = windowsDevice(path);
  if (device) return fs.writeFileSync(device, text);
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A device or pipe must not be replaced, nor the file that a shell has opened as /dev/stdout, perhaps to append to.
  const stream = old && (old.isFile() ? descriptorNamed(path) : path);
  if (stream !== undefined) {
    fs.writeFileSync(stream, text);
    return;
  }
  // Renaming would give the file its name as it was typed.
  const target = inTrueCase(linkTarget(path));
  // Renaming would succeed even over a read-only file.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  await uninterrupted(() => replace(target, text, old, original));
}

const flush = promisify(fs.fsync);

/** Only the flush waits for the disk. Handing the other calls to a thread would cost more than they take. */
async function replace(target: string, text: string, old: fs.Stats | undefined, original?: string): Promise<void> {
  const temporary = join(dirname(target), `.duper-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", old ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, text);
      if (old) keepOwnerAndMode(descriptor, old);
      await flush(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    // Through a link to its folder, the same file may have been given the same text already.
    if (original !== undefined && ![original, text].includes(fs.readFileSync(target, "utf8")))
      throw Object.assign(new Error("it has changed since it was read"), { code: "ECHANGED" });
    rename(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Node would make a file of such a name, which most programs then cannot remove. */
function windowsDevice(path: string): string | undefined {
  const name = /^(?:\\\\\.\\)?(nul|con|prn|aux|(?:com|lpt)[1-9]):?$/i.exec(path)?.[1];
  return platform === "win32" && name ? `\\\\.\\${name}` : undefined;
}

function descriptorNamed(path: string): number | undefined {
  const name = /^\/(?:dev|dev\/fd|proc\/self\/fd)\/(stdout|stderr|\d+)$/.exec(path)?.[1];
  return name === undefined ? undefined : ({ stdout: 1, stderr: 2 }[name] ?? Number(name));
}

/** How long to wait before each new try. */
const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];
const MAYBE_IN_USE = ["EPERM", "EACCES", "EBUSY"];

/** Windows refuses for as long as a virus scanner or an indexer has either file open. */
function rename(from: string, to: string, [pause, ...later] = RENAME_PAUSES_MS): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (!MAYBE_IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    if (!pause) throw isInUse(to) ? Object.assign(error as Error, { code: "EBUSY" }) : error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    rename(from, to, later);
  }
}

/** Windows gives one code both for a file that is open and for one that we may not write. */
function isInUse(path: string): boolean {
  if (platform !== "win32") return false;
  try {
    fs.closeSync(fs.openSync(path, "r+"));
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EBUSY";
  }
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
function linkTarget(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function keepOwnerAndMode(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, mode);
}
