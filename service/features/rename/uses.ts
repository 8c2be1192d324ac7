// The places in a project that mean one name, and what stands in the way of changing them all.
import type { Span } from "../../../core/diagnostic.js";
import { quoteString } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { quotesEveryKey } from "../../edit/edit.js";
import type { Token } from "../../schema/authoring/syntax.js";
import { isRemote } from "../../schema/shared/host.js";
import { keyText, type Node } from "../../syntax/tree.js";
import { pathOf } from "../../text/uris.js";
import { isQuietPlainKey } from "../shared/literals.js";
import type { Part } from "../shared/snapshot.js";
import type { Survey } from "../shared/survey.js";

/** Its span is in the whole file, even for a use in a fence. */
export interface Use extends Span {
  uri: string;
  isDeclaration: boolean;
  spell(name: string): string;
}

export const idOf = (uri: string, { start }: Pick<Span, "start">) => `${isRemote(uri) ? uri : pathOf(uri)}:${start}`;

export class Uses {
  /** Each is a sentence. They hold up a rename, and not a search. */
  readonly obstacles: string[] = [];
  readonly #byPlace = new Map<string, Use>();

  /** `wanted` is the new name, in a rename. */
  constructor(
    readonly survey: Survey,
    readonly name: string,
    readonly wanted: string | undefined,
  ) {}

  get all(): Use[] {
    return [...this.#byPlace.values()];
  }

  has(uri: string, span: Span): boolean {
    return this.#byPlace.has(idOf(uri, span));
  }

  add({ uri, fence }: Part, span: Span, spell: Use["spell"], isDeclaration = false): void {
    const { start, end } = fence?.spanInFile(span) ?? span;
    if (!this.has(uri, { start, end }))
      this.#byPlace.set(idOf(uri, { start }), { uri, start, end, spell, isDeclaration });
  }

  addToken(part: Part, token: Token, spell: Use["spell"] = speller(part.analysis, token), isDeclaration = false): void {
    this.add(part, token, spell, isDeclaration);
  }

  /** `sentence` is given the place, as `path:line`. */
  refuse(part: Part, { start }: Pick<Span, "start">, sentence: (place: string) => string): void {
    this.obstacles.push(sentence(this.survey.snapshot.placeOf(part, start)));
  }

  /** The tree of a broken text may lack a use, or show one that is none. */
  refuseIfBroken(part: Part): void {
    const { text, obstacles } = part.analysis;
    const [error] = obstacles;
    if (error && [this.name, this.wanted].some((name) => name !== undefined && text.includes(name)))
      this.refuse(part, error, (place) => `${place} has an error, so not every use can be found. ${error.message}`);
  }
}

/** A string stays one, and so does a key that is quoted by choice. So renaming back gives the same text. */
function speller(analysis: Analysis, { start, end, text: name, object }: Token): Use["spell"] {
  const source = analysis.text.slice(start, end);
  const [, opener, closer] = /^(r#*").*("#*)$/s.exec(source) ?? [];
  return (wanted) => {
    if (opener && !/["\p{Cc}]/u.test(wanted)) return opener + wanted + closer;
    const isPlain = object && (source === name || (!isQuietPlainKey(name) && !quotesKeys(analysis, object)));
    return isPlain && isQuietPlainKey(wanted) ? wanted : quoteString(wanted).replaceAll("\\x7F", "\\u007F");
  };
}

function quotesKeys(analysis: Analysis, { children }: Node): boolean {
  const telling = children.find(({ key }) => key && isQuietPlainKey(keyText(analysis.text, key)));
  return analysis.dialect !== "duper" || (telling ? telling.key?.kind === "string" : quotesEveryKey(analysis));
}
