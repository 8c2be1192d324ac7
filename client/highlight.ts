// Colours for the Markdown preview. It asks for them synchronously, and has no TextMate engine, so the server and the
// grammar in syntaxes/ are both out of reach. This only tells tokens apart; a test holds it to the server's colours.

const QUOTED = String.raw`"(?:[^"\\]|\\[\s\S])*"|r(?<hashes>#*)"[\s\S]*?"\k<hashes>`;
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*[\s\S]*?(?:\*/|$))`,
    `(?<string>(?:b64|b)?(?:${QUOTED}))`,
    String.raw`(?<number>'[^']*'|[-+]?\d(?:[eE][-+]|[\w.])*)`,
    String.raw`(?<word>[A-Za-z_][\w-]*)`,
  ].join("|"),
  "g",
);
const NEXT_CHARACTER = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*(.?)/y;

/** A class of highlight.js, which the preview has styles for. */
function classOf({ groups = {}, index, input, 0: token }: RegExpExecArray): string | undefined {
  if (groups.comment) return "comment";
  if (groups.number) return "number";
  NEXT_CHARACTER.lastIndex = index + token.length;
  const next = NEXT_CHARACTER.exec(input)?.[1];
  if (next === ":") return "attr";
  if (groups.string) return "string";
  if (/^(?:true|false|null)$/.test(token)) return "literal";
  return next === "(" ? "type" : undefined;
}

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function highlight(code: string): string {
  let html = "";
  let offset = 0;
  for (const match of code.matchAll(TOKEN)) {
    const name = classOf(match);
    if (!name) continue;
    html += `${escaped(code.slice(offset, match.index))}<span class="hljs-${name}">${escaped(match[0])}</span>`;
    offset = match.index + match[0].length;
  }
  return html + escaped(code.slice(offset));
}
