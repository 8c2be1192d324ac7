import { excerpt } from "../../../core/excerpt.js";
import type { Description, Prose } from "../../schema/assistance/descriptions.js";
import type { Markup } from "./markup.js";

/** What a schema says, as paragraphs. */
export function paragraphsOf({ paragraphs, choices = [], default: usual }: Description, markup: Markup): string[] {
  const code = (value: string) => markup.code(excerpt(value, 200));
  const prose = ({ text, markdown }: Prose) => markup.prose(text, markdown);
  // Markdown may start with a block, which must start its line.
  const explained = choices.flatMap(({ value, meaning }) =>
    meaning ? [`${code(value)}:${meaning.markdown?.includes("\n") ? "\n\n" : " "}${prose(meaning)}`] : [],
  );
  return [
    ...paragraphs.map(prose),
    ...(choices.length > explained.length ? [`Values: ${choices.map(({ value }) => code(value)).join(", ")}`] : []),
    ...explained,
    ...(usual ? [`Default: ${code(usual)}`] : []),
  ];
}
