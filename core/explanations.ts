// The source of `duper explain`, of the editors' help, and of the tables in docs/diagnostics.md (`npm run build:docs`).
import type { Code } from "./diagnostic.js";

export interface Explanation {
  /** Plain sentences, with `code` in backticks. */
  meaning: string;
  /** Gets this diagnostic and no other. */
  wrong: string;
  /** Gets none. */
  right: string;
  /** The examples' file name, if it matters. */
  file?: string;
  /** The `duper` command that reports it, if that is not `check`. */
  command?: string;
  /** Files beside the examples, by name. */
  beside?: Record<string, string>;
}

const PORT_SCHEMA = { "s.json": '{"properties": {"port": {"type": "integer"}, "tcp": {"deprecated": true}}}' };

export const EXPLANATIONS: Record<Code, Explanation> = {
  "missing-comma": {
    meaning: "Two elements have no comma between them. Neither a line break nor `;` stands for one.",
    wrong: "[1 2]",
    right: "[1, 2]",
  },
  "extra-comma": {
    meaning: "A comma has no element before it. One comma after the last element is fine.",
    wrong: "[1,, 2]",
    right: "[1, 2,]",
  },
  "missing-colon": {
    meaning: "A key has no colon after it, or `=` in its place.",
    wrong: "{a = 1}",
    right: "{a: 1}",
  },
  "missing-value": {
    meaning: "A key has no value. For none, write `null`.",
    wrong: "{a: }",
    right: "{a: null}",
  },
  unclosed: {
    meaning: "A bracket, string or comment is never closed. Indentation tells which opener it is.",
    wrong: "{a: [1, b: 2}",
    right: "{a: [1], b: 2}",
  },
  "multiple-roots": {
    meaning: "A document holds exactly one value, and so does a line of Duper Lines. Put several in an array.",
    wrong: "1 2",
    right: "[1, 2]",
  },
  "empty-document": {
    meaning: "The document has no value. A blank file shows nothing in an editor, but fails `duper check`.",
    wrong: "// nothing",
    right: "{} // nothing",
  },
  "unknown-word": {
    meaning: "The only bare words are `true`, `false` and `null`. Text needs double quotes.",
    wrong: "[True, hello]",
    right: '[true, "hello"]',
  },
  "invalid-key": {
    meaning:
      "A key is a string, or a plain name of ASCII letters and digits, with single `_` or `-` between them. It has no identifier.",
    wrong: "{$ref: 1}",
    right: '{"$ref": 1}',
  },
  "duplicate-key": {
    meaning: "Two keys of one object are the same text, however they are spelt.",
    wrong: '{a: 1, "a": 2}',
    right: "{a: 1, b: 2}",
  },
  "invalid-identifier": {
    meaning:
      "An identifier starts with a capital and wraps exactly one value, which has no other identifier. A tuple needs its own parentheses.",
    wrong: "Rgb(1, 2, 3)",
    right: "Rgb((1, 2, 3))",
  },
  "invalid-escape": {
    meaning:
      "A string has an unknown escape, a lone surrogate, or `\\x` bytes that are not UTF-8. In a raw string, a backslash is only a backslash.",
    wrong: '"C:\\data"',
    right: 'r"C:\\data"',
  },
  "control-character": {
    meaning: "A string holds a literal tab, CR or other control character. Only LF may go unescaped.",
    wrong: '"a\tb" // a tab',
    right: '"a\\tb"',
  },
  "invalid-base64": {
    meaning: "Base64 has a wrong character, length or padding. Its alphabet has `+` and `/`, not `-` and `_`.",
    wrong: 'b64"A"',
    right: 'b64"AQ=="',
  },
  "invalid-number": {
    meaning:
      "A number is misspelt, or a float overflows a double. A point needs digits on both sides, and no decimal has a leading zero.",
    wrong: ".5",
    right: "0.5",
  },
  "invalid-temporal": {
    meaning: "Single quotes hold a date, time or duration, and this is none. Text goes in double quotes.",
    wrong: "'2025-02-29'",
    right: "'2025-02-28'",
  },
  "temporal-type-mismatch": {
    meaning: "A Temporal value fits a type, but not the one that its identifier names.",
    wrong: "Instant('2025-03-01')",
    right: "PlainDate('2025-03-01')",
  },
  syntax: {
    meaning:
      "Any other break of the syntax: a stray or wrong closer, a `#` comment, curly quotes, an invisible character.",
    wrong: "[1] # note",
    right: "[1] // note",
  },
  encoding: {
    meaning: "The file is not UTF-8. Only the command line sees bytes, so only it reports this.",
    wrong: '"café" // saved as Latin-1',
    right: '"café" // saved as UTF-8',
  },
  limit: {
    meaning: "The file is past a limit on its size, its nesting or its number of diagnostics. The message says which.",
    wrong: "[[…]] // 2,000 deep",
    right: "[[]]",
  },
  "foreign-format": {
    meaning: "The whole file is YAML, TOML, JSON5, Rust or `.io`. A quick fix converts it, as `duper convert` does.",
    wrong: "Point { x: Some(1), y: None }",
    right: "Point({x: 1, y: null})",
  },
  "not-convertible": {
    meaning: "A conversion meets a value that its target cannot hold, such as this key in `.io`. Nothing is written.",
    wrong: '{"a->b": 1}',
    right: "{a-b: 1}",
    command: "convert --to io",
  },
  schema: {
    meaning: "A key or value breaks the file's JSON Schema, or that of its identifier's type.",
    wrong: '{"$schema": "s.json", port: "80"}',
    right: '{"$schema": "s.json", port: 80}',
    beside: PORT_SCHEMA,
  },
  "invalid-setting": {
    meaning: "A setting in `duper.config.duper` has a value that it cannot take. Until it is right, no command runs.",
    wrong: '{format: {indent: "4"}}',
    right: "{format: {indent: 4}}",
    file: "duper.config.duper",
  },
  "not-portable": {
    meaning:
      "The format allows this spelling, but its own Rust parser cannot load it. The message gives one that loads.",
    wrong: "1e06",
    right: "1e6",
  },
  "temporal-in-string": {
    meaning: "A Temporal type stands on a double-quoted string, where it checks nothing.",
    wrong: 'PlainDate("2024-01-01")',
    right: "PlainDate('2024-01-01')",
  },
  "unchecked-temporal": {
    meaning: "An identifier is a near miss of the eight Temporal types, so the value's type is not checked.",
    wrong: "Date('2024-01-01')",
    right: "PlainDate('2024-01-01')",
  },
  "time-zone-mismatch": {
    meaning: "The time zone in brackets is unknown, or has another offset at that time.",
    wrong: "'2024-07-01T12:00+01:00[Europe/Paris]'",
    right: "'2024-07-01T12:00+02:00[Europe/Paris]'",
  },
  "invalid-format": {
    meaning:
      "A string does not fit its identifier: `Uuid`, `Decimal`, `Ip`, `Ipv4`, `Ipv6`, or an `Addr` or `Net` form.",
    wrong: 'Ipv4("256.0.0.1")',
    right: 'Ipv4("127.0.0.1")',
  },
  "schema-unavailable": {
    meaning:
      "The schema of the file or of a type, or a keyword in one, cannot be read or applied, so it is not checked.",
    wrong: '{"$schema": "missing.json"}',
    right: '{"$schema": "s.json"}',
    beside: PORT_SCHEMA,
  },
  "invalid-schema": {
    meaning:
      "A schema, or a configuration, has a misspelt keyword, a value that its keyword cannot take, or a path to no file.",
    wrong: '{"$schema": "https://json-schema.org/draft/2020-12/schema", maximun: 9}',
    right: '{"$schema": "https://json-schema.org/draft/2020-12/schema", maximum: 9}',
  },
  "schema-deprecated": {
    meaning: "The file's schema marks a key or value as deprecated.",
    wrong: '{"$schema": "s.json", tcp: 80}',
    right: '{"$schema": "s.json", port: 80}',
    beside: PORT_SCHEMA,
  },
  "unknown-type": {
    meaning:
      "An identifier is nearly one of the `types` in `duper.config.duper`, so its value is not checked. If the name is meant, add it there as `true`.",
    wrong: "Prot(80)",
    right: "Port(80)",
    beside: { "duper.config.duper": '{types: {Port: {type: "integer"}}}' },
  },
  "unknown-setting": {
    meaning: "`duper.config.duper` has a key that this release does not know, and ignores.",
    wrong: "{excludes: []}",
    right: "{exclude: []}",
    file: "duper.config.duper",
  },
  "lossy-conversion": {
    meaning: "A conversion changes a value, as it does YAML's NaN, or writes one that the target's crate misreads.",
    wrong: "ratio: .nan",
    right: "ratio: null",
    file: "example.yaml",
    command: "convert --to duper",
  },
  "missing-padding": {
    meaning: "Base64 lacks its closing `=`. That is legal, but discouraged.",
    wrong: 'b64"AQI"',
    right: 'b64"AQI="',
  },
  "capitalized-key": {
    meaning:
      "A plain key that starts with a capital looks like an identifier. One in all capitals is fine, and so is the lone key of a serde variant, as in `Glaze({Coats: 3})`.",
    wrong: "{Name: 1}",
    right: '{"Name": 1}',
  },
  "byte-order-mark": {
    meaning:
      "The file starts with a byte-order mark, which we accept and keep but the format's own Rust parser refuses.",
    wrong: "{} // saved with a BOM",
    right: "{} // saved without",
  },
  "invalid-ignore": {
    meaning: "A `duper-ignore` comment names no code, an unknown one, or an error that cannot be silenced.",
    wrong: "// duper-ignore\n1e6",
    right: "// duper-ignore not-portable\n1e06",
  },
  "unused-ignore": {
    meaning: "A `duper-ignore` comment, or a code in one, silences nothing.",
    wrong: "// duper-ignore not-portable\n1e6",
    right: "1e6",
  },
};
