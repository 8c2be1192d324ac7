// Some clients send bursts of changes out of order, and any may skip version numbers. So a gap in the numbers is either
// a change on its way or nothing at all. Changes after a gap are applied, but can be taken back if it fills.
import type { Position, TextDocumentContentChangeEvent } from "vscode-languageserver";
import type { Edit } from "../../core/diagnostic.js";
import type { Document } from "../../service/index.js";
import { applyEdits } from "../../service/index.js";
import type { Quirks } from "./clients.js";

/** How long a missing version is awaited before it counts as skipped. Neovim gives up on formatting after a second. */
const GAP_WAIT_MS = 500;
/** How long a request waits for the last changes of a burst, which it may have overtaken with no gap to show it. */
export const BURST_WAIT_MS = 50;
/** How long a change after a gap can be taken back. */
const KEEP_MS = 60_000;

interface Entry {
  version: number;
  changes: TextDocumentContentChangeEvent[];
  arrived: number;
  /** While it is applied, the edits that take it back. */
  undo?: Edit[];
  /** It starts at a position that the text does not have. */
  misfit?: boolean;
}

const isWholeText = (change: TextDocumentContentChangeEvent) => !("range" in change && change.range);

/** Applies a client's changes to a document in the order of their versions, and knows when the result is in doubt. */
export class ChangeLog {
  /** The changes from the first gap on, and those not applied yet, by version. */
  #entries: Entry[] = [];
  /** The version before the first entry. */
  #base: number;
  /** A later change replaced the whole text, so the versions in this range are ignored if they still arrive. */
  #superseded: { after: number; upTo: number } | undefined;
  #lastArrival = Number.NEGATIVE_INFINITY;
  #lastLateArrival = Number.NEGATIVE_INFINITY;
  #hasSkipped = false;
  /** A change came too late to be put in order. The text is wrong until the client sends all of it. */
  #lost = false;

  constructor(
    private readonly document: Document,
    private opened: number,
    private readonly quirks: Quirks,
  ) {
    this.#base = opened;
  }

  get version(): number {
    return this.#entries.at(-1)?.version ?? this.#base;
  }

  /** Returns false for a change that came late. Equal versions keep the order of their arrival. */
  add(given: number | null, changes: TextDocumentContentChangeEvent[]): boolean {
    const version = given ?? this.version;
    const now = performance.now();
    const isLate = version < this.version;
    const isWhole = changes.some(isWholeText);
    if (this.#isNeedless(version)) return false;
    this.#hasSkipped ||= this.#gaps().some(({ arrived }) => now - arrived >= GAP_WAIT_MS) && !this.isBroken;
    this.#lastArrival = now;
    if (isLate) {
      this.quirks.order = "shuffled";
      this.#lastLateArrival = now;
    }
    if (isLate && version <= this.#base) {
      // Either the changes after it can no longer be taken back, or the client has restarted its numbering.
      this.#lost = !isWhole;
      if (!isWhole) return false;
      this.#entries = [];
      this.#superseded = undefined;
      this.opened = Math.min(this.opened, version - 1);
    }
    let index = this.#entries.findLastIndex((entry) => entry.version <= version) + 1;
    this.#undoFrom(index);
    if (isWhole) {
      if (version > this.#base + 1)
        this.#superseded = { after: this.#superseded?.after ?? this.#base, upTo: version - 1 };
      this.#entries.splice(0, index);
      this.#base = version - 1;
      this.#lost = false;
      index = 0;
    }
    this.#entries.splice(index, 0, { version, changes, arrived: now });
    return !isLate;
  }

  /** Brings the document up to date. That waits until its text is needed, so that a shuffled burst is sorted first. */
  apply(): void {
    const entries = this.#entries;
    for (const entry of entries.slice(entries.findLastIndex(({ undo }) => undo) + 1)) this.#applyEntry(entry);
    const tooOld = this.#hasMisfit() ? Number.NEGATIVE_INFINITY : performance.now() - KEEP_MS;
    let done = 0;
    for (const { version, arrived } of entries) {
      if (version > this.#base + 1 && arrived > tooOld) break;
      this.#base = version;
      done++;
    }
    entries.splice(0, done);
  }

  /** Whether the text is known to differ from the client's. */
  get isBroken(): boolean {
    return this.#lost || this.#hasMisfit();
  }

  /** Whether a change is missing that may yet come. */
  get awaitsChange(): boolean {
    return this.#gapDeadline() > performance.now();
  }

  /** For how many more milliseconds changes may be on their way that a request made at `asked` has overtaken. */
  timeInDoubt(asked: number): number {
    const burstEnd = this.quirks.order === "shuffled" ? Math.max(asked, this.#lastArrival) + BURST_WAIT_MS : 0;
    return Math.max(0, Math.max(burstEnd, this.#gapDeadline()) - performance.now());
  }

  #gapDeadline(): number {
    const gaps = this.#onlySkips() ? [] : this.#gaps();
    if (gaps.length === 0) return 0;
    return gaps.reduce((latest, { arrived }) => Math.max(latest, arrived), this.#lastLateArrival) + GAP_WAIT_MS;
  }

  #onlySkips(): boolean {
    const { order } = this.quirks;
    return order === "kept" || (order === "unknown" && this.#hasSkipped);
  }

  /** The entries that follow a gap. */
  #gaps(): Entry[] {
    return this.#entries.filter(
      ({ version }, index) => version > (this.#entries[index - 1]?.version ?? this.#base) + 1,
    );
  }

  /** A change at a position that the text lacks shows that a gap before it is a missing change, not a skip. */
  #hasMisfit(): boolean {
    const misfit = this.#onlySkips() ? undefined : this.#entries.findLast((entry) => entry.undo && entry.misfit);
    return misfit !== undefined && this.#gaps().some(({ version }) => version <= misfit.version);
  }

  #isNeedless(version: number): boolean {
    if (this.quirks.order === "shuffled" && version <= this.opened) return true;
    return this.#superseded !== undefined && version > this.#superseded.after && version <= this.#superseded.upTo;
  }

  #undoFrom(index: number): void {
    for (const entry of this.#entries.slice(index).reverse()) {
      for (const edit of entry.undo ?? []) this.document.edit(edit);
      entry.undo = undefined;
    }
  }

  #applyEntry(entry: Entry): void {
    const { document } = this;
    const undo: Edit[] = [];
    // Each edit copies the text. Those of a formatting come by the thousand, last first, and can be made as one.
    let batch: Edit[] = [];
    const flush = () => {
      const [start, end] = [batch.at(-1)?.start, batch[0]?.end];
      if (start === undefined || end === undefined) return;
      const text = applyEdits(document.text, batch.reverse(), start, end);
      // Cloned, because a slice keeps the whole old text in memory.
      undo.push({ start, end: start + text.length, text: structuredClone(document.text.slice(start, end)) });
      document.edit({ start, end, text });
      batch = [];
    };
    entry.misfit = false;
    for (const change of entry.changes) {
      const range = "range" in change ? change.range : undefined;
      const last = batch.at(-1);
      if (last && !(range && document.positions.spanOf(range).end + 1 < last.start)) flush();
      if (range) {
        entry.misfit ||= !this.#has(range.start);
        batch.push({ ...document.positions.spanOf(range), text: change.text });
      } else document.replace(change.text);
    }
    flush();
    entry.undo = undo.reverse();
  }

  /** Some clients count a line after the last, whether or not that ends in a break. */
  #has({ line, character }: Position): boolean {
    const { positions, text } = this.document;
    const { start, end } = positions.lineSpan(line);
    return line <= positions.lineAt(text.length) + 1 && character <= end - start;
  }
}
