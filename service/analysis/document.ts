import { type Diagnostic, type Edit, isError } from "../../core/diagnostic.js";
import type { Claim, Dialect } from "../../core/endings.js";
import { finish, type Steps } from "../budget/steps.js";
import { Checker, checkWhole } from "../checks/check.js";
import { joinDigitGroups } from "../checks/digit-groups.js";
import { marksVariant } from "../checks/names.js";
import type { DuperParser } from "../syntax/parser.js";
import { Syntax } from "../syntax/syntax.js";
import type { Tree } from "../syntax/tree.js";
import { type Change, combine, difference } from "../text/change.js";
import { Positions } from "../text/positions.js";
import { isStrictJson, withJsonFixes } from "./json-files.js";

/** What is known of one version of a text. The next analysis of its document changes it in place. */
export interface Analysis extends Tree {
  dialect: Dialect;
  positions: Positions;
  /** In source order. */
  diagnostics: Diagnostic[];
  /** No structural error and no bare word: every token but the comments has its place in the tree. */
  wellFormed: boolean;
  /** Those of the diagnostics that keep it from being well formed. */
  obstacles: Diagnostic[];
}

/** A text that can be edited, and analysed again at the cost of what changed. */
export class Document {
  readonly positions: Positions;
  /** Where the text was last edited. */
  lastChange: Change | undefined;
  readonly #syntax: Syntax;
  readonly #checker = new Checker();
  #pending: Change | undefined;
  #interrupted = false;
  #dialect: Dialect;

  constructor(
    parser: DuperParser,
    public text: string,
    lineDelimited: boolean,
    private readonly claim: Claim = "duper",
  ) {
    this.#dialect = claim === "by content" ? "duper" : claim;
    this.positions = new Positions(text);
    this.#syntax = new Syntax(parser, lineDelimited);
  }

  edit({ start, end, text }: Edit): void {
    // Joined, because a concatenation would stay a rope, which is slower to read.
    this.#apply([this.text.slice(0, start), text, this.text.slice(end)].join(""), {
      start,
      oldEnd: end,
      newEnd: start + text.length,
    });
  }

  replace(text: string): void {
    this.#apply(text, difference(this.text, text));
  }

  #apply(text: string, change: Change): void {
    this.text = text;
    this.lastChange = change;
    this.positions.update(text, change);
    this.#pending = this.#pending ? combine(this.#pending, change) : change;
  }

  /** Run one at a time. Edits may arrive between steps; the result is for the text after the last of them. */
  *analyse(): Steps<Analysis> {
    const syntax = this.#syntax;
    do {
      const change = this.#interrupted ? undefined : this.#pending;
      this.#pending = undefined;
      this.#interrupted = true;
      const replacement = yield* syntax.update(this.text, change);
      yield* this.#checker.update(syntax.tree, replacement);
      this.#interrupted = false;
    } while (this.#pending);
    const structural = syntax.diagnostics;
    const diagnostics = checkWhole(syntax.tree, structural).concat(structural, this.#checker.diagnostics);
    diagnostics.sort((a, b) => a.start - b.start || a.end - b.end || compare(a.message, b.message));
    const wellFormed = structural.length === 0 && !this.#checker.mayHaveBareWord;
    // While the text is broken, it stays what it last was.
    if (this.claim === "by content" && wellFormed) this.#dialect = isStrictJson(syntax.tree) ? "json" : "duper";
    const { positions } = this;
    const dialect = this.#dialect;
    const joined = joinDigitGroups(this.text, diagnostics).filter((one) => !marksVariant(syntax.tree, one));
    const respelt = dialect === "duper" ? joined : joined.map((diagnostic) => withJsonFixes(diagnostic, dialect));
    const isObstacle = wellFormed ? [] : this.#areObstacles(joined);
    const obstacles = respelt.filter((_, index) => isObstacle[index]);
    return { ...syntax.tree, dialect, positions, diagnostics: respelt, wellFormed, obstacles };
  }

  /** The code does not tell: `invalid-key` is given both to a misspelt key and to two words in a key's place. */
  #areObstacles(diagnostics: Diagnostic[]): boolean[] {
    const ofValues = new Set(this.#checker.diagnostics);
    return diagnostics.map((one) => one.code === "unknown-word" || (isError(one) && !ofValues.has(one)));
  }

  dispose(): void {
    this.#syntax.dispose();
  }
}

const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** Analyses a text that will not change. */
export function analyse(parser: DuperParser, text: string, lineDelimited: boolean, claim?: Claim): Analysis {
  return finish(analysing(parser, text, lineDelimited, claim));
}

/** The same, in steps. */
export function* analysing(parser: DuperParser, text: string, lineDelimited: boolean, claim?: Claim): Steps<Analysis> {
  const document = new Document(parser, text, lineDelimited, claim);
  try {
    return yield* document.analyse();
  } finally {
    document.dispose();
  }
}
