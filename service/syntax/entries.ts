// The checks on an object's pairs: each needs a key, a colon and a value.
import * as messages from "./messages.js";
import { firstToken, isBare, isDelimited, isKeyless, type Siblings, spanning } from "./siblings.js";
import { colonSpan, type Key, type Node } from "./tree.js";

/** So many bare words before a colon are still taken for one key. */
const LONGEST_SPACED_KEY = 10;

/** Takes the next pair, with any siblings that are the rest of it. */
export function checkEntry(siblings: Siblings): Node {
  const { text, report } = siblings.context;
  let entry = withSpacedKey(siblings) ?? siblings.take();
  const key = entry.key as Key;
  if (entry.kind === "missing") entry = withStrayPunctuation(siblings, entry);
  const asValue = siblings.context.valuesAsKeys.get(key);
  const { colon } = entry;
  if (key.start === key.end) report(messages.missingKey(colonSpan(text, key.start)));
  else if (asValue && asValue.kind !== "broken") {
    if (colon >= 0) report(messages.valueAsKey(text, asValue));
    else if (isDelimited(asValue)) report(messages.missingKey(firstToken(asValue)));
  }
  if (colon >= 0 && "=;,".includes(text.charAt(colon))) report(messages.notAColon(text, colonSpan(text, colon)));
  if (key.kind !== "broken" && (colon < 0 || entry.kind === "missing")) reportIncomplete(siblings, entry, key);
  return siblings.separate(siblings.withBareText(entry));
}

/** In `first name: 1`, the words before the colon are one key. */
function withSpacedKey(siblings: Siblings): Node | undefined {
  const first = siblings.peek() as Node;
  let reported = false;
  for (let count = 0, last = first; count <= LONGEST_SPACED_KEY; count++) {
    const lead = siblings.lead(last);
    reported ||= lead.kind === "broken";
    // After a quoted key, only text that is reported already may stand before the colon.
    const fits = isBare(lead) || (count === 0 && lead.kind === "string" && siblings.peek(1)?.key?.kind === "broken");
    if (!fits || isKeyless(last)) return undefined;
    if (last.colon >= 0) {
      if (count === 0) return undefined;
      for (let taken = 0; taken <= count; taken++) siblings.take();
      last.key = { kind: "broken", start: (first.key as Key).start, end: lead.end };
      if (!reported) siblings.context.report(messages.spacedKey(siblings.context.text, last.key));
      return last;
    }
    reported ||= last.kind === "broken";
    const next = siblings.peek(count + 1);
    const isWords = last.kind === "missing" || (isBare(last) && siblings.onSameLine(lead.end, last.start));
    if (!isWords || !siblings.adjoins(last, next)) return undefined;
    last = next;
  }
  return undefined;
}

/** A pair lacks its value when a comma or colon too many has cut that off: `a,: 1`, `a:, 1`, `a, 1`, `a:: 1`, `a: 1:`. */
function withStrayPunctuation(siblings: Siblings, entry: Node): Node {
  const { text, report } = siblings.context;
  const next = siblings.peek();
  if (!next?.key) return entry;
  const strayComma = () => report(messages.extraCommas(text, [messages.commaSpan(entry)], "entry", "object"));
  if (isKeyless(next)) {
    if (entry.colon < 0 && text[entry.comma] === ",") {
      strayComma();
      return { ...siblings.take(), key: entry.key };
    }
    if (entry.comma >= 0) return entry;
    report(messages.doubledColon(text, colonSpan(text, next.colon)));
    let last = siblings.take();
    while (last.kind === "missing" && last.comma < 0 && isKeyless(siblings.peek())) last = siblings.take();
    return spanning(last, entry, last);
  }
  const value = siblings.lead(next);
  const isLiteral = value.open < 0 && isDelimited(value) && (next.comma >= 0 || !siblings.peek(1));
  if (next.kind !== "missing" || !siblings.onSameLine(Math.max(entry.end, entry.comma), value.start)) return entry;
  if (entry.comma < 0) {
    if (entry.colon < 0 || next.colon < 0 || !isLiteral) return entry;
    report(messages.unexpected(text, colonSpan(text, next.colon), "a comma or }"));
  } else if (next.colon >= 0) return entry;
  else if (entry.colon < 0) {
    if (!isLiteral || entry.key?.kind === "broken") return entry;
    entry.colon = entry.comma;
  } else if (text[entry.comma] === "," && (isLiteral || value.open >= 0)) strayComma();
  else return entry;
  return spanning(value, entry, siblings.take());
}

function reportIncomplete(siblings: Siblings, entry: Node, key: Key): void {
  const { text, report } = siblings.context;
  const { colon, comma, kind } = entry;
  const entryFollows = comma < 0 && siblings.peek() !== undefined;
  if (colon >= 0) report(messages.missingValue(text, key, colonSpan(text, colon), entryFollows));
  else if (kind !== "missing") {
    if (kind !== "broken") report(messages.missingColon(text, key));
  } else if (comma >= 0 || entryFollows || siblings.parent.closed) report(messages.loneKey(text, key));
  // What stands alone may not be meant as a key, so its spelling gets no diagnostic of its own.
  if (colon < 0 && key.kind === "plain" && !/^[a-z_]\w*$/i.test(text.slice(key.start, key.end))) key.kind = "broken";
}
