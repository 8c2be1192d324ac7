// Seeded documents for property tests: valid ones, and the typos that people make in them.

const SCALARS = [
  ...["0", "-12", "1_000", "0xFF", "0b11", "1.5", "-0.0", "2e10", "9007199254740993", "true", "false", "null"],
  ...[
    '""',
    '"text"',
    '"😀 é 日"',
    '"a, b: [c]"',
    '"// no"',
    '"it\'s"',
    '"\\n\\"\\\\\\u00e9"',
    '"two\nlines"',
    '"#ff8800"',
  ],
  ...[
    'r"C:\\dir\\"',
    'r#"a"b"#',
    'b"\\xff\\x00"',
    'br#"""#',
    'b64"ZHVwZXI="',
    '"2024-02-29"',
    '"https://example.com/a"',
  ],
  ...["'2024-02-29'", "' PT1H '", "'12:30'", "Instant('2024-01-01T00:00:00Z')", "Rgb((1, 2, 3))"],
];
const KEYS = [
  "a",
  "b",
  "name",
  "r",
  "b64",
  "true",
  "x-y_1",
  '"two words"',
  '""',
  '"😀"',
  '"plain"',
  'r#"q"q"#',
  '"\\x41!"',
];

const PIECES = [
  ...'"""\'\'{}[](),,,::=;#/\\ \n\n\r\tabr1.-_`“”\0\u00a0\u200b\ufeff，',
  ...[
    "\r\n",
    "😀",
    "//",
    "/*",
    "*/",
    'r#"',
    '"#',
    'b"',
    'b64"',
    "Id(",
    "True",
    "a: ",
    "a: 1,",
    "}, {",
    "], [",
    '"""',
    "://",
  ],
  ...[
    "\n  ",
    "'2025-02-30'",
    '"\\q"',
    "Instant",
    "0x",
    "1e999",
    "A: 1,",
    "\\u",
    " 1",
    "// #region\n",
    "// #endregion\n",
  ],
];

/** A valid document. Its comments are numbered in order: `/* c1 *\/`, `// c2`. */
export function validDocument(random, { comments = 0.1, breaks = 0.2, eols = ["\n"], depth = 3 } = {}) {
  let count = 0;
  const space = () =>
    (random.chance(breaks) ? random.pick(eols).repeat(1 + random.below(3)) : "") +
    random.pick(["", "", " ", "  ", "\t"]);
  const comment = () => {
    if (!random.chance(breaks * 2)) return `/* c${++count} 😀*/`;
    return random.pick([`// c${++count} "[ ${random.pick(eols)}`, `/* c${count}${random.pick(eols)}  */`]);
  };
  const gap = () => space() + (random.chance(comments) ? comment() + gap() : "");
  const list = (open, close, items) => {
    const trailing = () => (items.length > 0 || open !== "{") && random.chance(0.3);
    const body = items.map((item, index) => (index > 0 ? "," : "") + gap() + item() + gap());
    return open + body.join("") + (trailing() ? `,${gap()}` : gap()) + close;
  };
  const value = (level, bare) => {
    const kind = random.below(level === 0 ? 4 : level === depth ? 4 : 8) + (level === depth ? 4 : 0);
    const size = random.below(5);
    const items = Array.from({ length: size }, () => () => value(level - 1));
    if (kind < 4) return random.pick(SCALARS.slice(0, bare ? -2 : undefined));
    if (kind === 4 && !bare) return `Id${random.chance(0.1) ? gap() : ""}(${gap()}${value(level, true)}${gap()})`;
    if (kind === 5) return list(...random.pick(["[]", "[]", "()"]), items);
    const first = random.below(KEYS.length);
    return list(
      "{",
      "}",
      items.map((item, index) => () => `${KEYS[(first + index) % KEYS.length]}${gap()}:${gap()}${item()}`),
    );
  };
  return gap() + value(depth) + gap();
}

/** Duper Lines. */
export function validLines(random) {
  const line = () => validDocument(random, { breaks: 0, depth: 2 }).replaceAll("\n", " ");
  return Array.from({ length: 1 + random.below(5) }, line).join(random.pick(["\n", "\r\n", "\n\n"]));
}

/** An edit as a user makes it: never inside a surrogate pair or a CRLF. */
export function randomEdit(random, text) {
  const settle = (offset) =>
    /^(?:\r\n|[\uD800-\uDBFF].)$/s.test(text.slice(Math.max(0, offset - 1), offset + 1)) ? offset + 1 : offset;
  const start = settle(random.below(text.length + 1));
  const end = settle(Math.min(text.length, start + random.pick([0, 0, 0, 1, 1, 2, 10])));
  return { start, end: Math.max(start, end), text: end > start && random.chance(0.6) ? "" : random.pick(PIECES) };
}

export function edited(text, edit) {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}

export function mangled(random, text, edits = 1 + random.below(4)) {
  return edits === 0 ? text : mangled(random, edited(text, randomEdit(random, text)), edits - 1);
}

/** A count that follows the length of the run: itself in CI, where ROUNDS is 1, and a fifth of it in a quick run. */
export const scaled = (count) => Math.ceil(count * Number(process.env.ROUNDS ?? 0.2));

/** The seeds of a property test. It takes the `least` of them even in a quick run, if it needs so many to meet every case. */
export function rounds(count, least = 1) {
  return Array.from({ length: Math.max(scaled(count), least) }, (_, seed) => seed + 1);
}
