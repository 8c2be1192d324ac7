import { encodeBase64, quoteBytes } from "../../../core/bytes.js";
import type { Span } from "../../../core/diagnostic.js";
import { excerpt, visible } from "../../../core/excerpt.js";
import { MAX_DEPTH } from "../../../core/limits.js";
import { quoteRaw } from "../../../core/raw.js";
import { quoteString } from "../../../core/strings.js";
import { bestType, isTemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import { lineEndingOf } from "../../format/line-endings.js";
import { type Node, nameOf } from "../../syntax/tree.js";
import { LONGEST_GUESS } from "../../text/spelling.js";
import { temporalTypeOf, validBytes, validString } from "../shared/literals.js";
import type { Offer } from "../shared/offer.js";
import { touches } from "../shared/walk.js";

/** Not the compact forms: "20240101" and "1230" are as likely to be codes. */
const LOOKS_TEMPORAL = /^(?:\d{4}-\d\d|\d\d:\d\d|--\d\d-|-?PT?\d)/;

function respelling(title: string, { start, end }: Span, spell: () => string | undefined): Offer {
  const edits = () => {
    const text = spell();
    return text === undefined ? [] : [{ start, end, text }];
  };
  return { title, cost: end - start, edits };
}

function stringOffer(analysis: Analysis, token: Span): Offer {
  const isQuoted = analysis.text[token.start] === '"';
  return respelling(`Convert to a ${isQuoted ? "raw" : "quoted"} string`, token, () => {
    const value = validString(analysis.text, token);
    if (value === undefined) return undefined;
    if (!isQuoted) return quoteString(value);
    // An editor would give a new line break the file's line ending, and a raw string cannot hold a CR.
    const takesBreaks = value.includes("\n") && !analysis.lineDelimited && lineEndingOf(analysis) === "\n";
    const shown = takesBreaks ? value.replaceAll("\n", "") : value;
    return visible(shown) === shown ? quoteRaw(value) : undefined;
  });
}

function bytesOffer(text: string, token: Span): Offer {
  const isBase64 = text.startsWith("b64", token.start);
  return respelling(isBase64 ? "Convert to a byte string" : "Convert to Base64", token, () => {
    const bytes = validBytes(text, token);
    return bytes && (isBase64 ? quoteBytes(bytes) : `b64"${encodeBase64(bytes)}"`);
  });
}

function toTemporalOffers(text: string, token: Span): Offer[] {
  const value = token.end - token.start <= LONGEST_GUESS ? validString(text, token) : undefined;
  if (!value || !LOOKS_TEMPORAL.test(value) || !bestType(value)) return [];
  return [respelling(`Convert to the Temporal value '${excerpt(value)}'`, token, () => `'${value}'`)];
}

export function literalOffers(analysis: Analysis, path: Node[], offset: number): Offer[] {
  const { text } = analysis;
  const [parent, node] = path.slice(-2);
  if (!parent || !node) return [];
  if (node.key?.kind === "string" && touches(node.key, offset)) return [stringOffer(analysis, node.key)];
  if (offset < node.start) return [];
  const identifier = parent.kind === "identified" ? nameOf(text, parent) : undefined;
  if (node.kind === "bytes") return [bytesOffer(text, node)];
  if (node.kind === "string") {
    // Inside a Temporal identifier, a quick fix already offers this.
    const temporal = identifier && isTemporalType(identifier) ? [] : toTemporalOffers(text, node);
    return [...temporal, stringOffer(analysis, node)];
  }
  const canBeTyped = node.kind === "temporal" && !identifier && path.length - 2 < MAX_DEPTH;
  const type = canBeTyped && temporalTypeOf(text, node);
  return type ? [respelling(`Add the type ${type}`, node, () => `${type}(${text.slice(node.start, node.end)})`)] : [];
}
