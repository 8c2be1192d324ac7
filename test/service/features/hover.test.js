import assert from "node:assert/strict";
import { test } from "node:test";
import { hover } from "../../../service/features/hover/hover.ts";
import { analyse } from "../../support/documents.js";
import { startServer } from "../../support/server.js";

/** The hover at the | in a text. */
function at(marked, markdown = false) {
  const { tree } = analyse(marked.replace("|", ""));
  return hover(tree, marked.indexOf("|"), { markdown, timeZone: "Asia/Tokyo" })?.contents;
}

const GIF = "R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==";

test("a hover gives the path, the kind and what the text does not show", () => {
  for (const [marked, ...parts] of [
    ["{http: {history: [1, 2, Id(tr|ue)]}}", ".http.history[2]", "Boolean, identified as Id"],
    ['[{"a| b": (1, 2)}]', '.[0]."a b"', "Tuple", "2 elements"],
    ["0xFFFF_|FFFF_FFFF_FFFF", "Decimal: 18446744073709551615", "Octal: 0o1777777777777777777777"],
    [`|${"9".repeat(100_000)}`, "100,000 digits"],
    ['"caf|\\u00e9"', "4 characters", "café"],
    ['b64"|ZHVwZXI="', "5 bytes", "duper"],
    ['b"|\\xff\\x00"', "FF 00"],
    [
      "'|2026-03-01T23:30-03:00'",
      "Instant",
      "UTC: Monday, 2 March 2026 at 02:30",
      "(Asia/Tokyo): Monday, 2 March 2026 at 11:30",
    ],
    ["'|2024-07-01T12:00+02:00[Europe/Paris]'", "ZonedDateTime", "Monday, 1 July 2024 at 12:00 in Europe/Paris"],
    ["'|2020-05-22[u-ca=hebrew]'", "Friday, 22 May 2020", "28 Iyar 5780"],
    ["PlainYearMonth('|1994-11-06T19:45:27-03:00')", "November 1994"],
    ["'|--12-24'", "24 December"],
    ["'|21:05'", "9:05 pm"],
    ["'|-P1Y2DT1.5S'", "minus 1 year, 2 days and 1.5 seconds"],
    ["'|PT90M'", "That is 1 hour and 30 minutes"],
    ["Ins|tant('nonsense')", "Instant accepts", "Instant('2026-03-01T09:30:00Z')"],
  ]) {
    const contents = at(marked);
    for (const part of parts) assert.ok(contents.includes(part), contents);
  }
});

test("blank space and comments have no hover", () => {
  assert.deepEqual([at("[1,  |  2]"), at("[/* a|b */ 1]"), at("|")], [undefined, undefined, undefined]);
});

test("a small picture is shown, in Markdown only", () => {
  assert.ok(at(`b64"|${GIF}"`, true).includes(`(data:image/gif;base64,${GIF})`));
  assert.match(at(`b64"|${GIF}"`), /GIF image, 1 × 1\n\n47 49 46/);
  assert.match(at(String.raw`b"|GIF89a\x02\0\x03\0"`), /GIF image, 2 × 3/);
  assert.match(at(String.raw`b"|GIF89a\x02\0\x03"`), /GIF image\n/);
});

test("file content cannot leave its code span or block", () => {
  const contents = at('{"`[a](b)\\n": "|\\n```\\n![x](y)\\u001b"}', true);
  assert.ok(contents.startsWith('``."`[a](b)\\n"``\n'), contents);
  assert.ok(contents.endsWith("\n````text\n\n```\n![x](y)\\u001B\n````"), contents);
});

test("every offset of every half-typed document has a sane answer", () => {
  const whole = `A({a: B(), "k": [b64"A", '+275760-09-13T00:00Z', 0x, r#"x"#], c: , d: Instant('2024-01-01')})`;
  for (let length = 0; length <= whole.length; length++) {
    const { tree } = analyse(whole.slice(0, length));
    for (let offset = 0; offset <= length; offset++) {
      const span = hover(tree, offset, { markdown: true })?.span;
      if (span) assert.ok(span.start <= offset && offset <= span.end && span.end <= length);
    }
  }
});

test("the server answers in its own time zone", async (context) => {
  const server = await startServer({ env: { TZ: "America/New_York" } });
  context.after(() => server.stop());
  const document = await server.open("{at: '2026-03-01T09:30Z'}");
  const { contents } = await document.request("hover", { position: { line: 0, character: 8 } });
  assert.match(contents.value, /America\/New_York.*Sunday, 1 March 2026 at 04:30/);
});
