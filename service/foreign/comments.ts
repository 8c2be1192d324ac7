// Gives each comment to its nearest value, by offsets alone: TOML's tables are not in source order.

import { matchEnd } from "../../core/match.js";
import { isLineBreak } from "../text/lines.js";
import type { Source } from "./source.js";
import { holdsItems, type Value, type Values } from "./value.js";

interface Edge {
  offset: number;
  value: Value;
  isEnd: boolean;
}

export function withComments(source: Source, roots: Value[]): Values {
  const { comments, positions, text } = source;
  const below: string[] = [];
  if (comments.length === 0) return { roots, below };
  let next = 0;
  let previous: Edge | undefined;
  for (const edge of [...edgesOf(source, roots), undefined]) {
    for (let comment = comments[next]; comment && !(edge && edge.offset <= comment.start); comment = comments[++next]) {
      const after = matchEnd(/[ \t]*/y, text, comment.end);
      const leads = edge && !edge.isEnd && !isLineBreak(text.charCodeAt(after)) && text[after] !== "/";
      const trails = previous?.isEnd && positions.lineAt(previous.offset - 1) === positions.lineAt(comment.start);
      if (previous && trails && !leads) add(previous.value, "beside", comment.text);
      else if (!edge) below.push(comment.text);
      else add(edge.value, !edge.isEnd ? "above" : holdsItems(edge.value) ? "inside" : "beside", comment.text);
    }
    previous = edge;
  }
  return { roots, below };
}

function add(value: Value, place: "above" | "beside" | "inside", comment: string): void {
  value[place] ??= [];
  value[place].push(comment);
}

function edgesOf(source: Source, roots: Value[]): Edge[] {
  const edges: Edge[] = [];
  const visit = (value: Value, depth: number) => {
    if (holdsItems(value)) source.checkDepth(depth, value.start);
    // A root without brackets starts with its first item, which is what a comment there is about.
    if (!value.open || depth > 1 || value.start !== value.items[0]?.start)
      edges.push({ offset: value.start, value, isEnd: false });
    for (const item of value.items) visit(item, depth + 1);
    if (!value.open) edges.push({ offset: value.end, value, isEnd: true });
  };
  for (const root of roots) visit(root, 1);
  return edges.sort((a, b) => a.offset - b.offset);
}
