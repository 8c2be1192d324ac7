import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const readJson = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));
const { grammars } = readJson("package.json").contributes;
const MARKDOWN = "text.html.markdown";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  // An empty host is enough for the injection. The editor tests use VS Code's own Markdown grammar.
  loadGrammar: async (scopeName) =>
    scopeName === MARKDOWN
      ? { scopeName, patterns: [] }
      : readJson(grammars.find((grammar) => grammar.scopeName === scopeName).path),
  getInjections: (scope) => grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map((each) => each.scopeName),
});

/** The first scope prefix that a token has gives its kind. */
const KINDS = {
  invalid: "bad",
  comment: "comment",
  "constant.character.escape": "escape",
  "support.type.property-name": "key",
  "string.quoted.single.temporal": "temporal",
  "string.quoted.double.base64": "base64",
  "string.quoted.double.bytes": "bytes",
  "string.quoted.raw.bytes": "bytes",
  string: "string",
  "constant.numeric.integer": "int",
  "constant.numeric.float": "float",
  "constant.language": "keyword",
  "entity.name.type": "type",
};
const MARK = /‹\w+ ([^›]*)›/g;

/** Colours the text without its marks, and expects the same marks back: `‹kind text›`. */
async function expectColours(marked, scope = "source.duper") {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  const lines = marked.split("\n").map((markedLine) => {
    const line = markedLine.replace(MARK, "$1");
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const runs = [];
    for (const { startIndex, endIndex, scopes } of tokens) {
      const kind = KINDS[Object.keys(KINDS).find((prefix) => scopes.some((each) => each.startsWith(prefix)))];
      if (runs.length === 0 || runs.at(-1).kind !== kind) runs.push({ kind, text: "" });
      runs.at(-1).text += line.slice(startIndex, endIndex);
    }
    return runs.map(({ kind, text }) => (kind && text ? `‹${kind} ${text}›` : text)).join("");
  });
  assert.equal(lines.join("\n"), marked);
}

const each = (kind, texts) => `[${texts.map((text) => `‹${kind} ${text}›`).join(", ")}]`;

const CASES = {
  "keys apart from strings": `{‹key a-b_c›: ‹string "x"›, ‹key "a b"›: [‹string "y"›], ‹key r##"a"#"##›: {‹key _1›: ‹int 1›}}`,
  "keys that look like values": `{${["r", "b", "br", "b64", "true", "null", "Id"].map((key) => `‹key ${key}›: ‹int 1›`).join(", ")}}`,
  "keys away from their colon": `{‹key a› ‹comment /* c */›\n:\n‹string "x"›, ‹key "two›\n‹key lines"›: ‹int 1›}`,
  "an escape in a key": '{‹key "a›‹escape \\n›‹key "›: ‹int 1›}',
  "punctuation in strings": `{‹key a›: ‹string "b: // } ,"›, ‹key c›: ‹string r#"d": "e"#›, ‹key f›: ‹string r"g:"›}`,
  "raw strings": each("string", ['r""', 'r"\\"', 'r#"a"b"#', 'r###"a"## \\q"###', 'r#########"x"#########']),
  "strings over several lines": `[‹string r#"a"›\n‹string b"#›, ‹string "c›\n‹string d"›, ‹int 1›]`,
  escapes: `‹string "›‹escape \\0\\b\\t\\n\\f\\r\\"\\\\\\/\\xC3\\u00e9\\U0001F600\\U0010FFFF›‹string a"›`,
  "bad escapes": `‹string "›${["\\q", "\\'", "\\x1", "\\u12", "\\U00110000"].map((text) => `‹bad ${text}›`).join("‹string  ›")}‹string "›`,
  "control characters": `[‹string "a›‹bad \t›‹string "›, ‹string r"›‹bad \x7f›‹string "›]`,
  bytes: `[‹bytes b"a›‹escape \\xff›‹bytes "›, ‹bytes br"\\"›, ‹bytes br##"a"#"##›]`,
  Base64: `[‹base64 b64"ZH Vw+/I="›, ‹base64 b64"a›‹bad -_›‹base64 "›]`,
  integers: each("int", ["0", "-1", "+1_000", "0xFF_ff", "0o17", "0b01_01"]),
  floats: each("float", ["0.5", "-0.0", "1_299.5_0", "1e6", "1.5E-06"]),
  "bad numbers and words": each("bad", ["01", "1.", ".5", "1__0", "1_", "-0x1", "0b2", "1e", "True", "nullable"]),
  keywords: each("keyword", ["true", "false", "null"]),
  "identifiers and tuples": `‹type Rgb-8›((‹int 1›, ‹type A_b› (‹keyword null›), ‹type C›‹comment /**/›(‹int 2›)))`,
  "Temporal values": `{‹key a›: ‹type Instant›(‹temporal ' 2026-03-01T09:30Z[UTC] '›), ‹key b›: ‹temporal 'PT0,5S'›}`,
  comments: `‹comment // "a›\n[‹comment /* ] /*›\n‹comment */› ‹int 1›‹comment // b›\n]`,
  "a missing comma": `{‹key a›: ‹int 1›\n‹key b›: ‹string "x"› ‹key "c"›: ‹int 2›}`,
  "a missing colon": `{‹key a› [‹int 1›], ‹key b›: ‹int 2›}`,
  "an unclosed bracket": `{‹key a›: {‹key b›: [‹int 1›}, ‹key "c"›: ‹int 2›}`,
  "an unclosed Temporal value": `{‹key a›: ‹temporal '2026-03-01›,\n‹key b›: ‹int 2›}`,
};
for (const [name, marked] of Object.entries(CASES)) test(`colours ${name}`, () => expectColours(marked));

test("a bad line of Duper Lines does not spoil the next", () =>
  expectColours(`{‹key a›: [‹string "open›\n{‹key b›: ‹int 1›}\n\n‹comment /* open›\n‹int 2›`, "source.duperl"));

test("Markdown fences are coloured up to their end, and no others", async () => {
  await expectColours('1\n```duper\n{‹key a›: ‹string "open›\n```\n2\n```duperx\n3\n```', MARKDOWN);
  await expectColours("  ~~~~ Duper title=x\n  ‹int 1›\n  ~~~~\n2", MARKDOWN);
  await expectColours('```duperl\n‹string "open›\n‹int 1›\n```\n2', MARKDOWN);
});

test("a line indents the next when it ends with an opener", () => {
  const opens = new RegExp(readJson("language-configuration.json").indentationRules.increaseIndentPattern);
  for (const line of ["Order({", 'a: ["x", (', '"//": [ // why', "/* a */ { /* b */"]) assert.match(line, opens);
  for (const line of ["a: [],", "// {", "a: 1, // [", 'a: "{', "a: '2026-01-01T00:00Z["]) {
    assert.doesNotMatch(line, opens);
  }
});
