// Reading for programs: errors become `ParseError`s, identifiers are revived, and a schema has the last word.
import { type Origin, ParseError, ReadFailure } from "./error.js";
import { Reader } from "./reader.js";
import { type StandardSchema, validated } from "./standard-schema.js";

export interface ParseOptions {
  /** Checks the value, once its identifiers are revived. Its output is the result. */
  schema?: StandardSchema;
  /** For each name, a function that is given the value in `Name(value)`, and whose result stands for both. */
  // biome-ignore lint/suspicious/noExplicitAny: as for JSON.parse's reviver, only the caller knows what the text holds
  identifiers?: Readonly<Record<string, (value: any) => unknown>>;
}

/** The result for a text that holds only whitespace and comments. */
export const BLANK = Symbol();

class RevivingReader extends Reader {
  constructor(
    private readonly revivers: NonNullable<ParseOptions["identifiers"]>,
    private readonly origin: Origin | undefined,
  ) {
    super(false);
  }

  protected override identified(name: string, value: unknown, start: number): unknown {
    const revive = this.revivers[name];
    try {
      return revive ? revive(value) : value;
    } catch (cause) {
      const message = `${name}(…): ${(cause as Error | undefined)?.message ?? String(cause)}`;
      const diagnostic = { code: "invalid-identifier", message, start, end: this.at } as const;
      throw new ParseError(this.text, diagnostic, { origin: this.origin, cause });
    }
  }
}

export function read(reader: Reader, text: string, origin?: Origin): unknown {
  if (typeof text !== "string") throw new TypeError("The text to parse must be a string. Decode bytes first.");
  try {
    return reader.document(text, BLANK);
  } catch (error) {
    throw error instanceof ReadFailure ? new ParseError(text, error.diagnostic, { origin }) : error;
  }
}

export function readPlain(text: string, options: ParseOptions, origin?: Origin): unknown {
  const { schema, identifiers } = options;
  if ("~standard" in options) throw new TypeError("Give the schema as an option: {schema}.");
  if (schema !== undefined && !schema?.["~standard"])
    throw new TypeError("The schema must be a Standard Schema, as those of Zod, Valibot and ArkType are.");
  const value = read(identifiers ? new RevivingReader(identifiers, origin) : new Reader(false), text, origin);
  return schema && value !== BLANK ? validated(schema, value, text, origin) : value;
}
