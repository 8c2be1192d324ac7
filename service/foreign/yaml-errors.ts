// js-yaml says where it stopped, mostly in words about indentation. This names the cause.
// Its errors have no codes, so their words are all there is to go by. Tests hold each to the version that we bundle.
import { lineEnd, lineStart } from "../text/lines.js";
import type { Source } from "./source.js";
import { eventsOf, type Failure, UNDER_INDENTED } from "./yaml-events.js";

/** Helm's, Jinja's or ERB's, where a line or a value starts. GitHub's `${{` is text to YAML. */
const TEMPLATE = /(?<=^[ \t]*|[:-][ \t]+|[[,][ \t]*)(?:\{[{%]|<%)/m;

export function refuseTemplate(source: Source, at: number): never {
  const message =
    "This is a template, and not yet YAML. Render it first, as with helm template. If the braces are text, quote them.";
  return source.fail({ start: at, end: at + 2 }, message, "not-convertible");
}

export function refuseYaml(source: Source, failure: Failure): never {
  const { text } = source;
  if (failure.reason.includes("maxDepth")) source.checkDepth(Infinity, failure.at);
  // The parser often stops only on the line after the cause.
  const from = previousContentLine(text, failure.at);
  const near = text.slice(from, lineEnd(text, failure.at));
  const template = TEMPLATE.exec(near);
  if (template) refuseTemplate(source, from + template.index);
  const space = /(?![ \t])\p{Zs}(?<=(?:^ *|[:-]).)/mu.exec(near);
  if (space)
    source.rejected(
      "YAML",
      "only an ordinary space can indent a line, or follow a colon or a dash",
      from + space.index,
    );
  const { reason, at } = unclosed(text, failure) ?? misplaced(text, failure) ?? failure;
  return source.rejected("YAML", reason, at);
}

function previousContentLine(text: string, at: number): number {
  let start = lineStart(text, at);
  while (start > 0) {
    start = lineStart(text, start - 1);
    if (/^\s*[^\s#]/.test(text.slice(start, lineEnd(text, start)))) break;
  }
  return start;
}

function unclosed(text: string, failure: Failure): Failure | undefined {
  const before = text.slice(0, failure.at).trimEnd();
  // Cut short there, the text ends inside whatever was open.
  const cut = failure.reason === UNDER_INDENTED ? eventsOf(before) : failure;
  const open = Array.isArray(cut) ? undefined : /within a (double|single|flow)/.exec(cut.reason)?.[1];
  if (!open) return undefined;
  const at = open === "flow" ? lastOpenBracket(before) : lastOpenQuote(before, open === "double");
  const what = open === "flow" ? text[at] : "quote";
  const orIndent =
    failure.at < text.trimEnd().length ? ", or the lines that go on with it are not indented enough" : "";
  return { reason: `this ${what} is never closed${orIndent}`, at };
}

function lastOpenQuote(text: string, isDouble: boolean): number {
  const masked = isDouble ? text.replace(/\\./g, "  ") : text.replace(/''/g, "  ");
  return Math.max(0, masked.lastIndexOf(isDouble ? '"' : "'"));
}

function lastOpenBracket(text: string): number {
  let depth = 0;
  for (let at = text.length - 1; at > 0; at--) {
    const mark = text.charAt(at);
    if ("]}".includes(mark)) depth++;
    else if ("[{".includes(mark) && depth-- === 0) return at;
  }
  return 0;
}

function misplaced(text: string, { reason, at }: Failure): Failure | undefined {
  const before = text.slice(lineStart(text, at), at);
  const mark = text.charAt(at);
  const because = (cause: string) => ({ reason: cause, at });
  if (before.endsWith("$") && mark === "{") return because("between brackets, a text that holds { needs quotes");
  if (/[@`%]/.test(mark) && /(?:^|[\s[{,])$/.test(before))
    return because(`a text that starts with ${mark} needs quotes`);
  if (!reason.startsWith("bad indentation") && !reason.startsWith("end of the stream")) return undefined;
  if (mark === ":" && /:\s/.test(before))
    return because('a text that holds ": " needs quotes. If a key starts here, give it a line of its own');
  if (mark === ":") return because("this key is indented under one that has a value already");
  if (mark === "-" && /:\s+$/.test(before)) return because("a list starts on the line after its key");
  if (/["'\]}]\s*$/.test(before))
    return because("nothing may follow a closing quote or bracket. If all of this is one text, put quotes around it");
  return undefined;
}
