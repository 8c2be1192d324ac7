// What Docker, Compose, kubectl and the system log put before each line. None of it can start a valid value.
import type { Diagnostic } from "../core/diagnostic.js";

const TIME = String.raw`\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?`;
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:\.\d{1,9})?`;
/** As journalctl writes it by default, and for `short-precise` and `short-full`. */
const JOURNAL_TIME = String.raw`[A-Z][a-z]{2} (?:[ \d]\d ${CLOCK}|\d{4}-\d\d-\d\d ${CLOCK} (?:[A-Z][A-Za-z]{1,5}|[+-]\d{2,4}))`;
/** The system log names the program, and before it the host unless it is told not to. */
const PROGRAM = String.raw`(?: [\w.-]{1,253})? [\w./@()-]{1,253}(?:\[\d+\])?:`;
/** Kubernetes adds the stream to the timestamp in its files. */
const AFTER_TIME = `(?: std(?:out|err) F|${PROGRAM})?`;
const PREFIXES = Object.entries({
  "a timestamp": String.raw`(?:${TIME}|\[${TIME}\]|${JOURNAL_TIME})${AFTER_TIME}(?:[ \t]|$)`,
  "the name of a service": String.raw`\w[\w.@-]{0,253} *\| ?`,
  "the name of a pod": String.raw`\[pod/[\w./-]+\] ?`,
}).map(([name, source]) => ({ name, source, pattern: new RegExp(`^${source}`) }));

// biome-ignore lint/suspicious/noControlCharactersInRegex: it is what starts a colour code
const COLOUR = /\x1b\[[\d;:]*[mK]/g;
/** To `^`, U+2028 and U+2029 end a line too, but here they are part of a string. */
const ANY_PREFIX = new RegExp(`^(?<![\u2028\u2029])(?:${PREFIXES.map(({ source }) => source).join("|")}){1,4}`, "gm");

/** Lines without their prefixes, and without colour codes wherever those stand. */
export function withoutPrefixes(lines: string): string {
  return lines.replace(COLOUR, "").replace(ANY_PREFIX, "");
}

/** Names the prefix that a line starts with, if it has one. */
export function prefixDiagnostic(line: string): Diagnostic | undefined {
  const plain = line.replace(COLOUR, "");
  const prefix = PREFIXES.find(({ pattern }) => pattern.test(plain));
  const coloured = line.startsWith("\x1b[") && plain !== line;
  if (!prefix && !coloured) return undefined;
  const message = `This line starts with ${prefix?.name ?? "a colour code"}. To read the value after it, add --skip-prefix.`;
  const end = (coloured ? line.match(COLOUR)?.[0] : prefix?.pattern.exec(line)?.[0].trimEnd())?.length ?? 1;
  return { code: "syntax", message, start: 0, end };
}
