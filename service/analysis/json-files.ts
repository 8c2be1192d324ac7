// A JSON file belongs to other programs: whatever we write to it must still be JSON.

import type { Diagnostic, Edit, Fix, Span } from "../../core/diagnostic.js";
import type { Dialect } from "../../core/endings.js";
import { isPlainKey } from "../../core/names.js";
import { isWholeLiteral, startsString } from "../../core/quotes.js";
import { decodeString } from "../../core/strings.js";
import type { Tree } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { commentsIn } from "./comments.js";

/** Punctuation, an escape, or a whole keyword or number. */
const JSON_PIECE =
  /^(?:[\s{}[\],:"]|\\[\\"/bfnrt]|\\u[\dA-F]{4}|true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$)*$/i;

function spelling({ text }: Edit, isKey: boolean, dialect: Dialect): string | undefined {
  if (startsString(text, 0) && isWholeLiteral(text)) return JSON.stringify(decodeString(text, 0, text.length));
  if (isKey && isPlainKey(text)) return `"${text}"`;
  if (/^\\(?:0|U\w{8})$/.test(text)) return JSON.stringify(decodeString(`"${text}"`, 0, text.length + 2)).slice(1, -1);
  const isCommentMark = dialect === "jsonc" && (text === "//" || text === " */");
  return isCommentMark || (text.length < 1000 && JSON_PIECE.test(text)) ? text : undefined;
}

/** The diagnostic with its fixes as JSON spells them, less those that it cannot. */
export function withJsonFixes(diagnostic: Diagnostic, dialect: Dialect): Diagnostic {
  const respelt = (fix: Fix): Fix[] => {
    const edits = fix.edits.flatMap((edit) => {
      const text = spelling(edit, diagnostic.code === "invalid-key", dialect);
      return text === undefined ? [] : [{ ...edit, text }];
    });
    return edits.length === fix.edits.length ? [{ ...fix, edits }] : [];
  };
  // Duper's own parser is not the one that will load the file.
  return { ...diagnostic, fixes: diagnostic.code === "not-portable" ? [] : (diagnostic.fixes ?? []).flatMap(respelt) };
}

/** Whether a part of a text is one JSON value, but for its comments. */
export function isJson(tree: Tree, { start, end }: Span): boolean {
  const blanks = commentsIn(tree, start, end).map((comment) => ({ ...comment, text: " " }));
  try {
    JSON.parse(applyEdits(tree.text, blanks, start, end).replace(/^\uFEFF/, ""));
    return true;
  } catch {
    return false;
  }
}

/** Whether a text is JSON or JSON Lines as it stands. */
export function isStrictJson(tree: Tree): boolean {
  const values = tree.root.children;
  return tree.comments.length === 0 && values.length > 0 && values.every((value) => isJson(tree, value));
}
