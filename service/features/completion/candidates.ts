// What may be written in each kind of slot: the schema's suggestions first, then the file's own.
import { CompletionItemKind } from "vscode-languageserver-types";
import { quoteString, spellKey } from "../../../core/strings.js";
import { currentValues } from "../../../core/temporal/now.js";
import { fitsType, isTemporalType, type TemporalType } from "../../../core/temporal/types.js";
import type { Analysis } from "../../analysis/document.js";
import type { Steps } from "../../budget/steps.js";
import { isList, keyText, type Node, nameOf } from "../../syntax/tree.js";
import { escapeSnippet } from "../../text/snippets.js";
import { isWithinEdits } from "../../text/spelling.js";
import { identifiersUsed, keywords, NEARBY, NEARBY_UNDER_SCHEMA, siblingKeys, temporalTypes } from "./from-file.js";
import type { SchemaAdvisor } from "./from-schema.js";
import { siblingValues } from "./sibling-values.js";
import { nextSignificant, type Slot } from "./slot.js";
import { type Candidate, literally, type Template, type ValueSuggestion } from "./suggestion.js";
import { restOfToken } from "./token.js";

export interface Request {
  analysis: Analysis;
  slot: Slot;
  cursor: number;
  /** The slot's text, as the editor has it. */
  token: string;
  advisor: SchemaAdvisor;
}

export function* candidatesFor(request: Request): Steps<Candidate[]> {
  const ofKind = { key: keyCandidates, name: nameCandidates, wrapper: wrapperCandidates, value: valueCandidates };
  const distinct = new Map<string, Candidate>();
  for (const one of yield* ofKind[request.slot.kind](request))
    if (!distinct.has(one.label)) distinct.set(one.label, one);
  return [...distinct.values()];
}

const reachBeside = (fromSchema: unknown[]) => (fromSchema.length > 0 ? NEARBY_UNDER_SCHEMA : NEARBY);

const as =
  (role: Candidate["role"]) =>
  (suggestion: ValueSuggestion): Candidate => ({ typed: suggestion.label, ...suggestion, role });

function* keyCandidates(request: Request): Steps<Candidate[]> {
  const { analysis, slot, token, advisor } = request;
  const { text } = analysis;
  const { span, path } = slot;
  const quoted = token.startsWith('"');
  const roleOf = keyRoles(request);
  const fromSchema = yield* advisor.keys();
  const named = new Set(fromSchema.map(({ name }) => name));
  const own = siblingKeys(analysis, slot, reachBeside(fromSchema)).filter(({ name }) => !named.has(name));
  const absent = new Set([...named, ...own.map(({ name }) => name)]);
  for (const { key } of absent.size > 0 ? (path.at(-1) as Node).children : [])
    if (key && key.start !== span.start) absent.delete(keyText(text, key));
  return [...fromSchema, ...(yield* advisor.allowedKeys(own))].flatMap((suggestion) => {
    const {
      name,
      spelling,
      value: [before, selected, after],
      snippet,
      detail,
      description,
    } = suggestion;
    const role = absent.has(name) && roleOf(name);
    if (!role) return [];
    const key = quoted || analysis.dialect !== "duper" ? quoteString(name) : (spelling ?? spellKey(name));
    const value: Template = role === "token" ? literally(key) : [`${key}: ${before}`, selected, after];
    return {
      label: name || key,
      kind: CompletionItemKind.Property,
      role,
      typed: quoted ? key : name || key,
      value,
      snippet: snippet && `${escapeSnippet(key)}: ${snippet}`,
      detail,
      description,
    };
  });
}

/** Text after the cursor is another entry's key, as in `tim|replicas`, unless the whole is nearly the key on offer. */
function keyRoles({ analysis, slot, cursor, token }: Request): (name: string) => Candidate["role"] | undefined {
  const { span } = slot;
  const hasColon = nextSignificant(analysis, span.end) === ":";
  const { rest, quote } = restOfToken(token, { start: 0, end: token.length }, cursor - span.start);
  if (rest === "") return () => (hasColon ? "token" : "element");
  const written = token.slice(quote.length, cursor - span.start);
  const isPlainOrQuoted = !/^\w+#*"/.test(token);
  const other = written === "" ? token.replace(/^"|"$/g, "") : rest;
  return (name) => {
    const typos = Math.min(2, Math.floor(name.length / 4));
    const isMeant = written !== "" && (name.startsWith(written + rest) || isWithinEdits(written + rest, name, typos));
    if (name === other || !(isPlainOrQuoted || cursor === span.start)) return undefined;
    return isMeant ? "token" : "before";
  };
}

function* identifiers({ analysis, slot, advisor }: Request, temporal: ValueSuggestion[]): Steps<ValueSuggestion[]> {
  const { names, isClosed } = yield* advisor.identifiers();
  // Any name may stand on the value that is there, but that of a Temporal type makes it a string.
  const own = isClosed ? [] : [...temporal, ...identifiersUsed(analysis, slot.element)];
  const offered = [...(yield* advisor.types()), ...own];
  const byLabel = new Map(offered.toReversed().map((one) => [one.label, one]));
  const asked = names.map((label) => byLabel.get(label) ?? { label, description: undefined });
  return [...asked, ...offered].map(({ label, description }) => ({
    label,
    description,
    kind: CompletionItemKind.Class,
    value: literally(label),
  }));
}

function* nameCandidates(request: Request): Steps<Candidate[]> {
  return (yield* identifiers(request, yield* request.advisor.temporalTypes())).map(as("token"));
}

/** In front of a value: the identifiers that may go around it, and in a list, the values that may go before it. */
function* wrapperCandidates(request: Request): Steps<Candidate[]> {
  const { analysis, slot } = request;
  const { kind, start, end } = slot.element as Node;
  const container = slot.path.at(-1) as Node;
  const fits = ({ label }: ValueSuggestion) =>
    fitsType(analysis.text.slice(start + 1, end - 1).trim(), label as TemporalType);
  const mayWrap = analysis.dialect === "duper" && container.kind !== "identified";
  const names = mayWrap ? yield* identifiers(request, kind === "temporal" ? temporalTypes().filter(fits) : []) : [];
  const newElement = { ...request, slot: { ...slot, element: undefined } };
  const values = isList(container) ? yield* valueCandidates(newElement) : [];
  // One that brings an identifier could be taken for the item that wraps.
  const plain = values.filter(({ value }) => !/^[A-Z]/.test(value[0]));
  return [...names.map(as("wrapper")), ...plain.map(as("before"))];
}

function* valueCandidates({ analysis, slot, cursor, token, advisor }: Request): Steps<Candidate[]> {
  const { text, dialect } = analysis;
  const { span, path, element } = slot;
  const isQuoted = /^["']/.test(token);
  if (!isQuoted && (element?.kind === "string" || element?.kind === "bytes")) return [];
  const isMidToken = restOfToken(text, span, cursor).rest !== "";
  // Whatever is inserted in a number or a keyword spoils it, or makes it another number.
  if (isMidToken && element && ["number", "boolean", "null"].includes(element.kind)) return [];
  const candidate = as(isMidToken ? "token" : "element");
  const container = path.at(-1) as Node;
  const name = container.kind === "identified" ? nameOf(text, container) : undefined;
  const temporalType = name && isTemporalType(name) ? name : undefined;
  const fromSchema = yield* advisor.values();
  // Typing a number must not pop up a list that Enter would accept.
  if (!isQuoted && element?.kind === "number") return fromSchema.map(candidate);

  const fitting = fromSchema.filter(
    ({ value }) => !temporalType || fitsType(value.join("").slice(1, -1), temporalType),
  );
  // If the schema suggests values, they replace our usual ones.
  const usual = fitting.length > 0 ? [] : temporalType ? [currentValue(temporalType)] : keywords();
  const labels = new Set(fitting.map(({ label }) => label));
  const siblings = siblingValues(analysis, slot, reachBeside(fitting)).filter(({ label }) => !labels.has(label));
  const general = [...fitting, ...(yield* advisor.allowedValues([...siblings, ...usual]))];
  if (isQuoted) {
    return general
      .filter(({ value }) => value[0].startsWith(token.charAt(0)))
      .map((one) => candidate({ ...one, typed: one.value.join("") }));
  }
  const isClosedList = fromSchema.some(({ kind }) => kind === CompletionItemKind.EnumMember);
  if (isClosedList || name !== undefined || dialect !== "duper") return general.map(candidate);
  const used = yield* advisor.allowedValues(identifiersUsed(analysis, element));
  return [...general, ...(yield* advisor.types()), ...(yield* advisor.temporalTypes()), ...used].map(candidate);
}

function currentValue(type: TemporalType): ValueSuggestion {
  const now = currentValues()[type];
  return { label: `'${now}'`, kind: CompletionItemKind.Value, value: ["'", now, "'"] };
}
