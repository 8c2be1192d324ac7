import { type ParseArgsConfig, parseArgs } from "node:util";
import { inert } from "./inert.js";
import { clearProgress } from "./progress.js";

export interface Command {
  help: string;
  run(args: string[]): Promise<number>;
}

/** Ordered, so that the exit code of a run is the largest of its files'. */
export const EXIT = { ok: 0, errors: 1, trouble: 2 };

export class UsageError extends Error {}

/** Ends a run whose trouble has been printed already. Its message is the last line. */
export class Reported extends Error {}

export function readArguments<const Options extends NonNullable<ParseArgsConfig["options"]>>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ args: string[]; options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]?.replace(/\.$/, "")}.`);
  }
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EBUSY: "another program is using it",
  EROFS: "the file system is read-only",
};

export function reasonFor(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? inert(message);
}

/** Reports a file that cannot be read or written, and returns the exit code. Any other error is thrown on. */
export function fileTrouble(verb: "read" | "write", path: string, error: unknown): number {
  if (typeof (error as NodeJS.ErrnoException).code !== "string") throw error;
  clearProgress();
  process.stderr.write(`duper: Cannot ${verb} ${inert(path)}: ${reasonFor(error)}.\n`);
  return EXIT.trouble;
}

/** Tells of a file that a run leaves out, though nothing says to. It does not fail the run. */
export function passOver(path: string, reason: string): void {
  clearProgress();
  process.stderr.write(`duper: Passed over ${inert(path)}: ${reason}.\n`);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
