// The checks on an object's pairs: each needs a key, a colon and a value.
import * as messages from "./messages.js";
import { firstToken, isBare, isDelimited, isKeyless, type Siblings, spanning } from "./siblings.js";
import { colonSpan, type Key, type Node } from "./tree.js";

/** So many bare words before a colon are still taken for one key. */
const LONGEST_SPACED_KEY = 10;
/** What is typed in a colon's place: `a = 1`, `a; 1` and `a, 1`. */
const FALSE_COLONS = "=;,";
const SIMPLE_NAME = /^[a-z_]\w*$/i;

/** Takes the next pair, with any siblings that are the rest of it. */
export function checkEntry(siblings: Siblings): Node {
  const { text, report } = siblings.context;
  let entry = takeSpacedKey(siblings) ?? siblings.take();
  const key = entry.key as Key;
  if (entry.kind === "missing") entry = withLostValue(siblings, entry) ?? entry;
  const hasColon = entry.colon >= 0;
  checkKey(siblings, key, hasColon);
  if (hasColon && FALSE_COLONS.includes(text.charAt(entry.colon)))
    report(messages.notAColon(text, colonSpan(text, entry.colon)));
  const isIncomplete = !hasColon || entry.kind === "missing";
  if (isIncomplete && key.kind !== "broken") reportIncomplete(siblings, entry, key);
  return siblings.separate(siblings.withBareText(entry));
}

/** The grammar lets a key be left out, as in `{: 1}`, or be any value, as in `{[1]: 2}`. */
function checkKey({ context }: Siblings, key: Key, hasColon: boolean): void {
  const { text, report, valuesAsKeys } = context;
  if (key.start === key.end) {
    report(messages.missingKey(colonSpan(text, key.start)));
    return;
  }
  const value = valuesAsKeys.get(key);
  if (!value || value.kind === "broken") return;
  if (hasColon) report(messages.valueAsKey(text, value));
  else if (isDelimited(value)) report(messages.missingKey(firstToken(value)));
}

/** In `first name: 1`, the words before the colon are one key, though the grammar has made several pairs of them. */
function takeSpacedKey(siblings: Siblings): Node | undefined {
  const pairs = pairsOfSpacedKey(siblings);
  if (!pairs) return undefined;
  const [first, last] = [pairs[0], pairs.at(-1)] as [Node, Node];
  const hasBrokenPart = (pair: Node) =>
    siblings.lead(pair).kind === "broken" || (pair !== last && pair.kind === "broken");
  const isReported = pairs.some(hasBrokenPart);
  for (const _ of pairs) siblings.take();
  last.key = { kind: "broken", start: (first.key as Key).start, end: siblings.lead(last).end };
  if (!isReported) siblings.context.report(messages.spacedKey(siblings.context.text, last.key));
  return last;
}

/** The next pairs, if they are bare words on one line, and only the last of several has a colon. */
function pairsOfSpacedKey(siblings: Siblings): Node[] | undefined {
  const pairs: Node[] = [];
  for (let pair = siblings.peek() as Node; pairs.length <= LONGEST_SPACED_KEY; ) {
    const lead = siblings.lead(pair);
    // After a quoted key, only text that is reported already may stand before the colon.
    const isQuotedStart = pairs.length === 0 && lead.kind === "string" && siblings.peek(1)?.key?.kind === "broken";
    if (isKeyless(pair) || !(isBare(lead) || isQuotedStart)) return undefined;
    pairs.push(pair);
    if (pair.colon >= 0) return pairs.length > 1 ? pairs : undefined;
    const next = siblings.peek(pairs.length);
    const isOnlyWords = pair.kind === "missing" || (isBare(pair) && siblings.onSameLine(lead.end, pair.start));
    if (!isOnlyWords || !siblings.adjoins(pair, next)) return undefined;
    pair = next;
  }
  return undefined;
}

/** A comma or a colon too many makes the grammar read a pair's value as the next pair. This joins the two again. */
function withLostValue(siblings: Siblings, entry: Node): Node | undefined {
  const next = siblings.peek();
  if (!next?.key) return undefined;
  return isKeyless(next) ? withValueAfterColon(siblings, entry, next) : withValueReadAsKey(siblings, entry, next);
}

/** In `a,: 1` and `a:: 1`, the next pair starts with a colon. */
function withValueAfterColon(siblings: Siblings, entry: Node, next: Node): Node | undefined {
  const { text, report } = siblings.context;
  const hasCommaBeforeColon = entry.colon < 0 && text[entry.comma] === ",";
  if (hasCommaBeforeColon) {
    reportStrayComma(siblings, entry);
    return { ...siblings.take(), key: entry.key };
  }
  if (entry.comma >= 0) return undefined;
  report(messages.doubledColon(text, colonSpan(text, next.colon)));
  let last = siblings.take();
  while (last.kind === "missing" && last.comma < 0 && isKeyless(siblings.peek())) last = siblings.take();
  return spanning(last, entry, last);
}

/** In `a: 1:`, `a, 1` and `a:, 1`, the next pair is nothing but the value. */
function withValueReadAsKey(siblings: Siblings, entry: Node, next: Node): Node | undefined {
  const { text, report } = siblings.context;
  const value = siblings.lead(next);
  if (next.kind !== "missing" || !siblings.onSameLine(Math.max(entry.end, entry.comma), value.start)) return undefined;
  const endsEntry = next.comma >= 0 || !siblings.peek(1);
  const isLiteral = value.open < 0 && isDelimited(value) && endsEntry;
  const [hasColon, hasComma, hasSecondColon] = [entry.colon >= 0, entry.comma >= 0, next.colon >= 0];

  const hasColonAfterValue = hasColon && !hasComma && hasSecondColon && isLiteral;
  const hasCommaForColon = !hasColon && hasComma && !hasSecondColon && isLiteral && entry.key?.kind !== "broken";
  const hasCommaAfterColon = hasColon && text[entry.comma] === "," && !hasSecondColon && (isLiteral || value.open >= 0);

  if (hasColonAfterValue) report(messages.unexpected(text, colonSpan(text, next.colon), "a comma or }"));
  // `checkEntry` reports it, as it does any other false colon.
  else if (hasCommaForColon) entry.colon = entry.comma;
  else if (hasCommaAfterColon) reportStrayComma(siblings, entry);
  else return undefined;
  return spanning(value, entry, siblings.take());
}

function reportStrayComma({ context: { text, report } }: Siblings, entry: Node): void {
  report(messages.extraCommas(text, [messages.commaSpan(entry)], "entry", "object"));
}

function reportIncomplete(siblings: Siblings, entry: Node, key: Key): void {
  const { text, report } = siblings.context;
  const { colon, comma, kind } = entry;
  const entryFollows = comma < 0 && siblings.peek() !== undefined;
  if (colon >= 0) {
    report(messages.missingValue(text, key, colonSpan(text, colon), entryFollows));
    return;
  }
  // At the end of an object that is never closed, the key may be all that has been typed so far.
  const isFinished = comma >= 0 || entryFollows || siblings.parent.closed;
  if (kind === "missing" && isFinished) report(messages.loneKey(text, key));
  if (kind !== "missing" && kind !== "broken") report(messages.missingColon(text, key));
  // What has no colon may not be meant as a key, so its spelling gets no diagnostic of its own.
  if (key.kind === "plain" && !SIMPLE_NAME.test(text.slice(key.start, key.end))) key.kind = "broken";
}
