// LSP positions, worked out apart from the server's own code.
function lineStarts(text) {
  return [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map((match) => match.index + match[0].length)];
}

export function positionAt(text, offset) {
  const starts = lineStarts(text);
  const line = starts.findLastIndex((start) => start <= offset);
  return { line, character: offset - starts[line] };
}

export function rangeAt(text, start, end = start) {
  return { start: positionAt(text, start), end: positionAt(text, end) };
}

/** Makes a function from a range to offsets, which throws on a range that is not inside the text. */
export function offsetsIn(text) {
  const starts = lineStarts(text);
  const offset = ({ line, character }) => {
    const at = starts[line] + character;
    const inside =
      character >= 0 && at <= (starts[line + 1] ?? text.length + 1) - 1 && text.slice(at - 1, at + 1) !== "\r\n";
    if (!inside) throw new Error(`${line}:${character} is outside ${JSON.stringify(text.slice(0, 300))}`);
    return at;
  };
  return (range) => {
    const [start, end] = [offset(range.start), offset(range.end)];
    if (start > end) throw new Error(`A range runs backwards in ${JSON.stringify(text.slice(0, 300))}`);
    return [start, end];
  };
}

export function textIn(text, range) {
  return text.slice(...offsetsIn(text)(range));
}

export function applyTextEdits(text, edits) {
  const offsets = offsetsIn(text);
  const located = edits.map(({ range, newText }) => [...offsets(range), newText]).sort((a, b) => a[0] - b[0]);
  let result = "";
  let at = 0;
  for (const [start, end, newText] of located) {
    if (start < at) throw new Error(`Edits overlap in ${JSON.stringify(text.slice(0, 300))}`);
    result += text.slice(at, start) + newText;
    at = end;
  }
  return result + text.slice(at);
}

/** Takes the cursor, written `‸`, out of a sample. Two of them mark a selection. */
export function marked(sample) {
  const text = sample.replaceAll("‸", "");
  const start = sample.indexOf("‸");
  const end = sample.lastIndexOf("‸") > start ? sample.lastIndexOf("‸") - 1 : start;
  return { text, position: positionAt(text, start), range: rangeAt(text, start, end) };
}

export const fence = (text, info = "duper") => `\`\`\`${info}\n${text}\n\`\`\`\n`;
