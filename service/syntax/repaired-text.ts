import type { Edit } from "../../core/diagnostic.js";
import type { Change } from "../text/change.js";
import { applyEdits } from "../text/edits.js";
import { countWhile } from "../text/search.js";

/** The text that the grammar reads. Repairs keep their length, but for added brackets, which shift what follows. */
export class RepairedText {
  readonly text: string;
  /** Where each added bracket stands in this text. */
  readonly #added: number[];
  /** The same places in the source. */
  readonly #places: number[];

  constructor(
    source: string,
    private readonly repairs: Edit[],
  ) {
    this.text = repairs.length > 0 ? applyEdits(source, repairs) : source;
    this.#places = repairs.flatMap(({ start, end }) => (start === end ? [start] : []));
    this.#added = this.#places.map((place, earlier) => place + earlier);
  }

  toSource(offset: number): number {
    return this.#added.length === 0 ? offset : offset - countWhile(this.#added, (added) => added < offset);
  }

  /** Lands before any brackets that were added at the offset. */
  fromSource(offset: number): number {
    return offset + countWhile(this.#places, (place) => place < offset);
  }

  /** An edit of the source, widened to cover every repair that came, went or moved. */
  widen({ start, oldEnd, newEnd }: Change, { repairs: before }: RepairedText): Change {
    const after = this.repairs;
    const growth = newEnd - oldEnd;
    const same = (a: Edit | undefined, b: Edit | undefined, shift: number) =>
      a && b && a.start + shift === b.start && a.end + shift === b.end && a.text === b.text;
    let head = 0;
    while (same(before[head], after[head], 0) && (before[head] as Edit).end < start) head++;
    let tail = 1;
    const shared = Math.min(before.length, after.length) - head;
    while (
      tail <= shared &&
      same(before.at(-tail), after.at(-tail), growth) &&
      (before.at(-tail) as Edit).start > oldEnd
    )
      tail++;
    const gone = before.slice(head, before.length - tail + 1);
    const come = after.slice(head, after.length - tail + 1);
    const end = Math.max(oldEnd, gone.at(-1)?.end ?? 0, (come.at(-1)?.end ?? growth) - growth);
    const from = Math.min(start, gone[0]?.start ?? start, come[0]?.start ?? start);
    return { start: from, oldEnd: end, newEnd: end + growth };
  }

  /** A widened change as one from the previous repaired text to this one, with the brackets added at both its ends. */
  changeFrom(previous: RepairedText, { start, oldEnd, newEnd }: Change): Change {
    const after = (text: RepairedText, offset: number) => text.fromSource(offset + 1) - 1;
    return { start: this.fromSource(start), oldEnd: after(previous, oldEnd), newEnd: after(this, newEnd) };
  }
}
