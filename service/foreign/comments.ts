// Gives each comment and blank line to its nearest value, by offsets alone: TOML's tables are not in source order.
import { matchEnd } from "../../core/match.js";
import { isLineBreak } from "../text/lines.js";
import type { Comment, Source } from "./source.js";
import { BLANK, holdsItems, type Value, type Values } from "./value.js";

interface Edge {
  offset: number;
  value: Value;
  isEnd: boolean;
  /** A root without brackets starts with its first item, which is what a comment just above is about. */
  startsRoot?: Value | undefined;
}

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t]*[\r\n]/;
const DOCUMENT_MARKER = /^---/m;

/** For the comments at the end of a container that has no closing bracket, which only its reader can tell. */
export function keepInside(value: Value, comments: Comment[]): void {
  for (const comment of comments) {
    value.inside ??= [];
    comment.home = value.inside;
  }
}

export function withComments(source: Source, roots: Value[]): Values {
  const { comments, positions, text } = source;
  const below: string[] = [];
  if (comments.length === 0 && !BLANK_LINE.test(text)) return { roots, below };
  let next = 0;
  let previous: Edge | undefined;
  /** The line on which the last value or comment was seen. */
  let line = -1;
  const blankAbove = (offset: number) => positions.lineAt(offset) > line && source.followsBlankLine(offset);

  function homeOf(comment: Comment, edge: Edge | undefined): string[] {
    const after = matchEnd(/[ \t]*/y, text, comment.end);
    const leads = edge && !edge.isEnd && !isLineBreak(text.charCodeAt(after)) && text[after] !== "/";
    const trails = previous?.isEnd && positions.lineAt(previous.offset - 1) === positions.lineAt(comment.start);
    if (previous && trails && !leads) return listOf(previous.value, "beside");
    if (!edge) return below;
    if (edge.isEnd) return listOf(edge.value, holdsItems(edge.value) ? "inside" : "beside");
    return listOf(edge.value, "above");
  }

  for (const edge of [...edgesOf(source, roots), undefined]) {
    for (let comment = comments[next]; comment && !(edge && edge.offset <= comment.start); comment = comments[++next]) {
      const home = comment.home ?? homeOf(comment, edge);
      if (blankAbove(comment.start) && home !== edge?.value.beside) home.push(BLANK);
      home.push(comment.text);
      line = positions.lineAt(comment.end);
      // What stands above YAML's `---` is about the whole document too.
      const gapEnd = Math.min(comments[next + 1]?.start ?? Infinity, edge?.offset ?? 0);
      const isAboveMarker = edge?.startsRoot && DOCUMENT_MARKER.test(text.slice(comment.end, gapEnd));
      if (isAboveMarker && home === edge.value.above) home.push(BLANK);
    }
    if (edge && !edge.isEnd && blankAbove(edge.offset)) listOf(edge.value, "above").push(BLANK);
    if (edge?.startsRoot) moveHeader(edge.value, edge.startsRoot);
    line = edge ? positions.lineAt(edge.isEnd ? edge.offset - 1 : edge.offset) : line;
    previous = edge;
  }
  return { roots, below };
}

function listOf(value: Value, place: "above" | "beside" | "inside"): string[] {
  value[place] ??= [];
  return value[place];
}

/** What a blank line sets off from the first item is about the whole file. */
function moveHeader(first: Value, root: Value): void {
  const header = first.above?.splice(0, first.above.lastIndexOf(BLANK) + 1);
  if (header?.length) root.above = header;
}

function edgesOf(source: Source, roots: Value[]): Edge[] {
  const edges: Edge[] = [];
  const visit = (value: Value, depth: number, startsRoot?: Value) => {
    if (holdsItems(value)) source.checkDepth(depth, value.start);
    const [first] = value.items;
    const isBareRoot = depth === 1 && value.open && first !== undefined;
    if (!isBareRoot) edges.push({ offset: value.start, value, isEnd: false, startsRoot });
    for (const item of value.items) visit(item, depth + 1, isBareRoot && item === first ? value : undefined);
    if (!value.open) edges.push({ offset: value.end, value, isEnd: true });
  };
  for (const root of roots) visit(root, 1);
  return edges.sort((a, b) => a.offset - b.offset);
}
