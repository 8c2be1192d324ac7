import type { Writable } from "node:stream";
import { visible } from "../core/excerpt.js";
import { remember } from "../core/remember.js";
import type { Analysis } from "../service/analysis/document.js";
import type { Finding } from "../service/analysis/severities.js";
import { STDIN } from "./files.js";
import { frame, wantsColour } from "./frame.js";
import { withoutCommands } from "./inert.js";
import { pathInRepository } from "./repository.js";
import { displayName } from "./source.js";

export interface Reporter {
  /** The output for one finding. */
  finding(file: string, analysis: Analysis, finding: Finding): string;
  /** The output after the last. */
  end(): string;
}

function text(stream: Writable): Reporter {
  const colour = wantsColour(stream);
  return { finding: (file, analysis, finding) => frame(displayName(file), analysis, finding, colour), end: () => "" };
}

function json(): Reporter {
  let count = 0;
  return {
    finding(file, { positions }, finding) {
      const { code, severity, message } = finding;
      const entry = JSON.stringify({
        file: displayName(file),
        code,
        severity,
        message,
        range: positions.rangeOf(finding),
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
    finding(file, { positions }, finding) {
      const { start, end } = positions.rangeOf(finding);
      const level = finding.severity === "hint" || finding.severity === "info" ? "notice" : finding.severity;
      // GitHub takes columns only within one line, and its end column is inclusive.
      const columns =
        start.line === end.line
          ? `,col=${start.character + 1},endColumn=${Math.max(start.character + 1, end.character)}`
          : "";
      const place = `file=${property(pathOf(file))},line=${start.line + 1},endLine=${end.line + 1}${columns}`;
      return `::${level} ${place},title=${finding.code}::${withoutCommands(data(finding.message))}\n`;
    },
    end: () => "",
  };
}

export const REPORTERS = new Map([
  ["text", text],
  ["json", json],
  ["github", github],
]);
