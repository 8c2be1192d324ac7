// Candidates as the items of a list, with the punctuation that each needs where the cursor is.

import { type CompletionItem, InsertTextFormat, MarkupKind } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { matchEnd } from "../../../core/match.js";
import type { Analysis } from "../../analysis/document.js";
import type { Description } from "../../schema/assistance/descriptions.js";
import { memoized } from "../../schema/shared/memoized.js";
import type { Node } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import { escapeSnippet, withFirstChoices } from "../../text/snippets.js";
import { paragraphsOf } from "../shared/description.js";
import { markupFor } from "../shared/markup.js";
import { filterTextOf } from "./filter-text.js";
import { wordEdit } from "./insertion.js";
import { missingCommaBefore, punctuationAfter, type Slot } from "./slot.js";
import type { Candidate } from "./suggestion.js";
import { restOfToken } from "./token.js";

/** What the client can show and insert. */
export interface ItemSupport {
  snippets: boolean;
  choices: boolean;
  markdown: boolean;
}

type Insertion = Pick<CompletionItem, "textEdit" | "insertTextFormat" | "additionalTextEdits" | "filterText">;

const WORD = /^[\w.+-]+$/;
/** A longer value is not repeated in every item that wraps it. */
const LONGEST_REPEATED = 200;

export class Items {
  /** The part of the token before the cursor. */
  readonly #written: string;
  /** What goes before an item: a comma that is missing, or a space after a colon. */
  readonly #lead: string;
  /** The same comma, where it goes further back. */
  readonly #commaEdits: CompletionItem["additionalTextEdits"];
  readonly #tail: string;

  constructor(
    private readonly analysis: Analysis,
    private readonly slot: Slot,
    private readonly cursor: number,
    private readonly support: ItemSupport,
  ) {
    const { text } = analysis;
    const { span } = slot;
    const commaAt = missingCommaBefore(slot);
    this.#written = text.slice(span.start, cursor);
    // Edits of one item may not touch each other.
    this.#lead = commaAt === span.start ? ", " : text[span.start - 1] === ":" ? " " : "";
    this.#commaEdits = commaAt === undefined || commaAt === span.start ? undefined : [this.#adding(commaAt, ",")];
    this.#tail = punctuationAfter(analysis, slot);
  }

  of(candidate: Candidate, index: number): CompletionItem {
    const { label, kind, detail, description } = candidate;
    const { markdown } = this.support;
    const documentation = description && documentationOf(description, markdown);
    return {
      label: excerpt(label, 100),
      kind,
      detail: detail && excerpt(detail, 100),
      documentation:
        documentation && markdown ? { kind: MarkupKind.Markdown, value: documentation } : documentation || undefined,
      filterText: filterTextOf(candidate, this.#written),
      sortText: String(index).padStart(4, "0"),
      insertTextFormat: InsertTextFormat.PlainText,
      additionalTextEdits: this.#commaEdits,
      ...this.#insertion(candidate),
    };
  }

  #insertion(candidate: Candidate): Insertion {
    const { span, element } = this.slot;
    const { quote } = restOfToken(this.analysis.text, span, this.cursor);
    switch (candidate.role) {
      case "wrapper":
        return this.#wrapping(candidate.label, element as Node);
      case "token":
        return this.#token(candidate);
      case "before":
        // The quote that the item takes over belongs to the key after it.
        return this.#element(candidate, this.cursor, this.#lead, `, ${this.cursor > span.start ? quote : ""}`);
      case "element":
        return this.#lastOnItsSpot(candidate);
    }
  }

  #wrapping(name: string, value: Node): Insertion {
    const { text, positions } = this.analysis;
    const opening = `${this.#lead}${name}(`;
    const upTo = (end: number) => positions.rangeOf({ start: this.slot.span.start, end });
    if (value.end - value.start <= LONGEST_REPEATED && !hasLineBreak(text, value.start, value.end))
      return { textEdit: { range: upTo(value.end), newText: `${opening}${text.slice(value.start, value.end)})` } };
    return {
      textEdit: { range: upTo(value.start), newText: opening },
      additionalTextEdits: [...(this.#commaEdits ?? []), this.#adding(value.end, ")")],
    };
  }

  #token({ value }: Candidate): Insertion {
    const { analysis, cursor } = this;
    const { span } = this.slot;
    const { rest, quote } = restOfToken(analysis.text, span, cursor);
    const spelt = value.join("");
    if (rest === "") return { textEdit: { range: analysis.positions.rangeOf(span), newText: this.#lead + spelt } };
    // A string keeps its closing quote, after the rest of its text.
    const word = { start: span.start, end: cursor + rest.length };
    return { textEdit: wordEdit(analysis, word, cursor, quote ? spelt.slice(0, -1) : spelt) };
  }

  #lastOnItsSpot(candidate: Candidate): Insertion {
    const { text } = this.analysis;
    const { span, kind } = this.slot;
    const spelt = candidate.value.join("");
    const [lead, tail] = [this.#lead, this.#tail];
    if (kind === "key") {
      const touchesNext = tail !== "" && /\S/.test(text.charAt(span.end));
      return this.#element(candidate, span.end, lead, touchesNext ? `${tail} ` : tail);
    }
    if (!WORD.test(spelt)) return this.#element(candidate, span.end, lead, tail);
    // An editor filters the list while the rest of a word is typed. Enter starts a new line only if the item then
    // equals that word, or has left the list. So it brings no punctuation that can wait, or else leaves a letter early.
    if (WORD.test(this.#written)) {
      const commaCanWait = tail === "," && matchEnd(/[ \t]*[\r\n]/y, text, span.end) >= 0;
      return this.#element(candidate, span.end, lead === " " ? "" : lead, commaCanWait ? "" : tail);
    }
    const insertion = this.#element(candidate, span.end, lead, tail);
    const isBare = insertion.textEdit?.newText === spelt && !this.#commaEdits;
    return isBare || /\d/.test(spelt) ? insertion : { ...insertion, filterText: spelt.slice(0, -1) };
  }

  /** A whole entry or value, in place of the slot's text up to `end`. */
  #element(
    { value: [before, selected, after], snippet }: Candidate,
    end: number,
    lead: string,
    tail: string,
  ): Insertion {
    const range = this.analysis.positions.rangeOf({ start: this.slot.span.start, end });
    const hasStops = snippet !== undefined || selected + after !== "";
    // Neovim cuts a plain item at its first space.
    if (!this.support.snippets || !(hasStops || /\s/.test(lead + before)))
      return { textEdit: { range, newText: lead + before + selected + after + tail } };
    const stop = selected ? `\${1:${escapeSnippet(selected)}}` : after && "$1";
    const written = snippet || escapeSnippet(before) + stop + escapeSnippet(after);
    const newText = lead + (this.support.choices ? written : withFirstChoices(written)) + tail;
    return { textEdit: { range, newText }, insertTextFormat: InsertTextFormat.Snippet };
  }

  #adding(offset: number, newText: string) {
    return { range: this.analysis.positions.rangeOf({ start: offset, end: offset }), newText };
  }
}

/** A schema gives the same description at every request, and escaping them all is most of the work on a list of keys. */
const documenter = (markdown: boolean) =>
  memoized((description: Description) => paragraphsOf(description, markupFor(markdown)).join("\n\n"));
const [asMarkdown, asPlainText] = [documenter(true), documenter(false)];

function documentationOf(description: Description, markdown: boolean): string {
  return markdown ? asMarkdown(description) : asPlainText(description);
}
