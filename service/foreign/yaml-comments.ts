// Which of the comments after a YAML block are its own. Uncommented, they would add to it, and not to what follows.
import { matchEnd } from "../../core/match.js";
import { lineEnd, lineStart } from "../text/lines.js";

const BLANKS_AND_COMMENTS = /(?:\s+|#[^\r\n]*)/y;
const COMMENTED_ITEM = /^#( *)(?:(-)(?: |$)|[^\s:#][^\s:]*:(?: |$))/;

export interface Block {
  /** Of its keys or its dashes. */
  column: number;
  isList: boolean;
}

/** The offsets at which those comments start. `from` is where the block's last value, or an earlier answer, ends. */
export function commentsEnding({ column, isList }: Block, text: string, from: number): number[] {
  // A block scalar ends at the start of a line.
  let at = /[\r\n]/.test(text.charAt(from - 1)) ? from : lineEnd(text, from);
  const following = followingColumn(text, at);
  const starts: number[] = [];
  for (;;) {
    const start = matchEnd(/\s*/y, text, at);
    if (text[start] !== "#") return starts;
    at = lineEnd(text, start);
    const [, spaces = "", dash] = COMMENTED_ITEM.exec(text.slice(start, at)) ?? [];
    // Editors often put the # in the margin, and leave the indentation after it.
    const own = columnOf(text, start) + (spaces.length > 1 ? spaces.length : 0);
    // A list need not be indented under its key.
    const continuesList = isList && own === following && dash !== undefined;
    if (own < column || (own <= following && !continuesList)) return starts;
    starts.push(start);
  }
}

export const columnOf = (text: string, offset: number) => offset - lineStart(text, offset);

/** Of the next line that holds more than a comment. -1 at the end of a document. */
function followingColumn(text: string, from: number): number {
  let at = from;
  for (let end = at; end >= 0; end = matchEnd(BLANKS_AND_COMMENTS, text, at)) at = end;
  const column = columnOf(text, at);
  const endsDocument = at === text.length || (column === 0 && matchEnd(/(?:---|\.\.\.)(?!\S)/y, text, at) >= 0);
  return endsDocument ? -1 : column;
}
