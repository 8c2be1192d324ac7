import type { Writable } from "node:stream";
import { visible } from "../core/excerpt.js";
import { remember } from "../core/remember.js";
import type { Analysis, RatedDiagnostic } from "../service/index.js";
import { STDIN } from "./files.js";
import { frame, wantsColour } from "./frame.js";
import { withoutCommands } from "./inert.js";
import { pathInRepository } from "./repository.js";
import { displayName } from "./source.js";

export interface Reporter {
  /** The output for one diagnostic. */
  diagnostic(file: string, source: Pick<Analysis, "text" | "positions">, diagnostic: RatedDiagnostic): string;
  /** The output after the last. */
  end(): string;
}

function text(stream: Writable): Reporter {
  const colour = wantsColour(stream);
  return {
    diagnostic: (file, analysis, diagnostic) => frame(displayName(file), analysis, diagnostic, colour),
    end: () => "",
  };
}

function json(): Reporter {
  let count = 0;
  return {
    diagnostic(file, { positions }, diagnostic) {
      const { code, severity, message } = diagnostic;
      const entry = JSON.stringify({
        file: displayName(file),
        code,
        severity,
        message,
        range: positions.rangeOf(diagnostic),
      });
      return `${count++ === 0 ? "[" : ","}\n  ${withoutCommands(entry)}`;
    },
    end: () => (count === 0 ? "[]\n" : "\n]\n"),
  };
}

function github(): Reporter {
  const data = (value: string) => visible(value.replace(/[%\r\n]/g, encodeURIComponent));
  const pathOf = remember((file) => (file === STDIN ? displayName(file) : pathInRepository(file)));
  const property = (value: string) => data(value).replace(/[:,]/g, encodeURIComponent);
  return {
    diagnostic(file, { positions }, diagnostic) {
      const { start, end } = positions.rangeOf(diagnostic);
      const level = diagnostic.severity === "hint" || diagnostic.severity === "info" ? "notice" : diagnostic.severity;
      // GitHub takes columns only within one line, and its end column is inclusive.
      const columns =
        start.line === end.line
          ? `,col=${start.character + 1},endColumn=${Math.max(start.character + 1, end.character)}`
          : "";
      const place = `file=${property(pathOf(file))},line=${start.line + 1},endLine=${end.line + 1}${columns}`;
      return `::${level} ${place},title=${diagnostic.code}::${withoutCommands(data(diagnostic.message))}\n`;
    },
    end: () => "",
  };
}

export const REPORTERS = new Map([
  ["text", text],
  ["json", json],
  ["github", github],
]);
