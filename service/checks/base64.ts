import { decodeBytes, encodeBase64 } from "../../core/bytes.js";
import { type Fix, type Report, replacing, type Span } from "../../core/diagnostic.js";
import type { Flaw } from "../../core/flaws.js";
import { nameCharacter } from "./spelling.js";

const OPENER = 'b64"';

function decodes(token: string): boolean {
  let isValid = true;
  decodeBytes(token, 0, token.length, ({ code }) => {
    isValid &&= code !== "invalid-base64";
  });
  return isValid;
}

function adviseOnCharacter(text: string, token: Span, flaw: Flaw): [message: string, fixes: Fix[]] {
  const written = text.slice(token.start, token.end);
  const character = text.slice(flaw.start, flaw.end);
  const cure = (mended: string, title: string, safe: boolean) =>
    decodes(mended) ? [replacing(token, mended, title, safe)] : [];
  if (character === "-" || character === "_") {
    const standard = written.replaceAll("-", "+").replaceAll("_", "/");
    return [
      "Duper does not take URL-safe Base64: write + for - and / for _.",
      cure(standard, "Change to standard Base64", false),
    ];
  }
  if (character === "\\") {
    const unescaped = written.replace(/\\[nrt]|\\(\/)/g, "$1");
    return ["Base64 takes no escapes: remove them.", cure(unescaped, "Remove the escapes", true)];
  }
  if (written.startsWith("data:", OPENER.length)) {
    const data = OPENER + written.slice(written.indexOf(",") + 1);
    return ["This is a data URL: keep only the Base64 after its comma.", cure(data, "Keep only the Base64", false)];
  }
  return [`Base64 cannot hold ${nameCharacter(character)}: it uses only A-Z, a-z, 0-9, + and /.`, []];
}

function advise(text: string, token: Span, bytes: Uint8Array, flaw: Flaw): [message: string, fixes: Fix[]] {
  const lastGroup = encodeBase64(bytes.subarray(bytes.length - (bytes.length % 3)));
  const padding = lastGroup.replace(/[^=]/g, "");
  switch (flaw.cause) {
    case "base64-character":
      return adviseOnCharacter(text, token, flaw);
    case "base64-after-padding":
      return [`${flaw.message} Encode the pieces as one, or make each a value of its own.`, []];
    case "base64-length":
      return [`${flaw.message} Check that it was not cut short.`, []];
    case "excess-padding":
      return [
        `${flaw.message} ${padding ? `End it with ${padding} alone.` : "It needs no = at all."}`,
        [replacing(flaw, padding, "Remove the extra padding", true)],
      ];
    case "missing-padding":
      return [
        `${flaw.message} End it with ${padding}.`,
        [replacing({ start: flaw.start + 1, end: flaw.end }, padding, "Add the padding", true)],
      ];
    case "unused-bits": {
      const last = lastGroup.charAt(3 - padding.length);
      return [
        `${flaw.message} Write ${last} for ${text[flaw.start]}: the bytes are the same.`,
        [replacing(flaw, last, "Clear the unused bits", true)],
      ];
    }
    default:
      return [
        `${flaw.message} Close the quote right after the =.`,
        [replacing(flaw, "", "Remove the whitespace", true)],
      ];
  }
}

export function checkBase64(text: string, token: Span, report: Report): void {
  const flaws: Flaw[] = [];
  const bytes = decodeBytes(text, token.start, token.end, (flaw) => flaws.push(flaw));
  const [first] = flaws;
  if (!first) return;
  // A value can have several harmless flaws at its end. The gravest is shown, and its fix mends them all.
  const shown = flaws.find(({ code }) => code === "not-portable") ?? first;
  const [message, [fix]] = advise(text, token, bytes, shown);
  const edits = flaws.flatMap((flaw) => advise(text, token, bytes, flaw)[1][0]?.edits ?? []);
  report({ start: shown.start, end: shown.end, code: shown.code, message, fixes: fix ? [{ ...fix, edits }] : [] });
}
