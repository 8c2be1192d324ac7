// What a schema says in words.
import { visibleLines } from "../../../core/excerpt.js";
import { type Node, nameOf, nodesAt, unwrap } from "../../syntax/tree.js";
import { preview } from "../../text/preview.js";
import { applicableAt, pathTo } from "../applicable.js";
import { safeMarkdown } from "../markdown.js";
import type { JsonView } from "../shared/json-tree.js";
import { writtenValue } from "../shared/origins.js";
import { inDuperForm, spell } from "../shared/placeholder.js";
import { type Asking, mapped } from "../shared/questions.js";
import { listedValues, type Roots, type Subschema, withAllOf } from "../shared/subschema.js";
import { Focus } from "./focus.js";

/** A description is the manual of its key, so it gets more room than a value's preview. */
const MAX_LENGTH = 4000;
const MAX_LINES = 80;

/** Somebody else's sentences. */
export interface Prose {
  text: string;
  /** The same, if the schema has it as Markdown. It is safe to render. */
  markdown?: string | undefined;
}

export interface Description {
  paragraphs: Prose[];
  /** Listed values, and the default, as they would be written. */
  choices?: { value: string; meaning?: Prose | undefined }[];
  default?: string | undefined;
}

export function prose(plain: unknown, markdown?: unknown): Prose | undefined {
  const [text, source] = [plain, markdown].map((one) =>
    typeof one === "string" && one.trim()
      ? preview(one.slice(0, 2 * MAX_LENGTH + 2).replace(/\r\n?/g, "\n"), MAX_LENGTH, MAX_LINES)
      : undefined,
  );
  const safe = source && safeMarkdown(visibleLines(source));
  const shown = text ?? safe ?? source;
  return shown ? { text: shown, markdown: safe } : undefined;
}

/** The first title and the first description. A branch that is one constant describes only that value. */
export function describe(schemas: Subschema[]): Prose[] {
  const general = schemas.filter((schema, index) => index === 0 || !("const" in schema));
  const title = prose(general.find(({ title }) => title)?.title);
  const described = general.find((one) => one.description || one.markdownDescription);
  const description = prose(described?.description, described?.markdownDescription);
  return [title?.text === description?.text ? undefined : title, description].filter((one) => one !== undefined);
}

/** Of one of `listedValues`. */
export function meaningOf(schema: Subschema, index: number): Prose | undefined {
  if ("const" in schema) return prose(schema.description ?? schema.title, schema.markdownDescription);
  return prose(schema.enumDescriptions?.[index], schema.markdownEnumDescriptions?.[index]);
}

/** What a schema says of the key or value at an offset. */
export function* describeAt(roots: Roots, view: JsonView, offset: number): Asking<Description> {
  const { tree } = view;
  const node = nodesAt(tree.root, offset).at(-1) as Node;
  // On the name of a type, what the type says comes first.
  const type = node.kind === "identified" && offset >= node.start && roots.ofType(nameOf(tree.text, node));
  const schemas = [...withAllOf([type]), ...(yield* applicableAt(roots, new Focus(view, pathTo(view, offset))))];
  const value = unwrap(node).open < 0 ? view.of(node).value : undefined;
  const meanings = yield* mapped(schemas, (schema) => {
    const index = listedValues(schema).indexOf(value);
    return index < 0 ? undefined : meaningOf(schema, index);
  });
  const paragraphs = describe(schemas);
  const meaning = meanings.find((one) => one && !paragraphs.some(({ text }) => text === one.text));
  const withDefault = schemas.find((schema) => "default" in schema);
  return {
    paragraphs,
    choices: meaning ? [{ value: spell(value, tree.dialect) ?? "", meaning }] : [],
    default: withDefault && spell(inDuperForm(writtenValue(withDefault, "default"), schemas)[0], tree.dialect),
  };
}
