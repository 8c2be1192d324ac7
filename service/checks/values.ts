import type { Report } from "../../core/diagnostic.js";
import { isVerbatim } from "../../core/escapes.js";
import { decodeString } from "../../core/strings.js";
import { isTemporalType } from "../../core/temporal/types.js";
import { type Key, type Node, nameOf } from "../syntax/tree.js";
import { checkBase64 } from "./base64.js";
import { checkEscapes } from "./escapes.js";
import { formatOf } from "./formats.js";
import { checkPlainKey } from "./names.js";
import { checkNumber } from "./numbers.js";
import { checkTemporal, reportTemporalInString } from "./temporal/check.js";
import { checkWord } from "./words.js";

export { checkIdentifierName } from "./names.js";

function checkQuoted(text: string, token: Node | Key, report: Report): boolean {
  return isVerbatim(text, token.start, token.end) || checkEscapes(text, token, report);
}

function checkIdentifiedString(text: string, node: Node, name: string, report: Report): void {
  const { start, end } = node;
  if (isTemporalType(name)) reportTemporalInString(decodeString(text, start, end), node, name, report);
  const message = formatOf(name)?.(decodeString(text, start, end));
  if (message) report({ start, end, code: "invalid-format", message });
}

/** Checks one value that holds no others. `identified` is its parent, when it stands directly in `Name(…)`. */
export function checkScalar(text: string, node: Node, identified: Node | undefined, report: Report): void {
  switch (node.kind) {
    case "string":
      if (checkQuoted(text, node, report) && identified) {
        checkIdentifiedString(text, node, nameOf(text, identified), report);
      }
      break;
    case "bytes":
      if (text.startsWith("b64", node.start)) checkBase64(text, node, report);
      else checkQuoted(text, node, report);
      break;
    case "temporal":
      checkTemporal(text, node, identified, report);
      break;
    case "number":
      checkNumber(text, node, report);
      break;
    case "word":
      checkWord(text, node, report);
      break;
  }
}

export function checkKey(text: string, key: Key, report: Report): void {
  if (key.kind === "plain") checkPlainKey(text, key, report);
  else if (key.kind === "string") checkQuoted(text, key, report);
}
