// The files that the cases run on. A change here changes the answers, so add files only in a new folder.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const fence = (info, text) => `\`\`\`${info}\n${text}\n\`\`\`\n`;

export const FILES = {
  // Or one above the temporary folder would count.
  ".editorconfig": "root = true\n",

  "good/order.duper": `// An order
Order({
  id: Uuid("7c9e6679-7425-40de-944b-e07fc1f90ae7"),
  "ship to": ("Lisbon", 1100), /* a tuple */
  placed: Instant('2026-03-01T09:30:00Z'),
  window: 'P2DT12H',
  label: b64"ZHVwZXI=",
  total: 1_299.50,
  lines: [{sku: r"a\\1", count: 0x10}, {sku: "b", count: 2}],
  site: "https://example.com",
  colour: "#ff8800",
  note: null,
})
`,
  "good/untidy.duper": '{a:1,"b":[1,2,\n3],  // c\n\n\n  d:Rgb((1,2,3))}',
  "good/crlf.duper": "\uFEFF{a:1,\r\nb:[true,false]}\r\n",
  "good/warned.duper": `[9223372036854775808, 1e06, Instant("2026-03-01T09:30:00Z"), Date('2026-03-01'), Uuid("x"), b64"AQ", {Key: 1, b: 2}]\n`,
  "good/app.duperl": `{level: "INFO", at: Instant('2026-03-01T09:30:00Z'), http: {status: 200}, tags: ["a"]}
{level: "ERROR", at: Instant('2026-03-01T09:31:00Z'), http: {status: 503}, message: "upstream down"}
{level:"WARN", at: Instant('2026-03-01T09:32:00Z'), peer: Peer(("10.0.0.1", 443)), took: 'PT0.5S'}
`,

  "bad/commas.duper": "{\n  a: 1\n  b: [1,, 2],\n  c = 3,\n}\n",
  "bad/words.duper": "{a: True, b: None, c: 'hello', d: 007, e: 1.}\n",
  "bad/values.duper": `{a: '2025-02-29', b: PlainDate('09:30'), c: "\\q", d: b64"!", a: 2}\n`,
  "bad/unclosed.duper": '{\n  a: [1, 2,\n  b: "x",\n}\n',
  "bad/roots.duper": "{a: 1}\n{a: 2}\n",
  "bad/names.duper": "# c\n{1a: 1, b: A(B(1)), c: Rgb(1, 2)}\n",
  "bad/empty.duper": "",
  "bad/cut.duperl": '{a: 1}\n{a: "cut\n{a: 3}\n',
  "typing/value.duper": "[{a: Id(1)}, {a: }]",
  "typos/base64.duper": '[b64"ZHHVwZXI=", b64"ZHVZXI="]\n',

  "json/data.json": '{"name":"é","big":9007199254740993,"list":[1.50,null,{}],"mood":"\\ud83d\\ude00"}',
  "json/settings.jsonc": '{\n    // Bytes\n    "limit": 1e06,\n    "on": true\n}\n',
  "json/events.jsonl": '{"n":1,"tag":"a"}\n{"n":2,"tag":null}\n',
  "json/map.geojson": '{"type": "Point",\n"coordinates": [1, 2]}\n',
  "endings/json.rs": '{"a": null}',
  "endings/json.toml": '{"a": [1, null]}',
  "endings/json.io": "[1, null]",
  "endings/duper.js": "A({at: '2026-03-01', pair: (1, 2)})",

  "schema/server.json": json({
    type: "object",
    required: ["port"],
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      port: { type: "integer", maximum: 65535, description: "Where it listens." },
      mode: { enum: ["dev", "prod"] },
      host: { type: "string", pattern: "^[a-z.]+$" },
      since: { type: "string", format: "date" },
      waits: { type: "array", items: { type: "string", format: "duration" } },
      old: { deprecated: true },
    },
  }),
  "schema/good.duper": `{"$schema": "./server.json", port: 80, mode: "dev", since: '2026-03-01', waits: [Duration('PT0.5S'), 'P1W2D', '-PT1S', "PT1S"]}\n`,
  "schema/bad.duper":
    '{\n  "$schema": "./server.json",\n  port: "80",\n  mode: "test",\n  host: "A",\n  prot: 1,\n  old: 1,\n}\n',
  "schema/partial.duper": '{\n  "$schema": "./server.json",\n  \n}\n',
  "schema/lost.duper": '{"$schema": "./missing.json"}\n',
  "schema/plain.duper": "{port: 70000}\n",

  "foreign/a.yaml": "# c\nname: x\nbase: &b {n: 1}\ncopy: *b\nlist:\n  - 1.50\n  - null\n",
  "foreign/a.toml": '# c\nday = 2026-03-01\n[server]\nport = 80\n[[jobs]]\nname = "a"\n',
  "foreign/a.js": "{a: 'x', b: .5, c: undefined, /* c */ d: [1,],}\n",
  "foreign/a.ron": 'Config(name: "x", size: (1, 2), next: Some(1), last: None)\n',
  "foreign/debug.rs": "Point { x: 1, y: -2.5, tags: [A, B] }\n",
  "foreign/a.io": "|\n\tname->|x|\n\tcount->|2|\n|",
  "foreign/prefixed.log": "2026-03-01T09:30:00Z {a: 1}\n2026-03-01T09:30:01Z {a: 2}\n",

  "team/duper.config.duper": `{
  format: {indent: 4, trailingCommas: false},
  diagnostics: {severity: {not-portable: "error"}},
  exclude: ["vendor/"],
  markdown: true,
  schemas: {"conf/*.duper": {required: ["name"]}},
  types: {Port: {type: "integer"}},
}
`,
  "team/.editorconfig": "[*.duperl]\nend_of_line = crlf\n",
  "team/a.duper": '{a:1e06,\n// duper-ignore not-portable\nb:1e06,\n// duper-ignore format\nc:[1,   2],p:Port("x")}\n',
  "team/a.duperl": "[1,2]\n",
  "team/conf/a.duper": "{}\n",
  "team/vendor/a.duper": "{a:1 b}",
  "team/README.md": `# Title\n\n${fence("duper", "{a:1,\nb:'2025-02-29'}")}\n${fence("duper ignore", "{a")}`,
};

/** Runs `use` with the path of a fresh copy. */
export async function withProject(use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "duper-release-")));
  try {
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
