// Builds values from js-yaml's events, which keep each scalar's spelling and place.
import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { nameInvisible } from "../text/character-names.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { keepInside } from "./comments.js";
import { identifierFor, mapOf, type Pair, warnOfKey } from "./mapping.js";
import { yaml } from "./parsers.js";
import type { Source } from "./source.js";
import { container, holdsItems, scalar, type Value } from "./value.js";
import { checkAliases } from "./yaml-aliases.js";
import { columnOf, commentsEnding } from "./yaml-comments.js";
import { refuseTemplate, refuseYaml } from "./yaml-errors.js";
import { eventsOf } from "./yaml-events.js";
import { impliedTag, readScalar, SCALAR_TAGS } from "./yaml-scalars.js";

const CLOSER = /#[^\r\n]*|[\]}]/g;
const DASH = /#[^\r\n]*|-/g;
const COLLECTION_TAGS = ["map", "seq", "set", "omap", "pairs"];

/** YAML 1.1 reads these as booleans. */
const OLD_BOOLEAN = /^(?:yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/;
/** Text that was copied from a web page has these where YAML needs a space. */
const FALSE_SPACE = /(?<=^-?|:)(?! )\p{Zs}/u;

export function readYaml(source: Source): Value[] {
  const events = eventsOf(source.text);
  if (!Array.isArray(events)) return refuseYaml(source, events);
  checkAliases(source, events);
  return new YamlReader(source, events).roots();
}

class YamlReader {
  readonly #yaml = yaml();
  /** Undefined for one whose value is still being read. */
  readonly #anchors = new Map<string, Value | undefined>();
  #next = 0;
  /** The text before this has been searched for comments. */
  #offset = 0;
  /** How many `<<` are around the value being read. Their maps dissolve, and so can hold no comment. */
  #merges = 0;

  constructor(
    private readonly source: Source,
    private readonly events: Event[],
  ) {}

  roots(): Value[] {
    const roots: Value[] = [];
    for (let event = this.events[0]; event?.type === this.#yaml.EVENT_ID.DOCUMENT; event = this.events[this.#next]) {
      this.#next++;
      this.#anchors.clear();
      const isEmpty = this.#isEmpty(this.events[this.#next]);
      const root = this.#value(1);
      if (event.directives.some((directive) => directive.kind === "yaml" && directive.version === "1.1"))
        this.source.warn(root, "This YAML 1.1 is read as 1.2, in which yes, no, on, off and 1_000 are strings.");
      if (!isEmpty) roots.push(root);
      this.#next++;
    }
    const end = this.source.text.length;
    this.#pass(end, end);
    const isNull = roots.length === 0 && (this.events.length > 0 || this.source.comments.length > 0);
    return isNull ? [scalar("null", { start: end, end }, "null")] : roots;
  }

  /** Whether nothing at all is written for a value, as after a last `---`. */
  #isEmpty(event: Event | undefined): boolean {
    return (
      event?.type === this.#yaml.EVENT_ID.SCALAR && Math.max(event.valueStart, event.tagStart, event.anchorStart) < 0
    );
  }

  /** Moves past a token. The events leave comments out, but between tokens a # can start nothing else. */
  #pass(start: number, end: number): void {
    const from = this.#offset;
    if (start < from) return;
    const gap = this.source.text.slice(from, start);
    if (gap.includes("#"))
      for (const { index, 0: comment } of gap.matchAll(/(?<!\S)#[^\r\n]*/g))
        this.source.comment(from + index, from + index + comment.length);
    this.#offset = end;
  }

  /** Moves past a closing bracket or a dash, which have no events either. The pattern matches comments too. */
  #passMark(marks: RegExp): void {
    marks.lastIndex = this.#offset;
    let mark = marks.exec(this.source.text);
    while (mark?.[0].startsWith("#")) mark = marks.exec(this.source.text);
    if (mark) this.#pass(mark.index, mark.index + 1);
  }

  #value(depth: number, isKey = false): Value {
    const { source } = this;
    const { ALIAS, SCALAR } = this.#yaml.EVENT_ID;
    const event = this.events[this.#next++] as AliasEvent | ScalarEvent | SequenceEvent | MappingEvent;
    const anchor = source.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === ALIAS) return this.#alias(anchor, { start: event.anchorStart - 1, end: event.anchorEnd }, depth);
    const tagSpan = { start: event.tagStart, end: event.tagEnd };
    for (const { start, end } of [tagSpan, { start: event.anchorStart, end: event.anchorEnd }].sort(byStart))
      this.#pass(start, end);
    if (anchor) this.#anchors.set(anchor, undefined);
    const written = source.text.slice(tagSpan.start, tagSpan.end);
    const tag = written.replace(/^!!(\w+)$|^!<tag:yaml\.org,2002:(\w+)>$/, "$1$2");
    const [own, others] = event.type === SCALAR ? [SCALAR_TAGS, COLLECTION_TAGS] : [COLLECTION_TAGS, SCALAR_TAGS];
    if (others.includes(tag)) source.fail(tagSpan, `This is not a valid !!${tag}.`);
    const value = event.type === SCALAR ? this.#scalar(event, tag, isKey) : this.#collection(event, depth);
    if (tag && tag !== "!" && !own.includes(tag)) {
      value.name = isKey || !source.keepsIdentifiers ? undefined : identifierFor(written.slice(1));
      const message = value.name
        ? `Duper has no tags, so ${excerpt(written)} becomes the identifier ${excerpt(value.name)}.`
        : `The tag ${excerpt(written)} is dropped.`;
      source.warn(tagSpan, message, { kind: value.name ? "tag" : "dropped tag" });
    }
    if (anchor && !this.#anchors.get(anchor)) this.#anchors.set(anchor, { ...value });
    return value;
  }

  #scalar(event: ScalarEvent, tag: string, isKey: boolean): Value {
    const { getScalarValue, SCALAR_STYLE } = this.#yaml;
    const { valueStart, valueEnd, style } = event;
    const quote = style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED ? 1 : 0;
    const start = valueStart < 0 ? this.#offset : valueStart - quote;
    if (valueStart >= 0) this.#pass(start, valueEnd + quote);
    const span = { start, end: this.#offset };
    const text = getScalarValue(this.source.text, event);
    const implied = style === SCALAR_STYLE.PLAIN && tag !== "!" ? impliedTag(text) : "str";
    // A key keeps its spelling: 1.10 and 007 are most likely names.
    if (isKey && !tag && implied !== "str" && text !== "") {
      warnOfKey(this.source, span, text);
      return scalar("string", span, text);
    }
    if (style === SCALAR_STYLE.PLAIN && !tag) this.#warnOfPlainText(span, text, isKey);
    return readScalar(this.source, span, text, SCALAR_TAGS.includes(tag) ? tag : implied);
  }

  #warnOfPlainText(span: Span, text: string, isKey: boolean): void {
    if (!isKey && OLD_BOOLEAN.test(text)) {
      const message = `In YAML 1.2, ${text} is a string, and it stays one. If it is meant as a boolean, write true or false.`;
      this.source.warn(span, message, { kind: "old boolean" });
    }
    const space = FALSE_SPACE.exec(text)?.[0];
    if (space) this.source.warn(span, `YAML takes ${nameInvisible(space)} for text, and not for a space.`);
  }

  #collection({ type, start, style }: SequenceEvent | MappingEvent, depth: number): Value {
    const { EVENT_ID, COLLECTION_STYLE } = this.#yaml;
    const isMap = type === EVENT_ID.MAPPING;
    this.source.checkDepth(depth, start);
    const open = style !== COLLECTION_STYLE.FLOW;
    // The single pair in [a: 1] has no braces of its own.
    const first = this.events[this.#next];
    const bracketed =
      !open && this.source.text[start] === (isMap ? "{" : "[") && !(first && "start" in first && first.start === start);
    this.#pass(start, start);
    const items: Value[] = [];
    while (this.events[this.#next]?.type !== EVENT_ID.POP) {
      if (open && !isMap) this.#passMark(DASH);
      const isKey = isMap && items.length % 2 === 0;
      // To YAML, `{{ name }}` is a map whose only key is a map.
      if (
        items.length === 1 &&
        bracketed &&
        this.source.text.startsWith("{{", start) &&
        this.#isEmpty(this.events[this.#next])
      )
        refuseTemplate(this.source, start);
      const merges = Number(isMap && !isKey && this.#isMerge(items.at(-1) as Value));
      this.#merges += merges;
      items.push(this.#value(depth + 1, isKey));
      this.#merges -= merges;
    }
    this.#next++;
    if (bracketed) this.#passMark(CLOSER);
    const span = { start, end: this.#offset };
    const value = isMap ? mapOf(this.source, span, this.#pairs(items)) : container("array", span, items);
    value.open = open;
    // Comments that are indented under `key: {}` show what it could hold.
    if (open || (items.length === 0 && this.#endsLine())) this.#takeComments(value, open);
    return value;
  }

  #endsLine(): boolean {
    return matchEnd(/[ \t]*(?:#|[\r\n])/y, this.source.text, this.#offset) >= 0;
  }

  #takeComments(value: Value, isBlock: boolean): void {
    const { text, comments } = this.source;
    if (this.#merges > 0) return;
    const firstOnLine = matchEnd(/[ -]*/y, text, lineStart(text, value.start));
    const column = isBlock ? columnOf(text, value.start) : columnOf(text, firstOnLine) + 1;
    const starts = commentsEnding({ column, isList: value.kind === "array" }, text, this.#offset);
    if (starts.length === 0) return;
    const end = lineEnd(text, starts.at(-1) as number);
    this.#pass(end, end);
    keepInside(value, comments.slice(-starts.length));
  }

  #isMerge({ text, start, end }: Value): boolean {
    return text === "<<" && this.source.text.slice(start, end) === text;
  }

  /** With the entries of each `<<` in its place, less those that the map or an earlier `<<` has. */
  #pairs(items: Value[]): Pair[] {
    const pairs = items.flatMap((key, at) => (at % 2 ? [] : [[key, items[at + 1]] as Pair]));
    if (!pairs.some(([key]) => this.#isMerge(key))) return pairs;
    const taken = new Set(pairs.map(([key]) => key.text));
    return pairs.flatMap(([key, value]) => {
      if (!this.#isMerge(key)) return [[key, value]];
      const maps = value.kind === "array" ? value.items : [value];
      if (maps.some(({ kind }) => kind !== "object")) this.source.fail(value, "<< takes a map, or a list of maps.");
      return maps
        .flatMap((map) => map.items)
        .filter(({ key = "" }) => !taken.has(key) && taken.add(key))
        .map((item): Pair => [scalar("string", item, item.key ?? ""), { ...item, key: undefined }]);
    });
  }

  #alias(anchor: string, span: Span, depth: number): Value {
    const { source } = this;
    this.#pass(span.start, span.end);
    const target = this.#anchors.get(anchor);
    if (!target && this.#anchors.has(anchor))
      source.fail(span, "This alias is inside its own anchor, and Duper cannot hold a cycle.", "not-convertible");
    if (!target)
      return source.fail(span, `There is no anchor &${excerpt(anchor)} above this alias. If this is text, quote it.`);
    const copy = (value: Value, level: number): Value => {
      if (holdsItems(value)) source.checkDepth(level, span.start);
      const items = value.items.map((item) => copy(item, level + 1));
      return { ...value, ...span, items, inside: undefined, open: false, tall: source.isTall(value) };
    };
    return copy(target, depth);
  }
}

const byStart = (a: Span, b: Span) => a.start - b.start;
