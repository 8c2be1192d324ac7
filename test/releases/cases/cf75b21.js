// What the second release added.
import { format } from "prettier";
import { calling, spell } from "../ask/calls.js";
import { FILES } from "../project.js";

export const commands = [
  ...["set", "config", "schema infer"].map((name) => `${name} --help`),

  "check --format json team",
  "check --no-config team",
  "check --force-exclude team/vendor/a.duper",
  "check --stdin-filepath team/conf/b.duper < schema/plain.duper",
  "fmt team",
  "fmt --config team/duper.config.duper -f good/untidy.duper",
  "config --format json team/a.duper",
  "explain missing-comma",
  "explain nonsense",
  "schema infer good/app.duperl",

  ...["a.yaml", "a.toml", "a.js", "a.ron", "a.io"].map((name) => `convert foreign/${name} --to duper`),
  "convert foreign/debug.rs --variants A,B --to json",
  "convert --from yaml --to json < foreign/a.yaml",
  "convert json/settings.jsonc --to rust",
  "convert json/settings.jsonc -o out.io",
  "convert good/order.duper --to duper -o out.json",
  "convert --skip-prefix foreign/prefixed.log --to json",
  "query `count .level` good/app.duperl",
  "query `each .lines[] | json` good/order.duper",

  "set good/order.duper .lines[0].count 3",
  "set good/order.duper .id --string 00000000-0000-4000-8000-000000000000",
  "set good/order.duper .note --remove",
  "set json/data.json .more.on true",
  "set - .b[0] 5 < good/untidy.duper",
  "set bad/commas.duper .a 2",
];

export const requests = [
  ...["team/a.duper", "team/conf/a.duper", "team/duper.config.duper", "team/README.md"].map((file) => ({
    method: "diagnostics",
    file,
  })),
  { method: "formatting", file: "team/a.duper" },
  { method: "completion", file: "team/duper.config.duper", near: "indent" },
  { method: "definition", file: "schema/bad.duper", near: "port" },
  { method: "references", file: "good/order.duper", near: "sku" },
  ...["schema/bad.duper", "team/conf/a.duper", "good/order.duper"].map((file) => ({
    method: "duper/activeSchema",
    file,
  })),
  ...["missing-comma", "nonsense"].map((code) => ({ method: "duper/explain", params: { code } })),
  ...['{"a": [1, null]}', "a: 1\nb: [x]", "Point { x: 1 }", "{a"].map((text) => ({
    method: "duper/paste",
    file: "schema/partial.duper",
    near: ",\n  \n}",
    params: { text },
  })),
  ...[
    { text: "a: 1\n---\na: .nan\n", from: "yaml", to: "duper" },
    { text: "a = 1", from: "auto", fileName: "a.toml", to: "json" },
    { text: '{"a": null}', from: "auto", fileName: "a.rs", to: "duper" },
    { text: "Point { x: 1 }", from: "auto", to: "duper" },
    { text: "Point({x: 1})", to: "rust" },
  ].map((params) => ({ method: "duper/convert", params })),
];

const DOCUMENT = "{\n  a: Id(1), // c\n  list: [1, 2],\n  at: (3, 4),\n}\n";
const POSITIVE = {
  "~standard": {
    version: 1,
    vendor: "test",
    validate: (value) => (value > 0 ? { value } : { issues: [{ message: "No" }] }),
  },
};

export const calls = [
  ["service exports", ({ serviceEntry, service }) => [...Object.keys(serviceEntry), ...Object.keys(service)]],
  ["prettier exports", ({ prettier }) => [...Object.keys(prettier), ...Object.keys(prettier.parsers)]],
  calling("library", "parseLines", "1\n\nA((2, 3)) // c\n"),
  calling("library", "parseLines", "1\n[\n3"),
  ["library revivers", ({ library }) => spell(library.parse('[A(1), B("x")]', { identifiers: { A: (n) => n + 1 } }))],
  ...["1", "-1"].map((text) => [`library schema ${text}`, ({ library }) => library.parse(text, { schema: POSITIVE })]),
  [
    "library replacer",
    ({ library }) => library.stringify({ a: 1, b: 2 }, { replacer: (key, value) => (key === "a" ? undefined : value) }),
  ],
  ...["good/untidy.duper", "good/warned.duper", "bad/commas.duper", "bad/words.duper", "bad/values.duper"].flatMap(
    (file) =>
      ["check", "format", "fix"].map((method) => [
        `service.${method} ${file}`,
        ({ service }) => service[method](FILES[file]),
      ]),
  ),
  calling("service", "format", "[1,[2,3]]", { indent: "tab", lineWidth: 8, trailingCommas: false }),
  calling("service", "format", "[1,2]\n3", { lines: true }),
  ...[
    [["a"], 2],
    [["list", -1], "x"],
    [["new", "deep"], { b: [true] }],
    [["a", "b"], 1],
  ].map(([path, value]) => calling("service", "set", DOCUMENT, path, value)),
  ...[["a"], ["list", 0], ["none"]].map((path) => calling("service", "remove", DOCUMENT, path)),
  ...[
    ["duper", "good/untidy.duper"],
    ["duperl", "good/app.duperl"],
    ["duper", "bad/commas.duper"],
    ["markdown", "team/README.md"],
  ].map(([parser, file]) => [
    `prettier ${file}`,
    ({ prettier }) => format(FILES[file], { parser, plugins: [prettier.default] }),
  ]),
];
