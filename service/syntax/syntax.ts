import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_LENGTH, MAX_TOKENS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { masked, type Survey, soundTokenCount, surveyLines } from "../recovery/recover.js";
import type { Leaves, Patch } from "../recovery/tokens.js";
import { CLOSERS } from "../text/brackets.js";
import { type Change, diagnosticsOutside, spliced } from "../text/change.js";
import { lineEnd } from "../text/lines.js";
import { countWhile } from "../text/search.js";
import { surveyWhole } from "./head-start.js";
import { Lowering, makeNode } from "./lower.js";
import type { DuperParser } from "./parser.js";
import { endsCleanly, type Region, regionsAround, shiftAfter, startsCleanly } from "./regions.js";
import type { Node, Tree } from "./tree.js";

/** The children of one container that an update replaced. */
export interface Replacement {
  host: Node;
  removed: Node[];
  added: Node[];
  /** The text that they cover. */
  change: Change;
}

interface Lowered {
  nodes: Node[];
  comments: Span[];
  diagnostics: Diagnostic[];
}

/** From this length on, tree-sitter's first parse takes long enough to notice. */
const HEAD_START_LENGTH = 50_000;
const NOTHING: Survey = { patches: [], diagnostics: [], tokenCount: 0, guessed: false };

/** One document's text, kept as a plain tree: survey, parse with tree-sitter, lower what changed. */
export class Syntax {
  readonly tree: Tree;
  #survey = NOTHING;
  #lowerDiagnostics: Diagnostic[] = [];
  #reusable = false;
  #deferredParse: Steps<void> | undefined;

  constructor(
    private readonly parser: DuperParser,
    lineDelimited: boolean,
  ) {
    this.tree = { text: "", lineDelimited, root: makeNode("document", 0, 0), comments: [] };
  }

  /** The structural errors, in no order. */
  get diagnostics(): Diagnostic[] {
    return this.#survey.diagnostics.concat(this.#lowerDiagnostics);
  }

  /** Updates the tree in place. Returns nothing when all of it is new. */
  *update(text: string, change: Change | undefined): Steps<Replacement | undefined> {
    const edited = this.#reusable ? change : undefined;
    this.#reusable = false;
    try {
      if (text.length > MAX_LENGTH) throw new LimitError("length", 0);
      yield* this.catchUp();
      const replacement = yield* this.#read(text, edited);
      this.#reusable = this.#lowerDiagnostics.length <= MAX_DIAGNOSTICS;
      return replacement;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      // An error met in a part may differ from the one that a reading of the whole meets first.
      if (edited) return yield* this.update(text, undefined);
      this.dispose();
      this.#survey = NOTHING;
      this.#replaceAll(text, { nodes: [], comments: [], diagnostics: error.diagnostics });
      return undefined;
    }
  }

  /** Runs the parse that a head start put off, so that the next edit finds a tree to reuse. */
  *catchUp(): Steps<void> {
    while (this.#deferredParse?.next().done === false) yield;
    this.#deferredParse = undefined;
  }

  dispose(): void {
    this.#deferredParse?.return();
    this.parser.release(this);
  }

  *#read(text: string, edited: Change | undefined): Steps<Replacement | undefined> {
    const { tree, parser } = this;
    const old = this.#survey;
    const near = edited && (yield* this.#surveyNear(text, edited));
    const headStart = !edited && text.length >= HEAD_START_LENGTH;
    const [survey, surveyed] = near ? [near] : yield* surveyWhole(text, tree.lineDelimited, headStart);
    const change = edited && widened(edited, old.patches, survey.patches);
    this.#survey = survey;
    yield;
    const parse = parser.parse(this, masked(text, survey.patches), survey.tokenCount, change);
    if (surveyed) this.#deferredParse = parse;
    else yield* parse;

    const growth = text.length - tree.text.length;
    for (const region of change ? regionsAround(tree, change) : []) {
      const span = { start: region.start, end: region.end + growth };
      const lowered = lowerRegion(text, region, span, parser.leaves(this, span, survey.patches));
      if (lowered && lowered.diagnostics.length + this.#lowerDiagnostics.length <= MAX_DIAGNOSTICS) {
        return this.#replace(text, region, lowered);
      }
    }
    const leaves = surveyed ?? parser.leaves(this, { start: 0, end: text.length + 1 }, survey.patches);
    yield;
    this.#replaceAll(text, lowerRoots(text, leaves, tree.lineDelimited));
    return undefined;
  }

  /** The new survey, if the text around the change is enough to tell. */
  *#surveyNear(text: string, change: Change): Steps<Survey | undefined> {
    const { text: before, lineDelimited } = this.tree;
    const old = this.#survey;
    const [region] = regionsAround(this.tree, change);
    if (!region || old.diagnostics.length > MAX_DIAGNOSTICS) return undefined;
    const { start, end, host } = region;
    const newEnd = end + text.length - before.length;
    let survey: Survey;
    if (lineDelimited) {
      const removed = yield* surveyLines(before, start, end);
      const added = yield* surveyLines(text, start, newEnd);
      const moved = (patch: Patch) => ({ ...patch, start: patch.start + newEnd - end, end: patch.end + newEnd - end });
      const earlier = old.patches.filter((patch) => patch.start < start);
      survey = {
        ...old,
        patches: earlier.concat(added.patches, old.patches.filter((patch) => patch.start >= end).map(moved)),
        diagnostics: diagnosticsOutside(old.diagnostics, { start, oldEnd: end, newEnd }).concat(added.diagnostics),
        tokenCount: old.tokenCount - removed.tokenCount + added.tokenCount,
      };
    } else {
      if (old.guessed) return undefined;
      const opener = before.charAt(host.open);
      const closer = end === host.end ? "" : CLOSERS[opener];
      const added = soundTokenCount(opener + text.slice(start, newEnd) + closer);
      const removed = soundTokenCount(opener + before.slice(start, end) + closer);
      if (added === undefined || removed === undefined) return undefined;
      survey = { ...NOTHING, tokenCount: old.tokenCount - removed + added };
    }
    return survey.tokenCount <= MAX_TOKENS && survey.diagnostics.length <= MAX_DIAGNOSTICS ? survey : undefined;
  }

  #replaceAll(text: string, { nodes, comments, diagnostics }: Lowered): void {
    Object.assign(this.tree, { text, comments, root: makeNode("document", 0, text.length, -1, nodes) });
    this.#lowerDiagnostics = diagnostics;
  }

  #replace(text: string, region: Region, lowered: Lowered): Replacement {
    const { tree } = this;
    const { host, first, last, start, end } = region;
    const growth = text.length - tree.text.length;
    // A diagnostic on the closing bracket, such as a missing comma, is the parent's.
    const oldEnd = host.closed && end === host.end ? end - 1 : end;
    const change = { start, oldEnd, newEnd: oldEnd + growth };
    const removed = host.children.slice(first, last);
    shiftAfter(region, growth);
    host.children = spliced(host.children, first, last, lowered.nodes);

    const firstComment = countWhile(tree.comments, (comment) => comment.start < start);
    const lastComment = countWhile(tree.comments, (comment) => comment.start < end);
    for (const comment of tree.comments.slice(lastComment)) {
      comment.start += growth;
      comment.end += growth;
    }
    tree.comments = spliced(tree.comments, firstComment, lastComment, lowered.comments);
    tree.text = text;
    this.#lowerDiagnostics = diagnosticsOutside(this.#lowerDiagnostics, change).concat(lowered.diagnostics);
    return { host, removed, added: lowered.nodes, change };
  }
}

function lowerRoots(text: string, { tokens, comments }: Leaves, lineDelimited: boolean): Lowered {
  const lowering = new Lowering(text, tokens);
  const nodes: Node[] = [];
  while (lowering.index < tokens.length) {
    if (lineDelimited) {
      const end = lineEnd(text, tokens.start(lowering.index));
      lowering.limit = lowering.index + 1;
      while (lowering.limit < tokens.length && tokens.start(lowering.limit) <= end) lowering.limit++;
    }
    lowering.roots(nodes, lineDelimited);
  }
  return { nodes, comments, diagnostics: lowering.diagnostics };
}

/** Undefined when the change reaches past the region. */
function lowerRegion(text: string, region: Region, span: Span, leaves: Leaves): Lowered | undefined {
  const { host, path, first } = region;
  if (host.kind === "document") return lowerRoots(text, leaves, true);
  const { tokens, comments } = leaves;
  const lowering = new Lowering(text, tokens, path.length - 1);
  if (first === 0 && lowering.kindOfElements(host.kind) !== host.kind) return undefined;
  const nodes = lowering.elements(host.kind, first === 0);
  const last = nodes.at(-1);
  const { index, diagnostics } = lowering;
  const fits =
    region.end === host.end
      ? index === tokens.length - 1 && tokens.start(index) === span.end - 1 && tokens.end(index) === span.end
      : index === tokens.length && last?.comma === span.end - 1 && endsCleanly(text, last);
  const regular = first > 0 || startsCleanly(text, nodes[0]);
  return fits && regular ? { nodes, comments, diagnostics } : undefined;
}

/** A change that also covers every patch that came, went or moved. */
function widened({ start, oldEnd, newEnd }: Change, before: Patch[], after: Patch[]): Change {
  const growth = newEnd - oldEnd;
  const same = (a: Patch | undefined, b: Patch | undefined, shift: number) =>
    a && b && a.token === b.token && a.start + shift === b.start && a.end + shift === b.end;
  let head = 0;
  while (same(before[head], after[head], 0) && (before[head] as Patch).end < start) head++;
  let tail = 1;
  const shared = Math.min(before.length, after.length) - head;
  while (
    tail <= shared &&
    same(before.at(-tail), after.at(-tail), growth) &&
    (before.at(-tail) as Patch).start > oldEnd
  )
    tail++;
  const gone = before.slice(head, before.length - tail + 1);
  const come = after.slice(head, after.length - tail + 1);
  const end = Math.max(oldEnd, gone.at(-1)?.end ?? 0, (come.at(-1)?.end ?? growth) - growth);
  return {
    start: Math.min(start, gone[0]?.start ?? start, come[0]?.start ?? start),
    oldEnd: end,
    newEnd: end + growth,
  };
}
