// Kubernetes cuts a long line into pieces, `TIME stdout P …`, and marks the last with an F in place of the P.
import { constants } from "node:buffer";

const PIECE = /^(\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d) (stdout|stderr) )([PF])(?: ([^\r\n]*)|(?=[\r\n])|$)/gm;

/** It works on bytes, since a cut may fall inside a character. */
export class SplitLines {
  /** The pieces so far of each stream, whose lines may come in turns. */
  readonly #started = new Map<string, string>();

  /** Takes whole lines. A piece leaves an empty line behind, so that reports give the file's line numbers. */
  join(lines: Buffer): Buffer {
    if (this.#started.size === 0 && !lines.includes("stdout P") && !lines.includes("stderr P")) return lines;
    const joined = lines.toString("latin1").replace(PIECE, (_, prefix, stream, mark, piece = "") => {
      const text = (this.#started.get(stream) ?? "") + piece;
      // One that never ends is given up on, and then reported as a bad line.
      const goesOn = mark === "P" && text.length < constants.MAX_STRING_LENGTH / 4;
      if (goesOn) this.#started.set(stream, text);
      else this.#started.delete(stream);
      return goesOn ? "" : `${prefix}F ${text}`;
    });
    return Buffer.from(joined, "latin1");
  }

  /** The lines whose last pieces never came. */
  rest(): Buffer {
    return Buffer.from([...this.#started.values()].join("\n"), "latin1");
  }
}
