import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeTokens, startEditor } from "../../support/editor.js";
import { applyTextEdits, textIn } from "../../support/text.js";

const editor = await startEditor();

async function tokensOf(method, ...sample) {
  const { ask, text } = await editor.at(...sample);
  const tokens = decodeTokens(await ask(`semanticTokens/${method}`), editor.capabilities.semanticTokensProvider.legend);
  return tokens.map(({ range, type }) => `${type} ${textIn(text, range)}`);
}

test("semantic tokens colour every kind of token, line by line", async () => {
  assert.deepEqual(
    await tokensOf("full", `{a /* x\r\n\r\ny */: Id(["p\nq\\u00e9r", r"\\", b"😀", 1, '12:30', null])} // z`),
    [
      ...[
        "property a",
        "comment /* x",
        "comment y */",
        "type Id",
        'string "p',
        "string q",
        'string r"',
        'string r"\\"',
      ],
      ...['string b"😀"', "number 1", "number '12:30'", "keyword null", "comment // z"],
    ],
  );
  assert.deepEqual(await tokensOf("full", '{a: "open\n{b: 1}', "duperl"), [
    "property a",
    'string "open',
    "property b",
    "number 1",
  ]);
});

test("a range gets only its own tokens", async () => {
  assert.deepEqual(await tokensOf("range", '[1, /* a */ "x\n‸y", {b: 2}, /* c */\n‸3] // d'), [
    'string y"',
    "property b",
    "number 2",
    "comment /* c */",
  ]);
});

const HINTED = `['2024-01-01', PlainTime('12:30'), 'no', b"é", b64"AQ==", b64"!", ' P1D ']`;
const labels = async ({ ask }) =>
  (await ask("inlayHint")).map(({ label, position }) => `${position.character} ${label}`);

test("inlay hints give bare Temporal types and the length of bytes", async () => {
  assert.deepEqual(await labels(await editor.at(HINTED)), ["13 PlainDate", "45 2 bytes", "56 1 byte", "73 Duration"]);
  assert.deepEqual(await labels(await editor.at(`b""\n‸['12:30'\n‸b""`, "duperl")), ["8 PlainTime"]);
});

test("each kind of hint can be turned off, and the client is asked to refresh", async () => {
  let refreshes = 0;
  const { at, configure } = await startEditor(
    {},
    {
      workspace: { inlayHint: { refreshSupport: true } },
      requests: { "workspace/inlayHint/refresh": () => void refreshes++ },
    },
  );
  const document = await at(HINTED);
  await configure({ duper: { inlayHints: { temporalTypes: false } } });
  assert.deepEqual(await labels(document), ["45 2 bytes", "56 1 byte"]);
  await configure({ inlayHints: { byteLengths: false } });
  assert.deepEqual(await labels(document), ["13 PlainDate", "73 Duration"]);
  assert.equal(refreshes, 2);
});

test("colours are found, and a picked one keeps the spelling and comments", async () => {
  const { ask, text } = await editor.at(
    '["#ff0000", "#00FF0033", Rgb((0, /* g */ 0x00, 255)), "#123", Rgb((1, 2, 256)), Rgb((1, 2)), (1, 2, 3)',
  );
  const found = await ask("documentColor");
  assert.deepEqual(
    found.map(({ color }) => Object.values(color)),
    [
      [1, 0, 0, 1],
      [0, 1, 0, 0.2],
      [0, 0, 1, 1],
    ],
  );
  const color = { red: 1, green: 2 / 3, blue: 0, alpha: 1 };
  const picked = await Promise.all(found.map(({ range }) => ask("colorPresentation", { range, color })));
  assert.match(
    applyTextEdits(
      text,
      picked.map(([{ textEdit }]) => textEdit),
    ),
    /^\["#ffaa00", "#FFAA00FF", Rgb\(\(255, \/\* g \*\/ 0xAA, 0\)\), "#123"/,
  );
});
