// Time zones and calendars, inside the square brackets of a Temporal value.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import { matchEnd } from "../../../core/match.js";
import { fitsType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import { wordEdit } from "./insertion.js";
import { punctuationAfter, type Slot } from "./slot.js";

/** `Intl` lists these under names that are out of date, or not at all. */
const UNLISTED_ZONES = [
  "UTC",
  "Africa/Asmara",
  "America/Argentina/Buenos_Aires",
  "America/Nuuk",
  "Asia/Ho_Chi_Minh",
  "Asia/Kathmandu",
  "Asia/Kolkata",
  "Asia/Yangon",
  "Atlantic/Faroe",
  "Europe/Kyiv",
];

export function bracketItems(analysis: Analysis, slot: Slot, offset: number): CompletionItem[] | undefined {
  const { text } = analysis;
  const { start, end } = slot.span;
  const opened = /^'([^[]*)(\[.*\])?\[!?([^\]]*)$/.exec(text.slice(start, Math.min(offset, start + 200)));
  if (!opened || offset - start > 200) return undefined;
  const [, , earlier, typed = ""] = opened;
  const span = { start: offset - typed.length, end: Math.min(end, matchEnd(/[\w/+:=-]*/y, text, offset)) };
  const unclosedQuote = slot.element?.kind === "broken" && span.end === end && text[end] !== "]";
  const closing = (text[span.end] === "]" ? "" : "]") + (unclosedQuote ? `'${punctuationAfter(analysis, slot)}` : "");
  const item = (label: string, detail: string): CompletionItem => ({
    label,
    detail,
    kind: CompletionItemKind.Value,
    textEdit: wordEdit(analysis, span, offset, span.end > offset ? label : label + closing),
  });
  // Only the first pair of brackets can hold a time zone.
  const zones = earlier ? [] : [...new Set([...Intl.supportedValuesOf("timeZone"), ...UNLISTED_ZONES])];
  const calendars = Intl.supportedValuesOf("calendar").filter((id) => fitsType(`2020-01-01[u-ca=${id}]`, "PlainDate"));
  return [...zones.map((zone) => item(zone, "Time zone")), ...calendars.map((id) => item(`u-ca=${id}`, "Calendar"))];
}
