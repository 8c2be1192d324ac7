const QUIET_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

let shown = false;

/** Call it before writing anything else while files are being gone through. */
export function clearProgress(): void {
  if (shown) process.stderr.write(ERASE_LINE);
  shown = false;
}

/** Goes through files, and once that has taken a second, counts them on a line of the terminal. */
export function* withProgress<File>(verb: string, files: File[]): Generator<File> {
  const isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  let due = performance.now() + QUIET_MS;
  try {
    for (const [index, file] of files.entries()) {
      if (isTerminal && performance.now() >= due) {
        process.stderr.write(`${ERASE_LINE}${verb} file ${index + 1} of ${files.length}`);
        shown = true;
        due = performance.now() + REDRAW_MS;
      }
      yield file;
    }
  } finally {
    clearProgress();
  }
}
