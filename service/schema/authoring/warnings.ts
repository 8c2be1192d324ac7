// What makes a schema check less than its author meant: a misspelt keyword, a value of the wrong kind, a missing file.
import { changing, type Diagnostic, diagnose, type Fix, isError } from "../../../core/diagnostic.js";
import { excerpt } from "../../../core/excerpt.js";
import { isIdentifierName } from "../../../core/names.js";
import { numberKind } from "../../../core/numbers.js";
import { quoteString, spellKey } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { MAX_DIAGNOSTICS } from "../../budget/limits.js";
import { finish } from "../../budget/steps.js";
import { removeEntry } from "../../edit/entries.js";
import { entryOf, type Node, nodesAt, unwrap } from "../../syntax/tree.js";
import { isWithinEdits } from "../../text/spelling.js";
import { folderOf, resolveLocation } from "../../text/uris.js";
import { isKeyword, KEYWORDS } from "../keywords/index.js";
import { resembling } from "../messages/nearness.js";
import { draftNamed, LATEST } from "../resolver/drafts.js";
import { type Defect, REFERENCES, readKeywords } from "../resolver/reader.js";
import { isRemote, type SchemaHost } from "../shared/host.js";
import { schemaFileAt } from "../shared/schema-file.js";
import { mayRefer } from "../shared/uris.js";
import { KNOWN_NAMES, keysOf, schemasIn, stringsOf, type Token } from "./syntax.js";

/** Other tools' keywords that are one letter from ours, and meant. */
const FOREIGN = ["example", "comment", "defaults", "formats", "patterns", "types", "titles"];

const warning = (span: { start: number; end: number }, message: string, ...fixes: Fix[]) =>
  diagnose("invalid-schema", span, message, ...fixes);

/** `roots` are schemas, or in a configuration, also paths to them. */
export async function warningsIn(
  analysis: Analysis,
  uri: string,
  roots: Node[],
  host: SchemaHost,
): Promise<Diagnostic[]> {
  const { text } = analysis;
  const found = roots
    .filter((root) => unwrap(root).kind === "object")
    .flatMap((root) => inKeywords(analysis, uri, root));
  // Under an `$id`, a reference need not be a path.
  const references = /["']\$?id["']|\bid:/.test(text) ? [] : roots.flatMap((root) => schemasIn(text, root));
  const paths = [
    ...roots.flatMap((root) => stringsOf(text, root)),
    ...references.flatMap(({ node, isSure }) => (isSure ? stringsOf(text, entryOf(text, node, REFERENCES[0])) : [])),
  ];
  for (const path of paths) found.push(...(await ifMissing(analysis, uri, path, host)));
  const errors = analysis.diagnostics.filter(isError);
  const isNew = ({ start, end }: Diagnostic) => !errors.some((error) => error.start <= end && error.end >= start);
  return found.slice(0, MAX_DIAGNOSTICS).filter(isNew);
}

function inKeywords(analysis: Analysis, uri: string, root: Node): Diagnostic[] {
  const { text } = analysis;
  const { nodes = new Map() } = schemaFileAt({ uri, analysis, node: root }, uri).written ?? {};
  const raws = new Map([...nodes].map(([raw, node]) => [node, raw]));
  const draft = draftNamed(raws.get(root)?.$schema) ?? LATEST;
  return schemasIn(text, root).flatMap(({ node, isSure }) => {
    const defects: Defect[] = [];
    if (!isSure) return [];
    finish(readKeywords(raws.get(node) ?? {}, draft, { link: () => true, report: (defect) => defects.push(defect) }));
    return [...misspelt(text, node), ...defects.flatMap((defect) => wrongValue(analysis, node, defect))];
  });
}

function misspelt(text: string, schema: Node): Diagnostic[] {
  const keys = keysOf(text, schema);
  const plain = (name: string) => name.toLowerCase().replace(/[$_-]/g, "");
  return keys.flatMap((key) => {
    if (KNOWN_NAMES.has(key.text) || FOREIGN.includes(key.text) || /^x-(?!duper)/.test(key.text)) return [];
    const written = plain(key.text);
    const isNear = (name: string) => isWithinEdits(written, plain(name), written.length > 3 ? 1 : 0);
    const [meant] = resembling(key.text, [...KNOWN_NAMES].filter(isNear)).concat([...KNOWN_NAMES].filter(isNear));
    if (!meant) return [];
    const spelling = text[key.start] === '"' ? quoteString(meant) : spellKey(meant);
    const fixes = keys.some((other) => other.text === meant) ? [] : [changing(key, spelling, meant)];
    return warning(
      key,
      `A schema has no keyword "${excerpt(key.text)}", so this checks nothing. Did you mean ${meant}?`,
      ...fixes,
    );
  });
}

function wrongValue(analysis: Analysis, schema: Node, { path, reason }: Defect): Diagnostic[] {
  const { text } = analysis;
  const childOf = (parent: Node | undefined, step: string | number) =>
    parent && (typeof step === "number" ? unwrap(parent).children[step] : entryOf(text, parent, step));
  const node = path.reduce(childOf, schema);
  if (!node || ["missing", "word", "broken"].includes(node.kind)) return [];
  const { start, end, open } = unwrap(node);
  const fixes = [
    ...stringsOf(text, node).flatMap((token) => respelt(String(path[0]), token)),
    ...removal(analysis, node),
  ];
  return [
    warning({ start, end: open < 0 ? end : open + 1 }, `The schema's ${reason}, so it checks nothing.`, ...fixes),
  ];
}

/** What a string that a keyword cannot take may have been meant as. */
function respelt(keyword: string, token: Token): Fix[] {
  const kind = isKeyword(keyword) ? KEYWORDS.get(keyword)?.takes : undefined;
  const { text } = token;
  if (!kind || kind.fits(text)) return [];
  const capitalized = text.charAt(0).toUpperCase() + text.slice(1);
  const isLiteral =
    (numberKind(text) !== "invalid" && kind.fits(Number(text))) || (/^(?:true|false)$/.test(text) && kind.fits(true));
  const spellings = kind.choices
    ? resembling(text, [...kind.choices]).map(quoteString)
    : isLiteral
      ? [text]
      : kind.isName && isIdentifierName(capitalized)
        ? [quoteString(capitalized)]
        : kind.member?.fits(text)
          ? [`[${quoteString(text)}]`]
          : [];
  return spellings.map((spelling) => changing(token, spelling));
}

function removal(analysis: Analysis, { start }: { start: number }): Fix[] {
  const path = nodesAt(analysis.root, start);
  const index = path.findLastIndex((node) => node.start <= start && node.key !== undefined);
  const [parent, node] = [path[index - 1], path[index]];
  const isWhole = analysis.wellFormed && parent && node && unwrap(node).start === start;
  return isWhole ? [{ title: "Remove this entry", edits: removeEntry(analysis, parent, node), safe: false }] : [];
}

async function ifMissing(analysis: Analysis, uri: string, path: Token, host: SchemaHost): Promise<Diagnostic[]> {
  const target = /^#|^$/.test(path.text) ? undefined : resolveLocation(path.text, uri)?.split("#")[0];
  const isBeside = target && !isRemote(target) && /^(?![a-z][\w+.-]+:)/i.test(path.text) && mayRefer(uri, target);
  if (!isBeside || (await host.stamp(target)) !== "missing") return [];
  const [, folder = "", name = "", fragment = ""] = /^([^#]*\/|)([^#]*)(.*)$/s.exec(path.text) ?? [];
  const files = ((await host.list?.(folderOf(target) ?? "")) ?? []).filter((one) => /\.(?:jsonc?|duper)$/i.test(one));
  const stem = (file: string) => file.replace(/(?:\.schema)?\.\w+$/, "");
  const fixes = resembling(stem(name), files, stem)
    .slice(0, 3)
    .map((file) => changing(path, quoteString(folder + file + fragment), excerpt(folder + file, 80)));
  const message = `There is no file ${excerpt(folder + name, 200)}, so nothing is checked against it.`;
  return [warning(path, message, ...fixes, ...removal(analysis, path))];
}
