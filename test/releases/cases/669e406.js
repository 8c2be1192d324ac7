// What the first release offered.
import { calling, spell } from "../ask/calls.js";
import { FILES } from "../project.js";

export const commands = [
  "--version",
  "nonsense",
  ...["check", "fmt", "convert", "query"].map((name) => `${name} --help`),

  "check good",
  "check bad",
  "check --format json good bad",
  "check --format github bad/commas.duper good/warned.duper",
  "check --format json schema",
  "check schema/good.duper",
  "check --schema schema/server.json schema/plain.duper",
  "check --severity not-portable=error --severity invalid-format=off good/warned.duper",
  "check json/data.json json/settings.jsonc json/events.jsonl",
  "check --lines < bad/roots.duper",
  "check --fix bad good",
  "check --fix typos",
  "check --fix < bad/commas.duper",
  "check missing.duper",
  "check --nonsense",

  "fmt good",
  "fmt bad",
  "fmt --check good",
  "fmt json/data.json json/settings.jsonc json/events.jsonl",
  "fmt json/map.geojson",
  "fmt < good/untidy.duper",
  "fmt --lines < good/app.duperl",
  "fmt -f good/untidy.duper -I tab --no-trailing-commas",
  "fmt -f good/untidy.duper -i -I 4",
  "fmt -f good/order.duper --line-width 30 -o out.duper",

  ...["json", "jsonc", "duper"].map((to) => `convert good/order.duper --to ${to}`),
  "convert good/order.duper --to jsonc -o tsconfig.json",
  "convert good/crlf.duper -o out.json",
  "convert good/app.duperl -o out.jsonl",
  "convert good/app.duperl --to jsonc -o out.jsonl",
  "convert json/data.json -o out.duper",
  "convert json/settings.jsonc --to duper",
  "convert json/events.jsonl --to duper",
  "convert --to json < bad/roots.duper",
  "convert bad/cut.duperl --to json",
  "convert bad/values.duper -o out.json",
  "convert good/order.duper --to json -o good/order.duper",
  ...["json.rs", "json.toml", "json.io", "duper.js"].map((name) => `convert endings/${name} --to json`),

  ...[
    'filter .level == "ERROR" && .http.status >= 500',
    "filter .at > Instant('2026-03-01T09:30:30Z') | json",
    'filter .message =~ "^up" || len(.tags) > 0 | take 1 | pretty-print',
    'filter exists(.peer) && identifier(.peer) == "Peer" && .took is Duration',
    // biome-ignore lint/suspicious/noTemplateCurlyInString: This is the query's own syntax.
    'skip 1 | format "[${.level}] ${.http.status} ${.peer[0]}"',
    "filter (",
  ].map((query) => `query \`${query}\` good/app.duperl`),
  "query `filter .lines[.count > 2]` good/order.duper",
  "query `filter .n == 2` < json/events.jsonl",
  "query json bad/cut.duperl",
  "query -E json bad/cut.duperl",
];

const inFolders = (...folders) =>
  Object.keys(FILES).filter((name) => folders.includes(name.split("/")[0]) && /\.duperl?$/.test(name));
const ORDER = "good/order.duper";

export const requests = [
  ...inFolders("good", "bad", "schema").flatMap((file) => [
    { method: "diagnostics", file },
    { method: "formatting", file },
  ]),
  ...[...inFolders("bad", "typos"), "good/warned.duper", "schema/bad.duper"].flatMap((file) =>
    ["quickfix", "source.fixAll"].map((kind) => ({
      method: "codeAction",
      file,
      params: { context: { diagnostics: [], only: [kind] } },
    })),
  ),
  ...[ORDER, "good/app.duperl", "bad/unclosed.duper"].flatMap((file) =>
    ["documentSymbol", "foldingRange", "semanticTokens/full", "inlayHint"].map((method) => ({ method, file })),
  ),
  ...["Uuid", "ship to", "Lisbon", "P2DT12H", "ZHVwZXI", "0x10", "sku"].flatMap((near) =>
    ["hover", "duper/path", "selectionRange", "documentHighlight", "codeAction"].map((method) => ({
      method,
      file: ORDER,
      near,
    })),
  ),
  { method: "documentLink", file: ORDER },
  { method: "documentLink", file: "schema/bad.duper" },
  { method: "documentColor", file: ORDER },
  { method: "prepareRename", file: ORDER, near: "sku" },
  { method: "rename", file: ORDER, near: "sku", params: { newName: "part no" } },
  { method: "rename", file: ORDER, near: "Order", params: { newName: "Sale" } },
  { method: "rangeFormatting", file: "good/untidy.duper" },
  { method: "formatting", file: "good/untidy.duper", params: { options: { tabSize: 4, insertSpaces: false } } },
  { method: "completion", file: ORDER, near: "null" },
  { method: "completion", file: "typing/value.duper", near: ": }" },
  { method: "completion", file: "schema/partial.duper", near: ",\n  \n}" },
  { method: "completion", file: "schema/bad.duper", near: "test" },
  { method: "hover", file: "schema/bad.duper", near: "port" },
  ...[
    { text: 'A({a: (1, b"x")}) // c', to: "json" },
    { text: 'A({a: (1, b"x")}) // c', to: "jsonc" },
    { text: '{"a": 1e06, "b c": 9223372036854775808}', to: "duper" },
    { text: "{a: 1}\n{a: 2}", to: "json", lines: true },
    { text: "{a: 1 b: 2}", to: "json" },
    { text: "1", to: "xml" },
  ].map((params) => ({ method: "duper/convert", params })),
];

const TEXTS = [
  ...["null", "true", "-0.0", "1_000", "+1", "0xFF", "0o17", "0b101", "1.50", "1e3", "9007199254740993"],
  ...['"a\\n\\u00e9\\xC3\\xA9\\U0001F600"', 'r#"a"b"#', 'b"a\\xFF"', 'br"a\\"', 'b64"ZHVwZXI"', "\uFEFF1 // c"],
  ...["[1, [2], (3, 4), (,),]", '{a: 1, "b c": {}, "2": 0, "__proto__": 1}', "A({b: B([1])})"],
  ...["'2026-03-01'", "'09:30'", "'2026-03-01T09:30'", "'2026-03-01T09:30:00+01:00'", "'2026-03'", "'--03-01'"],
  ...["'2024-07-01T12:00+09:00[Asia/Tokyo]'", "' -PT0.5S '", "PlainYearMonth('2026-03-01')", "Due('P1W2D')"],
  ...["", "{a: 1 b: 2}", "[1,\n 2", "{a: 1, a: 2}", "True", "1 2", '"\\q"', "007", "1e999", "A(B(1))", "'2025-02-29'"],
  ...["PlainDate('09:30')", 'b64"!"', "{1a: 1}"],
];
const SAMPLE = { a: [1, 1.5, -0, 2n ** 64n, null], "b c": { d: 'é"\n' }, e: new Uint8Array([100, 255]), f: undefined };

export const calls = [
  ["library exports", ({ library }) => Object.keys(library)],
  [
    "manifest",
    ({ manifest: { name, bin, exports, contributes } }) => ({
      name,
      bin,
      entries: Object.keys(exports),
      languages: contributes.languages.map(({ id, extensions }) => ({ id, extensions })),
      scopes: contributes.grammars.map(({ scopeName }) => scopeName),
      commands: contributes.commands.map(({ command }) => command),
    }),
  ],
  [
    "settings",
    ({ manifest }) =>
      Object.fromEntries(
        Object.entries(manifest.contributes.configuration.properties).map(([name, setting]) => [
          name,
          { default: setting.default, values: setting.enum ?? setting.propertyNames?.enum },
        ]),
      ),
  ],
  ...TEXTS.flatMap((text) => [
    calling("library", "parse", text),
    [`library round trip ${spell(text)}`, ({ library }) => library.stringify(library.parseLossless(text))],
  ]),
  calling("library", "parseLossless", "A({a: (1.50, 2), b: '09:30'})"),
  ...[{}, { style: "minified" }, { style: "pretty" }, { indent: "\t" }, { indent: 4 }, { style: "x" }].map((options) =>
    calling("library", "stringify", SAMPLE, options),
  ),
  ...[new Date(0), new Map([["a", 1]]), [undefined], Number.NaN, undefined, 1e21, "\x7F\uD83D\uDE00"].map((value) =>
    calling("library", "stringify", value),
  ),
  [
    "library classes",
    ({ library: { stringify, Float, Identified, TemporalText, Tuple } }) =>
      stringify([new Float(1), new Identified("A", new Tuple([1, 2])), new TemporalText("P1D")]),
  ],
  ["library plain round trip", ({ library }) => library.stringify(library.parse(FILES[ORDER]))],
  [
    "library without identifiers",
    ({ library }) => library.stringify(library.parseLossless(FILES[ORDER]), { identifiers: false }),
  ],
];
