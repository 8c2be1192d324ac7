import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_LENGTH } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { NO_RECOVERY, type Recovery, recover, recoverEditedLines, recoverEditedPart } from "../recovery/recover.js";
import { CLOSERS } from "../text/brackets.js";
import { type Change, diagnosticsOutside, spliced } from "../text/change.js";
import { countWhile } from "../text/search.js";
import { Builder } from "./builder.js";
import type { DuperParser, Parsed } from "./parser.js";
import { endsCleanly, type Region, regionsAround, shiftAfter, startsCleanly } from "./regions.js";
import { RepairedText } from "./repaired-text.js";
import { makeNode, type Node, type Tree } from "./tree.js";

/** The children of one container that an update replaced. */
export interface Replacement {
  host: Node;
  removed: Node[];
  added: Node[];
  /** The text that they cover. */
  change: Change;
}

type Built = Pick<Builder, "comments" | "diagnostics">;

/** One document's text, kept as a plain tree: recover, parse with tree-sitter, and rebuild what changed. */
export class Syntax {
  readonly tree: Tree;
  #recovery = NO_RECOVERY;
  #repaired = new RepairedText("", []);
  /** From the checks on children. */
  #diagnostics: Diagnostic[] = [];
  #reusable = false;

  constructor(
    private readonly parser: DuperParser,
    lineDelimited: boolean,
  ) {
    this.tree = { text: "", lineDelimited, root: makeNode("document", 0, 0), comments: [] };
  }

  /** The structural errors, in no order. */
  get diagnostics(): Diagnostic[] {
    return this.#recovery.diagnostics.concat(this.#diagnostics);
  }

  /** Updates the tree in place. Returns nothing when all of it is new. */
  *update(text: string, change: Change | undefined): Steps<Replacement | undefined> {
    const edit = this.#reusable ? change : undefined;
    this.#reusable = false;
    try {
      if (text.length > MAX_LENGTH) throw new LimitError("length", 0);
      const replacement = yield* this.#read(text, edit);
      this.#reusable = this.#diagnostics.length <= MAX_DIAGNOSTICS;
      return replacement;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      // An error met in a part may differ from the one that a reading of the whole meets first.
      if (edit) return yield* this.update(text, undefined);
      this.dispose();
      this.#recovery = NO_RECOVERY;
      this.#replaceAll(text, [], { comments: [], diagnostics: error.diagnostics });
      return undefined;
    }
  }

  dispose(): void {
    this.parser.release(this);
  }

  *#read(text: string, edit: Change | undefined): Steps<Replacement | undefined> {
    const { lineDelimited } = this.tree;
    const near = edit && (yield* this.#recoverNear(text, edit));
    const recovery = near ?? (yield* recover(text, lineDelimited, edit !== undefined));
    const repaired = new RepairedText(text, recovery.repairs);
    const change = edit && repaired.widen(edit, this.#repaired);
    const repairedChange = change && repaired.changeFrom(this.#repaired, change);
    this.#recovery = recovery;
    this.#repaired = repaired;
    yield;
    const input = { text: repaired.text, lineDelimited, tokenCount: recovery.tokenCount };
    const parsed = yield* this.parser.parse(this, input, repairedChange);
    const replacement = change && this.#rebuildChanged(text, change, parsed);
    if (replacement) return replacement;
    const builder = new Builder(text, repaired, parsed.walk());
    this.#replaceAll(text, builder.roots({ start: 0, end: text.length + 1 }, lineDelimited), builder);
    return undefined;
  }

  /** The new recovery, if the text around the edit is enough to tell. */
  *#recoverNear(text: string, edit: Change): Steps<Recovery | undefined> {
    const { text: before, lineDelimited } = this.tree;
    const [region] = regionsAround(this.tree, edit);
    if (!region) return undefined;
    const { start, end, host } = region;
    const newEnd = end + text.length - before.length;
    if (lineDelimited) return yield* recoverEditedLines(this.#recovery, before, text, { start, oldEnd: end, newEnd });
    const opener = before.charAt(host.open);
    const bracketed = (part: string) => opener + part + (end === host.end ? "" : CLOSERS[opener]);
    return recoverEditedPart(this.#recovery, bracketed(before.slice(start, end)), bracketed(text.slice(start, newEnd)));
  }

  /** Rebuilds the fewest children that hold the change and tree-sitter's changed ranges, unless that takes the root. */
  #rebuildChanged(text: string, change: Change, { walk, changedRanges }: Parsed): Replacement | undefined {
    if (!changedRanges) return undefined;
    const growth = change.newEnd - change.oldEnd;
    const start = Math.min(change.start, this.#repaired.toSource(changedRanges[0]?.start ?? text.length * 2));
    const newEnd = Math.max(change.newEnd, this.#repaired.toSource(changedRanges.at(-1)?.end ?? 0));
    for (const region of regionsAround(this.tree, { start, oldEnd: newEnd - growth, newEnd })) {
      const builder = new Builder(text, this.#repaired, walk(), region.path.length - 1);
      const nodes = buildRegion(builder, region, growth);
      if (nodes && builder.diagnostics.length + this.#diagnostics.length <= MAX_DIAGNOSTICS) {
        return this.#replace(text, region, nodes, builder);
      }
    }
    return undefined;
  }

  #replaceAll(text: string, roots: Node[], { comments, diagnostics }: Built): void {
    Object.assign(this.tree, { text, comments, root: { ...makeNode("document", 0, text.length), children: roots } });
    this.#diagnostics = diagnostics;
  }

  #replace(text: string, region: Region, added: Node[], built: Built): Replacement {
    const { tree } = this;
    const { host, first, last, start, end } = region;
    const growth = text.length - tree.text.length;
    // A diagnostic on the closing bracket, such as a missing comma, is the parent's.
    const oldEnd = host.closed && end === host.end ? end - 1 : end;
    const change = { start, oldEnd, newEnd: oldEnd + growth };
    const removed = host.children.slice(first, last);
    shiftAfter(region, growth);
    host.children = spliced(host.children, first, last, added);
    for (const node of region.path) node.derived = undefined;

    const firstComment = countWhile(tree.comments, (comment) => comment.start < start);
    const lastComment = countWhile(tree.comments, (comment) => comment.start < end);
    for (const comment of tree.comments.slice(lastComment)) {
      comment.start += growth;
      comment.end += growth;
    }
    tree.comments = spliced(tree.comments, firstComment, lastComment, built.comments);
    tree.text = text;
    this.#diagnostics = diagnosticsOutside(this.#diagnostics, change).concat(built.diagnostics);
    return { host, removed, added, change };
  }
}

/** Undefined when the new children bear on how their neighbours or their parent are judged. */
function buildRegion(builder: Builder, { host, first, start, end }: Region, growth: number): Node[] | undefined {
  const span: Span = { start, end: end + growth };
  if (host.kind === "document") return builder.roots(span, true);
  const nodes = builder.childrenIn({ ...host, end: host.end + growth }, span);
  const last = nodes?.at(-1);
  const ends = end === host.end || (last?.comma === span.end - 1 && endsCleanly(builder.text, last));
  return ends && (first > 0 || startsCleanly(builder.text, nodes?.[0])) ? nodes : undefined;
}
