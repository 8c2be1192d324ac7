import { MarkupKind } from "vscode-languageserver-types";
import type { Span } from "../../../core/diagnostic.js";
import { excerpt } from "../../../core/excerpt.js";
import { floatValue, integerValue, numberKind, RADIXES } from "../../../core/numbers.js";
import { bodyOf } from "../../../core/quotes.js";
import { decodeString } from "../../../core/strings.js";
import { bestType, fitsType, isTemporalType, temporalSpan } from "../../../core/temporal/types.js";
import type { Description as SchemaDescription } from "../../schema/assistance/descriptions.js";
import { type Node, nameOf, nameSpan, nodesAt, type Tree, unwrap } from "../../syntax/tree.js";
import { preview } from "../../text/preview.js";
import { paragraphsOf } from "../shared/description.js";
import { type Feature, readHandler } from "../shared/feature.js";
import { validBytes } from "../shared/literals.js";
import { counted, type Markup, markupFor } from "../shared/markup.js";
import { pathAt } from "../shared/path.js";
import { describeBytes } from "./bytes.js";
import { describeTemporal, describeType } from "./temporal.js";

export const hoverFeature: Feature = {
  capabilities: () => ({ hoverProvider: true }),
  handlers: [
    readHandler(
      "textDocument/hover",
      async ({ position }, { analysis, client, schema, run }) => {
        const kind = client.textDocument?.hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText;
        const offset = analysis.positions.offsetAt(position);
        const documentation = schema && (await run(schema.describeAt(analysis, offset)));
        const found = hover(analysis, offset, { markdown: kind === MarkupKind.Markdown, documentation });
        return found
          ? { range: analysis.positions.rangeOf(found.span), contents: { kind, value: found.contents } }
          : null;
      },
      { needsSchema: true, inFences: true },
    ),
  ],
};

export interface HoverOptions {
  markdown: boolean;
  /** The reader's zone. By default, the system's. */
  timeZone?: string;
  /** What the file's schema says of the value. */
  documentation?: SchemaDescription | undefined;
}

/** Nobody reads more digits than this, and converting a million takes long. */
const LONGEST_CONVERTED = 400;
const BASE_NAMES: Record<string, string> = { x: "Hexadecimal", o: "Octal", b: "Binary" };

/** A value's kind, then paragraphs on what its text does not show. */
type Description = [kind: string, ...paragraphs: string[]];

function describeInteger(token: string, markup: Markup): string {
  if (token.length > LONGEST_CONVERTED) return counted(token.replace(/^0[xob]|[_+-]/g, "").length, "digit");
  const value = integerValue(token);
  const [sign, size] = value < 0n ? ["-", -value] : ["", value];
  const others = Object.entries(RADIXES)
    .filter(([letter]) => letter !== token[1])
    .map(
      ([letter, radix]) =>
        `${BASE_NAMES[letter]}: ${markup.code(`${sign}0${letter}${size.toString(radix).toUpperCase()}`)}`,
    );
  return markup.lines(RADIXES[token.charAt(1)] ? [`Decimal: ${markup.code(String(value))}`, ...others] : others);
}

function describeNumber(token: string, markup: Markup): Description {
  const kind = numberKind(token);
  if (kind === "invalid") return ["Invalid number"];
  if (kind === "integer") return ["Integer", describeInteger(token, markup)];
  const double = String(floatValue(token));
  const mayDiffer = /e/i.test(token) || token.length > 16;
  return mayDiffer && double !== token ? ["Float", `As a double: ${markup.code(double)}`] : ["Float"];
}

function describeString(text: string, { start, end }: Span, markup: Markup): Description {
  const value = decodeString(text, start, end);
  const body = bodyOf(text, start, end);
  let characters = 0;
  for (const _ of value) characters++;
  const isEscaped = value.length !== body.end - body.start;
  return ["String", counted(characters, "character"), isEscaped ? markup.block(preview(value)) : ""];
}

function describeValue(text: string, node: Node, name: string, markup: Markup, timeZone?: string): Description {
  const { kind, start, end, children } = node;
  switch (kind) {
    case "object":
      return ["Object", counted(children.length, "entry", "entries")];
    case "array":
    case "tuple":
      return [kind === "array" ? "Array" : "Tuple", counted(children.length, "element")];
    case "string":
      return describeString(text, node, markup);
    case "number":
      return describeNumber(text.slice(start, end), markup);
    case "bytes": {
      const bytes = validBytes(text, node);
      return bytes ? ["Bytes", ...describeBytes(bytes, markup)] : ["Invalid bytes"];
    }
    case "temporal": {
      const span = temporalSpan(text, start, end);
      const value = text.slice(span.start, span.end);
      const type = isTemporalType(name) && fitsType(value, name) ? name : bestType(value);
      return type ? [type, describeTemporal(value, type, markup, timeZone)] : ["Invalid Temporal value"];
    }
    case "boolean":
      return ["Boolean"];
    case "null":
      return ["Null"];
    case "missing":
    case "identified":
      return ["No value"];
    default:
      return ["Invalid value"];
  }
}

/** The key, identifier, scalar or bracket at the offset. The space between a container's elements is none. */
function spanAt(node: Node, offset: number): Span | undefined {
  const touches = ({ start, end }: Span) => start <= offset && offset <= end && start < end;
  const own = node.kind === "identified" ? nameSpan(node) : node;
  if (node.key && touches(node.key) && offset !== node.start) return node.key;
  if (node.kind === "identified" || node.open < 0) return touches(own) ? own : undefined;
  return offset === node.open || (node.closed && offset >= node.end - 1) ? node : undefined;
}

export function hover(tree: Tree, offset: number, options: HoverOptions): { span: Span; contents: string } | undefined {
  const { text } = tree;
  const [parent, node] = nodesAt(tree.root, offset).slice(-2);
  const span = node && spanAt(node, offset);
  if (!span) return undefined;

  const markup = markupFor(options.markdown);
  const identified = [node, parent].find((candidate) => candidate?.kind === "identified");
  const name = identified ? nameOf(text, identified) : "";
  const [kind, ...details] = describeValue(text, unwrap(node), name, markup, options.timeZone);
  const identifier = name && name !== kind ? `, identified as ${markup.code(excerpt(name, 100))}` : "";
  const isOnType = identified?.start === span.start && isTemporalType(name);
  const paragraphs = [
    markup.code(excerpt(pathAt(tree, offset), 300)),
    ...(options.documentation ? paragraphsOf(options.documentation, markup) : []),
    markup.strong(kind) + identifier,
    ...details,
    isOnType ? describeType(name, markup) : "",
  ];
  return { span: { start: span.start, end: span.end }, contents: paragraphs.filter(Boolean).join("\n\n") };
}
