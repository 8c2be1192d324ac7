import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse } from "../../support/documents.js";

const { raw } = String;
const SAFE = true;

/** By code: the text, words from its one message, the text after its first fix, and whether that fix is safe. */
const CASES = {
  "unknown-word": [
    ["True", "write true", "true", SAFE],
    ["None", "write null", "null", SAFE],
    ["-Infinity", "cannot be -Infinity", "null"],
    ["flase", "write false", "false"],
    ["hello", "double quotes", '"hello"'],
    ["$x", "no variables", '"$x"'],
    ["PT5M", "single quotes", "'PT5M'"],
  ],
  "invalid-key": [
    ["{$ref: 1}", "the character $", '{"$ref": 1}', SAFE],
    ["{1a: 1}", "start with a digit", '{"1a": 1}', SAFE],
  ],
  "capitalized-key": [["{Name: 1}", "capital", '{"Name": 1}', SAFE]],
  "invalid-identifier": [
    ["plaindate('2024-01-01')", "capital", "PlainDate('2024-01-01')"],
    ["X_-Y(3)", "in a row", "X_Y(3)"],
  ],
  "invalid-number": [
    ["-.5", "before its point", "-0.5", SAFE],
    ["3.e2", "after its point", "3.0e2", SAFE],
    ["0X_FF", "lower case", "0xFF"],
    ["-0x10", "sign", "-16", SAFE],
    ["0755", "0o755 for octal", "0o755"],
    ["0b2", "0 and 1", '"0b2"'],
    ["1e999", "too large", '"1e999"'],
    ["1h30m", "duration", "'PT1H30M'"],
    ["2024-01-01", "single quotes", "'2024-01-01'"],
    ["10.0.0.1", "IP address", '"10.0.0.1"'],
    ["1e", "exponent needs digits"],
  ],
  "invalid-escape": [
    [raw`"C:\Users\me\docs\new"`, "Windows path", raw`r"C:\Users\me\docs\new"`],
    [raw`"C:\data\logs"`, "Windows path", raw`r"C:\data\logs"`, SAFE],
    [raw`"src\utils\main"`, "For a backslash", raw`"src\\utils\\main"`],
    [raw`{"\d\w": 1}`, raw`no escape \d`, raw`{"\\d\\w": 1}`],
    [raw`"it\'s"`, "apostrophe", `"it's"`, SAFE],
    [raw`"\u{1F600}"`, "no braces", raw`"\U0001F600"`, SAFE],
    [raw`"Jos\xE9"`, "UTF-8", raw`"Jos\u00E9"`],
    [raw`"\uD800"`, "surrogate"],
  ],
  "control-character": [
    ['"a\tb\t"', "a tab", raw`"a\tb\t"`, SAFE],
    ['br"\t\\"', "raw string", raw`b"\t\\"`, SAFE],
    ['"x\r\ny\r\nz"', "CRLF", raw`"x\ny\nz"`],
  ],
  "invalid-base64": [
    ['b64"AQI=="', "too much padding", 'b64"AQI="'],
    ['b64"AQ-_"', "URL-safe", 'b64"AQ+/"'],
    ['b64"A"', "lone character"],
    ['b64"AQ==AQ=="', "after its = padding"],
  ],
  "missing-padding": [['b64"AQ"', "==", 'b64"AQ=="', SAFE]],
  "invalid-temporal": [
    ["'2025-02-29'", "February 2025 has 28 days"],
    [`'say "hi"'`, "double quotes", raw`"say \"hi\""`, SAFE],
    ["'a'", "double quotes", '"a"', SAFE],
    ["'PM'", "double quotes", '"PM"', SAFE],
    ["'room 4'", "double quotes", '"room 4"', SAFE],
    ["'1x5'", "double quotes", '"1x5"'],
    ["PlainMonthDay('0299')", "February has"],
    ["'2024/1/5'", "hyphens", "'2024-01-05'"],
    ["'9:30 PM'", "24-hour", "'21:30'"],
    ["'P1D2H'", "need a T", "'P1DT2H'"],
    ["'2024-01-01[u-ca=gregorian]'", "no calendar", "'2024-01-01[u-ca=gregory]'"],
    [
      "ZonedDateTime('2024-07-01T12:00+01:00[Europe/Paris]')",
      "is +02:00",
      "ZonedDateTime('2024-07-01T12:00+02:00[Europe/Paris]')",
    ],
    [
      "ZonedDateTime('2024-03-31T02:30+01:00[Europe/Paris]')",
      "skip 02:30",
      "ZonedDateTime('2024-03-31T03:30+02:00[Europe/Paris]')",
    ],
  ],
  "temporal-type-mismatch": [
    ["Instant('2024-01-01T00:00')", "an Instant needs an offset such as Z", "Instant('2024-01-01T00:00Z')"],
    ["PlainDate('P1D')", "This is a Duration", "Duration('P1D')"],
    ["PlainTime('1214')", "colons", "PlainTime('12:14')"],
    ["PlainYearMonth('2024-13')", "no month 13"],
  ],
  "not-portable": [
    ["0x8000000000000000", "64 signed bits", '"9223372036854775808"'],
    [raw`"\uD83D\uDE00\uD83D\uDE00"`, "surrogate", raw`"\U0001F600\U0001F600"`, SAFE],
    ["1e-06", "leading zero", "1e-6", SAFE],
    ['b64"AR== "', "unused bits", 'b64"AQ=="'],
    ["'P1Y2DT0,5S'", "years straight", "'P1Y0M2DT0.5S'", SAFE],
    ["'T1214'", "starts with T", "'12:14'", SAFE],
    ["'2024-07-01T12:00[Asia/Tokyo]'", "no offset", "'2024-07-01T12:00+09:00[Asia/Tokyo]'", SAFE],
    ["'2024-10-27T02:30[Europe/Paris]'", "+01:00", "'2024-10-27T02:30+02:00[Europe/Paris]'"],
    ["PlainDateTime('2024-01-01')", "no time", "PlainDateTime('2024-01-01T00:00')", SAFE],
    ["'-000001-01-01'", "negative year"],
  ],
  "temporal-in-string": [['PlainDate("2024-01-01")', "single quotes", "PlainDate('2024-01-01')"]],
  "unchecked-temporal": [
    ["PlainTimeDate('2025-11-03')", "checks nothing", "PlainDate('2025-11-03')"],
    ["Durtaion('P1D')", "write Duration", "Duration('P1D')"],
  ],
  "time-zone-mismatch": [["'2024-07-01T12:00Z[Europe/Pariss]'", "no time zone", "'2024-07-01T12:00Z[Europe/Paris]'"]],
  "invalid-format": [
    ['UuidV7("7c9e6679-7425-40de-944b-e07fc1f90ae7")', "version 7"],
    ['Decimal("1,5")', "comma"],
    ['Ipv4("256.0.0.1")', "256 is too large"],
    ['IP6Addr("1::2::3")', ":: only once"],
    ['IpNet("10.0.0.0/33")', "0 to 32"],
  ],
};

const apply = (text, { edits }) =>
  edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
const codes = (text) => analyse(text).diagnostics.map(({ code }) => code);

for (const [code, cases] of Object.entries(CASES)) {
  test(`${code} is explained once, and its fixes remove it`, () => {
    for (const [text, words, fixed, safe] of cases) {
      assert.deepEqual(codes(text), [code], text);
      const [{ message, fixes = [] }] = analyse(text).diagnostics;
      assert.ok(message.includes(words), message);
      assert.match(message, /^[A-Z][^`]*\.$/);
      assert.equal(fixes[0] && apply(text, fixes[0]), fixed);
      assert.equal(Boolean(fixes[0]?.safe), Boolean(safe), text);
      for (const fix of fixes) assert.deepEqual(codes(apply(text, fix)), [], apply(text, fix));
    }
  });
}

test("ordinary names and values pass", () => {
  const text = `[ClaimDate('2024-01-01'), Day('2024-01-01'), Donation('P1D'), Ipv6("::ffff:1.2.3.4"), Zip("x"), 1e0, 1.05]`;
  assert.deepEqual(codes(text), []);
});

test("the wrong part of a value is the one marked", () => {
  for (const [text, part] of [
    ["' 2025-02-29 '", "29"],
    [raw`"a\qb"`, raw`\q`],
    ["Date('2025-01-01')", "Date"],
  ]) {
    const [{ start, end }] = analyse(text).diagnostics;
    assert.equal(text.slice(start, end), part);
  }
});

test("a huge token gets one short message", () => {
  const many = (piece) => piece.repeat(200_000);
  for (const text of [many("1"), `${many("1_")}x`, `"${many("\\q")}"`, `'P${many("0")}1Y1D'`, `${many("A.")}(1)`]) {
    const { diagnostics } = analyse(text);
    assert.equal(diagnostics.length, 1);
    assert.ok(diagnostics[0].message.length < 200);
  }
});
