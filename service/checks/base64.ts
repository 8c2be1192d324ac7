import { decodeBytes, encodeBase64 } from "../../core/bytes.js";
import { type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import type { LiteralDiagnostic } from "../../core/literal-diagnostics.js";
import { nameCharacter } from "../text/character-names.js";

const OPENER = 'b64"';

/** Padding or unused bits that disagree with the length show that a character may be lost or doubled. */
const MISTYPED = "Check that no character was added or lost.";

function diagnosticsOf(text: string, { start, end }: Span = { start: 0, end: text.length }) {
  const diagnostics: LiteralDiagnostic[] = [];
  const bytes = decodeBytes(text, start, end, (diagnostic) => diagnostics.push(diagnostic));
  return { bytes, diagnostics };
}

function adviseOnCharacter(text: string, token: Span, diagnostic: LiteralDiagnostic): [message: string, fixes: Fix[]] {
  const written = text.slice(token.start, token.end);
  const character = text.slice(diagnostic.start, diagnostic.end);
  const fixIfValid = (fixed: string, title: string, safe: boolean) => {
    const left = diagnosticsOf(fixed).diagnostics;
    const isValid = left.every(({ code }) => code !== "invalid-base64");
    return isValid ? [replacing(token, fixed, title, safe && left.length === 0)] : [];
  };
  if (character === "-" || character === "_") {
    const standard = written.replaceAll("-", "+").replaceAll("_", "/");
    return [
      "Duper does not take URL-safe Base64: write + for - and / for _.",
      fixIfValid(standard, "Change to standard Base64", false),
    ];
  }
  if (character === "\\") {
    const unescaped = written.replace(/\\[nrt]|\\(\/)/g, "$1");
    return ["Base64 takes no escapes: remove them.", fixIfValid(unescaped, "Remove the escapes", true)];
  }
  if (written.startsWith("data:", OPENER.length)) {
    const data = OPENER + written.slice(written.indexOf(",") + 1);
    return [
      "This is a data URL: keep only the Base64 after its comma.",
      fixIfValid(data, "Keep only the Base64", false),
    ];
  }
  return [`Base64 cannot hold ${nameCharacter(character)}: it uses only A-Z, a-z, 0-9, + and /.`, []];
}

function advise(
  text: string,
  token: Span,
  bytes: Uint8Array,
  diagnostic: LiteralDiagnostic,
): [message: string, fixes: Fix[]] {
  const lastGroup = encodeBase64(bytes.subarray(bytes.length - (bytes.length % 3)));
  const padding = lastGroup.replace(/[^=]/g, "");
  switch (diagnostic.cause) {
    case "base64-character":
      return adviseOnCharacter(text, token, diagnostic);
    case "base64-after-padding":
      return [`${diagnostic.message} Encode the pieces as one, or make each a value of its own.`, []];
    case "base64-length":
      return [`${diagnostic.message} Check that it was not cut short.`, []];
    case "excess-padding":
      return [
        `${diagnostic.message} ${padding ? `End it with ${padding} alone.` : "It needs no = at all."} ${MISTYPED}`,
        [replacing(diagnostic, padding, "Remove the extra padding", false)],
      ];
    case "missing-padding": {
      const written = { start: diagnostic.start + 1, end: diagnostic.end };
      const hasSome = written.end > written.start;
      return [
        `${diagnostic.message} End it with ${padding}.${hasSome ? ` ${MISTYPED}` : ""}`,
        [replacing(written, padding, "Add the padding", !hasSome)],
      ];
    }
    case "unused-bits": {
      const last = lastGroup.charAt(3 - padding.length);
      return [
        `${diagnostic.message} Write ${last} for ${text[diagnostic.start]}: the bytes are the same. ${MISTYPED}`,
        [replacing(diagnostic, last, "Clear the unused bits", false)],
      ];
    }
    default:
      return [
        `${diagnostic.message} Close the quote right after the =.`,
        [replacing(diagnostic, "", "Remove the whitespace", true)],
      ];
  }
}

export function checkBase64(text: string, token: Span, report: Report): void {
  const { bytes, diagnostics } = diagnosticsOf(text, token);
  const [first] = diagnostics;
  if (!first) return;
  // A value's end can have several warnings and hints. Only the most severe is shown, and its fix covers them all.
  const shown = diagnostics.find(({ code }) => code === "not-portable") ?? first;
  const [message, [fix]] = advise(text, token, bytes, shown);
  const edits = diagnostics.flatMap((diagnostic) => advise(text, token, bytes, diagnostic)[1][0]?.edits ?? []);
  const fixes = fix ? [{ ...fix, edits, safe: fix.safe && diagnostics.length === 1 }] : [];
  report({ start: shown.start, end: shown.end, code: shown.code, message, fixes });
}
