import { fstatSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { EXIT, reasonFor } from "./command.js";

function fail(error: unknown): void {
  // A reader that has seen enough, as `head` has, is no failure of ours.
  if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
  process.stderr.write(`duper: Cannot write the output: ${reasonFor(error)}.\n`);
  process.exit(EXIT.trouble);
}

/** For a file, Node's own stream reports success after a partial write, as on a full disk. */
function fileStream(descriptor: number): Writable {
  return new Writable({
    write(chunk, _encoding, done) {
      try {
        writeFileSync(descriptor, chunk);
      } catch (error) {
        fail(error);
      }
      done();
    },
  });
}

export const writesToFile = fstatSync(1).isFile();

/** Use this, never `process.stdout`: it writes everything, or ends the run with exit code 2. */
export const stdout: Writable = (writesToFile ? fileStream(1) : process.stdout).on("error", fail);
