/**
 * Duper 0.4.2, read leniently: commas, colons and values may be missing, and numbers and words are loose tokens. Any
 * text whose quotes and brackets pair up has a tree with no ERROR node, and the server checks each node's children.
 */

// biome-ignore lint/complexity/noUselessEscapeInRegex lint/suspicious/noControlCharactersInRegex: the generator reads Rust syntax
const WORD_CHARACTER = /[^ \t\r\n{}\[\](),:;="'#/\x1a\x1e\x1f]/;

// tree-sitter never reuses the nodes of a `repeat`, so an edit would revisit every sibling. It does reuse hidden runs.
const runOf = (rule) =>
  prec.right(choice(...Array.from({ length: 32 }, (_, more) => seq(rule, ...Array(more).fill(rule)))));
const bracketed = ($, open, close) => seq(open, optional($._contents), close);
const escapedText = ($) => seq(repeat(choice($._text, $.escape_sequence)), token.immediate('"'));

export default grammar({
  name: "duper",
  extras: ($) => [/[ \t\r\n]/, $.line_comment, $.block_comment],
  externals: ($) => [$._hashed_text, $._error_recovery],
  inline: ($) => [$._value, $._compound, $._string, $._other_scalar, $._word, $._key, $._after_key, $._contents],

  rules: {
    document: ($) => seq(optional($._contents), repeat($._lines)),

    // For Duper Lines, the server turns line breaks into U+001E, so that nothing spans two lines.
    _lines: ($) => runOf($.line),
    line: ($) => prec.right(seq($._record_separator, optional($._contents))),
    // biome-ignore lint/suspicious/noControlCharactersInRegex: it is the token
    _record_separator: () => /\x1e[\x1e \t]*/,

    object: ($) => seq("{", repeat($._entries), "}"),
    array: ($) => bracketed($, "[", "]"),
    tuple: ($) => bracketed($, "(", ")"),
    identified: ($) =>
      prec(
        2,
        choice(
          seq(field("name", alias($._capitalized, $.identifier)), bracketed($, "(", ")")),
          seq(field("name", alias($.word, $.identifier)), bracketed($, token.immediate("("), ")")),
        ),
      ),

    _contents: ($) => choice(repeat1($._elements), alias($._braceless, $.object)),
    _elements: ($) => runOf($._element),
    _element: ($) => prec.right(choice($._value, ",", $.pair, alias($._valueless, $.pair), alias($._keyless, $.pair))),
    _braceless: ($) => prec.right(1, seq($.pair, repeat($._entries))),

    _entries: ($) => runOf($._entry),
    _entry: ($) => choice($.pair, ",", alias(choice($._valueless, $._keyless, $._loose), $.pair)),

    pair: ($) => prec.right(1, seq(field("key", $._key), ":", $._after_key)),
    // In `a: b: 1`, only the second colon shows that `a` has no value. By then the second pair is inside the first.
    _after_key: ($) => choice(field("value", $._value), $.pair, alias($._valueless, $.pair)),
    _valueless: ($) => prec.right(1, seq(field("key", $._key), ":")),
    _keyless: ($) => prec.right(1, seq(":", optional($._after_key))),
    // Anything else in an object: a key that has no colon, or a container in the place of a key.
    _loose: ($) =>
      prec.right(
        1,
        seq(choice(field("key", $._key), seq(field("key", $._compound), optional(":"))), optional($._after_key)),
      ),

    _key: ($) =>
      choice($._string, $._other_scalar, alias(choice($._word, $.number, $.true, $.false, $.null), $.plain_key)),
    _value: ($) =>
      choice($._compound, $._string, $._other_scalar, alias($._word, $.word), $.number, $.true, $.false, $.null),
    _compound: ($) => choice($.object, $.array, $.tuple, $.identified),
    _word: ($) => choice($.word, $._capitalized),
    _other_scalar: ($) =>
      choice($.bytes, alias($._escaped_bytes, $.bytes), $.raw_bytes, $.base64, $.temporal, $.masked),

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
    _capitalized: () => token(seq(/[A-Z]/, repeat(WORD_CHARACTER))),
    word: () => token(repeat1(WORD_CHARACTER)),
    // What the server's recovery puts in the place of a key or value that it has reported, such as an unclosed string.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: it is the token
    masked: () => /\x1a\x1f*/,

    // biome-ignore lint/suspicious/noControlCharactersInRegex: the record separator ends a line
    line_comment: () => /\/\/[^\r\n\x1e]*/,
    block_comment: () => /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
  },
});
