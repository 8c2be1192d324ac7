import type { Span } from "../../core/diagnostic.js";
import type { Tree } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";

/** The comments that start in `[start, end)`. */
export function commentsIn({ comments }: Tree, start: number, end: number): Span[] {
  const before = (offset: number) => countWhile(comments, (comment) => comment.start < offset);
  return comments.slice(before(start), before(end));
}
