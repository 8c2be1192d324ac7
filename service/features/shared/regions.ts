import type { Span } from "../../../core/diagnostic.js";

const MARKER = /\/\/[ \t]*#(end)?region\b/y;

/** Whether a comment is `// #region` or `// #endregion`. */
export function regionMarker(text: string, comment: Span): "start" | "end" | undefined {
  MARKER.lastIndex = comment.start;
  const match = MARKER.exec(text);
  return match ? (match[1] ? "end" : "start") : undefined;
}
