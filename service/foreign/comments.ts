// Gives each comment and blank line to its nearest value, by offsets alone: TOML's tables are not in source order.
import { matchEnd } from "../../core/match.js";
import { isLineBreak } from "../text/lines.js";
import type { Comment, Source } from "./source.js";
import { BLANK, holdsItems, type Value, type Values } from "./value.js";

/** Where a value starts or ends. */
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
  const lineOf = ({ offset, isEnd }: Edge) => positions.lineAt(isEnd ? offset - 1 : offset);

  function homeOf(comment: Comment, edge: Edge | undefined): string[] {
    const after = matchEnd(/[ \t]*/y, text, comment.end);
    const hasCodeAfter = !isLineBreak(text.charCodeAt(after)) && text[after] !== "/";
    const leads = edge && !edge.isEnd && hasCodeAfter;
    const trails = previous?.isEnd && lineOf(previous) === positions.lineAt(comment.start);
    if (previous && trails && !leads) return listOf(previous.value, "beside");
    if (!edge) return below;
    if (edge.isEnd) return listOf(edge.value, holdsItems(edge.value) ? "inside" : "beside");
    return listOf(edge.value, "above");
  }

  /** Places the comments that are left before an edge, or with no edge, all of them. */
  function placeCommentsBefore(edge: Edge | undefined): void {
    const limit = edge?.offset ?? Infinity;
    for (let comment = comments[next]; comment && comment.start < limit; comment = comments[++next]) {
      const home = comment.home ?? homeOf(comment, edge);
      if (blankAbove(comment.start) && home !== edge?.value.beside) home.push(BLANK);
      home.push(comment.text);
      line = positions.lineAt(comment.end);
      if (!edge?.startsRoot || home !== edge.value.above) continue;
      // What stands above YAML's `---` is about the whole document too.
      const gapEnd = Math.min(comments[next + 1]?.start ?? limit, limit);
      if (DOCUMENT_MARKER.test(text.slice(comment.end, gapEnd))) home.push(BLANK);
    }
  }

  for (const edge of edgesOf(source, roots)) {
    placeCommentsBefore(edge);
    if (!edge.isEnd && blankAbove(edge.offset)) listOf(edge.value, "above").push(BLANK);
    if (edge.startsRoot) moveHeader(edge.value, edge.startsRoot);
    line = lineOf(edge);
    previous = edge;
  }
  placeCommentsBefore(undefined);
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
