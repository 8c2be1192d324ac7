import { type Code, SEVERITIES } from "./diagnostic.js";
import { EXPLANATIONS } from "./explanations.js";

export const isCode = (name: string): name is Code => Object.hasOwn(SEVERITIES, name);

/** What a diagnostic means, with examples. It reads as plain text, and is Markdown too. */
export function explain(code: Code): string {
  const { meaning, wrong, right, file, beside = {} } = EXPLANATIONS[code];
  const example = (title: string, text: string) => `${title}:\n\n${text.replace(/^(?=.)/gm, "    ")}`;
  const place = file ? `, in ${file}` : "";
  const paragraphs = [
    `${code} (${SEVERITIES[code]})`,
    meaning.replace(/(.{1,80})(?: |$)/g, "$1\n").trimEnd(),
    ...Object.entries(beside).map(([name, text]) => example(`Given ${name}`, text)),
    example(`Wrong${place}`, wrong),
    example("Right", right),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
