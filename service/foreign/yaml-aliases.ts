// A few lines of aliases can stand for more than memory holds, so they are measured before any is expanded.
import type { Event } from "js-yaml";
import { MAX_LENGTH } from "../budget/limits.js";
import { yaml } from "./parsers.js";
import type { Source } from "./source.js";

/** How many values the aliases of one text may stand for. */
const MAX_ALIASED = 1_000_000;

interface Size {
  values: number;
  /** Of its scalars. */
  characters: number;
}

export function checkAliases(source: Source, events: Event[]): void {
  const { ALIAS, DOCUMENT, POP, SCALAR } = yaml().EVENT_ID;
  const anchors = new Map<string, Size>();
  const aliased: Size = { values: 0, characters: 0 };
  const open: Size[] = [];
  for (const event of events) {
    if (event.type === DOCUMENT) open.push({ values: 0, characters: 0 });
    else if (event.type === POP) add(open.pop() as Size, open.at(-1));
    else if (event.type === ALIAS) {
      // Its reader reports an alias that has no anchor.
      const size = { values: 0, characters: 0, ...anchors.get(source.text.slice(event.anchorStart, event.anchorEnd)) };
      add(size, open.at(-1));
      add(size, aliased);
      const span = { start: event.anchorStart - 1, end: event.anchorEnd };
      if (aliased.values > MAX_ALIASED)
        source.fail(span, "Here the aliases pass the limit of a million values in all.", "limit");
      if (aliased.characters > MAX_LENGTH)
        source.fail(span, `Here the aliases pass the limit of ${MAX_LENGTH / 1e6} million characters in all.`, "limit");
    } else {
      const size = { values: 1, characters: event.type === SCALAR ? event.valueEnd - event.valueStart : 0 };
      if (event.anchorStart >= 0) anchors.set(source.text.slice(event.anchorStart, event.anchorEnd), size);
      if (event.type === SCALAR) add(size, open.at(-1));
      else open.push(size);
    }
  }
}

function add({ values, characters }: Size, total: Size | undefined): void {
  if (!total) return;
  total.values += values;
  total.characters += characters;
}
