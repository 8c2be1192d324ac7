// The paragraphs of a doc comment.
import { visibleLines } from "../../../core/excerpt.js";
import { type SchemaOrBoolean, withAllOf } from "../shared/subschema.js";

/** With no `@` that TypeScript would take for a tag or for a directive, such as `@ts-ignore`. */
const asText = (text: string) => visibleLines(text.trim().replace(/\r\n?/g, "\n")).replace(/(?<![\w.])@/g, "\\@");

export function docOf(schemas: (SchemaOrBoolean | undefined)[]): string[] {
  const all = withAllOf(schemas);
  const descriptions = all.map(({ description, markdownDescription }) => description ?? markdownDescription);
  const texts = descriptions.some(Boolean) ? descriptions : all.map(({ title }) => title);
  const paragraphs = [...new Set(texts.flatMap((text) => (text?.trim() ? asText(text) : [])))];
  const { deprecated, deprecationMessage } = all.find((one) => one.deprecated || one.deprecationMessage) ?? {};
  const reason = deprecationMessage || deprecated;
  if (reason) paragraphs.push(reason === true ? "@deprecated" : `@deprecated ${asText(reason)}`);
  return paragraphs;
}
