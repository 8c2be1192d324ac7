/**
 * Duper 0.4.2, read leniently: commas are optional, and numbers and words are loose tokens. Any text whose
 * quotes and brackets pair up has a tree with no ERROR node, and the server names the mistakes in it.
 */

// biome-ignore lint/complexity/noUselessEscapeInRegex: the generator reads Rust syntax, where `[` must be escaped
const WORD_CHARACTER = /[^ \t\r\n{}\[\](),:;="'#/]/;
const RUN_LENGTH = 16;

const upTo = (count, rule) => (count === 1 ? rule : seq(rule, optional(upTo(count - 1, rule))));
const bracketed = ($, open, close) => seq(open, repeat($._run), close);
const escapedText = ($) => seq(repeat(choice($._text, $.escape_sequence)), token.immediate('"'));

export default grammar({
  name: "duper",
  extras: ($) => [/[ \t\r\n]/, $.line_comment, $.block_comment],
  externals: ($) => [$._hashed_text, $._error_recovery],
  inline: ($) => [$._value, $._string, $._key],

  rules: {
    document: ($) => repeat($._run),

    // tree-sitter never reuses the nodes of a `repeat`, so an edit would revisit every sibling.
    // It does reuse these hidden runs.
    _run: ($) => prec.right(upTo(RUN_LENGTH, $._item)),
    _item: ($) => prec.right(choice(seq(choice($.pair, $._value), optional(",")), ",", ":")),

    pair: ($) => prec.right(1, seq(field("key", $._key), ":", optional(field("value", $._value)))),
    _key: ($) => choice($._string, alias(choice($.word, $.true, $.false, $.null), $.plain_key)),

    _value: ($) =>
      choice(
        $.object,
        $.array,
        $.tuple,
        $.identified,
        $._string,
        $.bytes,
        alias($._escaped_bytes, $.bytes),
        $.raw_bytes,
        $.base64,
        $.temporal,
        $.number,
        $.true,
        $.false,
        $.null,
        $.word,
      ),

    object: ($) => bracketed($, "{", "}"),
    array: ($) => bracketed($, "[", "]"),
    tuple: ($) => bracketed($, "(", ")"),
    identified: ($) => prec(2, seq(field("name", alias($.word, $.identifier)), bracketed($, "(", ")"))),

    // Text without escapes is one token, which keeps the tree small.
    _string: ($) => choice($.string, alias($._escaped_string, $.string), $.raw_string),
    string: () => /"[^"\\]*"/,
    bytes: () => /b"[^"\\]*"/,
    _escaped_string: ($) => seq('"', escapedText($)),
    _escaped_bytes: ($) => seq('b"', escapedText($)),
    _text: () => token.immediate(prec(1, /[^"\\]+/)),
    escape_sequence: () =>
      token.immediate(seq("\\", choice(/x[0-9a-fA-F]{2}/, /u[0-9a-fA-F]{4}/, /U[0-9a-fA-F]{8}/, /.|\n/))),

    raw_string: ($) => choice(/r"[^"]*"/, seq("r#", $._hashed_text)),
    raw_bytes: ($) => choice(/br"[^"]*"/, seq("br#", $._hashed_text)),
    base64: () => /b64"[^"]*"/,
    temporal: () => /'[^']*'/,

    true: () => "true",
    false: () => "false",
    null: () => "null",
    number: () => token(seq(/[0-9]|[+\-.][0-9.]/, repeat(WORD_CHARACTER))),
    word: () => token(repeat1(WORD_CHARACTER)),

    line_comment: () => /\/\/[^\r\n]*/,
    block_comment: () => /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
  },
});
