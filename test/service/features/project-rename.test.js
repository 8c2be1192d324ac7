// Rename and references across a project's files, through the built server.
import assert from "node:assert/strict";
import { createServer } from "node:http";
import { relative } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";
import { applyTextEdits, marked, offsetsIn } from "../../support/text.js";

const CONFIG = "duper.config.duper";
const server = await startEditor(
  {},
  {
    env: { XDG_CACHE_HOME: workspace({ after }).path("cache") },
    initializationOptions: { trustedSchemaHosts: ["127.0.0.1"] },
  },
);

/** One of the files has the cursor, and is opened. So are the `unsaved` ones, with those texts. */
async function ask(t, samples, method, params, unsaved = {}) {
  const plain = (all) => Object.fromEntries(Object.entries(all).map(([name, text]) => [name, text.replace("‸", "")]));
  const folder = workspace(t, plain(samples));
  const texts = plain({ ...samples, ...unsaved });
  const [name, sample] = Object.entries({ ...samples, ...unsaved }).find(([, text]) => text.includes("‸"));
  const open = (one) =>
    server.open(texts[one], {
      uri: pathToFileURL(folder.path(one)).href,
      languageId: one.endsWith(".md") ? "markdown" : "duper",
    });
  const documents = await Promise.all([...new Set([name, ...Object.keys(unsaved)])].map(open));
  const result = await documents[0]
    .request(method, { position: marked(sample).position, ...params })
    .finally(() => Promise.all(documents.map((document) => document.close())));
  return { result, texts, nameOf: (uri) => relative(folder.path("."), fileURLToPath(uri)) };
}

async function renamed(t, samples, newName, unsaved) {
  const { result, texts, nameOf } = await ask(t, samples, "rename", { newName }, unsaved);
  for (const [uri, edits] of Object.entries(result.changes)) {
    const [, mark, text] = /^(\uFEFF?)(.*)$/s.exec(texts[nameOf(uri)]);
    texts[nameOf(uri)] = mark + applyTextEdits(text, edits);
  }
  return texts;
}

const mapped = (files, change) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** In these samples `«` and `»` stand around each use. The rename is tried from every use that `isStart` takes. */
async function assertRenames(t, files, newName, isStart = () => true) {
  const expected = mapped(files, (text) => text.replace(/«.*?»/g, newName));
  const plain = mapped(files, (text) => text.replace(/[«»]/g, ""));
  for (const [name, text] of Object.entries(files)) {
    for (const { index } of text.matchAll(/«/g)) {
      const isInPointer = text[index - 1] === "/";
      if (isInPointer || !isStart(name, text.slice(0, index))) continue;
      const sample = `${text.slice(0, index)}‸${text.slice(index)}`.replace(/[«»]/g, "");
      assert.deepEqual(await renamed(t, { ...plain, [name]: sample }, newName), expected, sample);
    }
  }
}

const TYPED = {
  [CONFIG]: `{
  types: {
    «Port»: {type: "integer", maximum: 65535, default: «Port»(80)},
    Ports: {items: {"x-duper-identifier": ["«Port»", "Socket"]}},
    Alias: "duper.config.duper#/types/«Port»",
  },
  schemas: {"app/*.duper": "schemas/app.json"},
  exclude: ["vendor"],
}`,
  "schemas/app.json": `{
  "properties": {"a": {"x-duper-identifier": "«Port»", "title": "Port"}, "b": {"$ref": "../duper.config.duper#/types/«Port»"}},
  "$defs": {"unused": {"x-duper-identifier": "«Port»", "const": {"x-duper-identifier": "Port"}}}
}`,
  "app/a.duper": '{a: «Port»(1), Port: "Port(2)", c: Ports([«Port»(70000)])} // Port(3)',
  "log.duperl": "«Port»(1)\r\n[«Port»(2), Export(3)]\r\n",
  "notes.md": "Port(1)\n\n> ```duper\n> [«Port»(1)]\n> ```\n\n```js\nPort(1)\n```\n",
  "vendor/a.duper": "Port(1)",
  "other/duper.config.duper": "{types: {Port: true}}",
  "other/a.duper": "Port(1)",
  "broken.duper": "[1 2",
};

test("a type is renamed everywhere, from its key or from any use", async (t) => {
  await assertRenames(t, TYPED, "TcpPort", (name, before) => name !== CONFIG || !before.includes("default"));
});

test("edits fit unsaved texts, and files with a byte-order mark", async (t) => {
  const saved = { [CONFIG]: "{types: {Old: true}}", "a.duper": "1", "b.duper": "\uFEFF[Port(1)]" };
  const unsaved = { [CONFIG]: "// new\n{types: {Port: true}}", "a.duper": "\n\nP‸ort(2)" };
  assert.deepEqual(await renamed(t, saved, "Tcp", unsaved), {
    [CONFIG]: "// new\n{types: {Tcp: true}}",
    "a.duper": "\n\nTcp(2)",
    "b.duper": "\uFEFF[Tcp(1)]",
  });
});

test("a type is renamed in the projects that inherit it, and not in one that has its own", async (t) => {
  const child = (more) => `{version: 2, extends: "../duper.config.duper"${more}}`;
  const files = {
    [CONFIG]: "{types: {«Port»: true}}",
    "heir/duper.config.duper": child(', types: {List: {items: {"x-duper-identifier": "«Port»"}}}'),
    "heir/a.duper": "List([«Port»(1)])",
    "own/duper.config.duper": child(', types: {Port: true, Own: {"x-duper-identifier": ["Own", "Port"]}}'),
    "own/a.duper": "Port(1)",
  };
  await assertRenames(t, files, "Tcp");
});

test("an identifier that is no type, and a key of a data file, are renamed in their own file", async (t) => {
  const files = {
    [CONFIG]: '{schemas: {"*.duper": {properties: {a: {}}}}}',
    "b.duper": "{a: Id(1), properties: {c: 1}}",
  };
  for (const [sample, name, expected] of [
    ["{a: I‸d(1)}", "No", "{a: No(1)}"],
    ["{‸a: 1}", "z", "{z: 1}"],
    ["{properties: {‸c: 1}}", "z", "{properties: {z: 1}}"],
    ["{types: {‸C: 1}}", "z", "{types: {z: 1}}"],
  ])
    assert.deepEqual(await renamed(t, { ...files, "a.duper": sample }, name), { ...files, "a.duper": expected });
});

const KEYED = {
  [CONFIG]: '{schemas: {"app/*": "schemas/app.duper"}, types: {Server: "schemas/app.duper#/$defs/server"}}',
  "schemas/app.duper": `{
  properties: {
    port: {type: "string"},
    main: {"$ref": "#/$defs/server", required: ["«port»"], default: {«port»: 1}},
    others: {items: {oneOf: [{"$ref": "#/$defs/server"}, {"$ref": "db.json"}]}},
    copy: {"$ref": "#/$defs/server/properties/«port»"},
  },
  if: {required: ["port"]},
  then: {properties: {main: {properties: {«port»: {minimum: 1}}}}},
  "$defs": {
    server: {
      properties: {«port»: {type: "integer"}, host: {}, extra: {}, socket: {}},
      additionalProperties: false,
      dependentRequired: {host: ["«port»"], «port»: []},
      anyOf: [{required: ["«port»"]}, {required: ["socket"]}],
      if: {properties: {«port»: {const: 443}}},
      then: {not: {required: ["«port»", "socket"]}},
      examples: [{«port»: 80, extra: {port: 1}}],
    },
    unused: {allOf: [{"$ref": "#/$defs/server"}], required: ["«port»"]},
  },
}`,
  "schemas/db.json": '{"properties": {"port": {}, "db": {}}, "required": ["db", "port"]}',
  "app/a.duper": '{port: "a", main: {«port»: 1, extra: {port: 2}}, others: [{«port»: 3}, {db: 1, port: 4}]}',
  "app/b.duperl": '{"main": {"«port»": "wrong"}}\n{main: {socket: 1}}\n',
  "c.duper": "{port: 1, a: Server({«port»: 2}), main: {port: 3}}",
  "d.duper": '{"$schema": "schemas/app.duper#/properties/main", «port»: 2}',
  "notes.md": "```duper\nServer({«port»: 1})\n```\n",
};

test("a property is renamed where its subschema applies, from any keyword that names it", async (t) => {
  const isKeyword = (name, before) => name === "schemas/app.duper" && !/(?:default: |examples: \[)\{$/.test(before);
  await assertRenames(t, KEYED, "listen", isKeyword);
});

test("so is one of an inline schema, to a name that needs quotes", async (t) => {
  const files = {
    [CONFIG]: '{types: {A: {properties: {‸b: {}, c: {"$ref": "#/properties/b"}}}}}',
    "a.duper": "A({b: 1})",
  };
  assert.deepEqual(await renamed(t, files, "x y/z"), {
    [CONFIG]: '{types: {A: {properties: {"x y/z": {}, c: {"$ref": "#/properties/x%20y~1z"}}}}}',
    "a.duper": 'A({"x y/z": 1})',
  });
});

test("references are the same from either side, with or without the declaration", async (t) => {
  for (const [files, starts, declaration] of [
    [TYPED, [CONFIG, "app/a.duper", "notes.md"], CONFIG],
    [KEYED, ["schemas/app.duper", "app/a.duper", "notes.md"], "schemas/app.duper"],
  ]) {
    const plain = mapped(files, (text) => text.replace(/[«»]/g, ""));
    const expected = Object.entries(files).flatMap(([name, text]) => [...text.matchAll(/«/g)].map(() => name));
    for (const start of starts) {
      const samples = { ...plain, [start]: files[start].replace("«", "‸").replace(/[«»]/g, "") };
      const found = async (includeDeclaration) => {
        const { result, nameOf } = await ask(t, samples, "references", { context: { includeDeclaration } });
        for (const { uri, range } of result) {
          const text = plain[nameOf(uri)];
          assert.match(text.slice(...offsetsIn(text)(range)), /^(?:port|"(?:.*\/)?port")$/i);
        }
        return result.map(({ uri }) => nameOf(uri)).sort();
      };
      assert.deepEqual(await found(true), expected.toSorted(), start);
      assert.deepEqual(await found(false), expected.toSpliced(expected.indexOf(declaration), 1).sort(), start);
    }
  }
});

test("what cannot be done whole is refused, with the reason and its place", async (t) => {
  const remote = createServer((_, response) =>
    response.end('{"properties": {"a": {"x-duper-identifier": "Port"}}, "required": ["b"]}'),
  ).listen(0, "127.0.0.1");
  t.after(() => remote.close());
  await new Promise((listening) => remote.on("listening", listening));
  const url = `http://127.0.0.1:${remote.address().port}/s.json`;
  const typed = (files, more = "") => ({ [CONFIG]: `{types: {‸Port: true, Id: true}${more}}`, ...files });
  const keyed = (schema, files) => ({ [CONFIG]: '{schemas: {"a.duper": "s.duper"}}', "s.duper": schema, ...files });
  const B = "properties: {‸b: {}}";
  for (const [files, name, reason] of [
    [typed({}), "Id", /duper\.config\.duper:1 already declares Id/],
    [typed({ "a.duper": "\nTcp(1)" }), "Tcp", /a\.duper:2 already uses Tcp/],
    [typed({}), "Instant", /one of Duper's own types/],
    [typed({}), "tcp", /cannot be an identifier/],
    [typed({ "a.duper": '["a, Port(1)]' }), "Tcp", /a\.duper:1 has an error/],
    [typed({ "a.duper": 'Port("a")' }), "Uuid", /a\.duper:1 would get a new problem/],
    [typed({}, ', format: {indent: "2"}'), "Tcp", /duper\.config\.duper:1 has an error/],
    [
      typed({ "s.json": '{"x-duper-identifier": "Port" "a": 1}' }, ', schemas: {a: "s.json"}'),
      "Tcp",
      /s\.json:1 has an error/,
    ],
    [typed({}, `, schemas: {a: "${url}"}`), "Tcp", /downloaded schema http.* asks for Port/],
    [keyed(`{${B}, allOf: [{"$ref": "${url}"}]}`), "z", /http.* names "b" too, and is a downloaded/],
    [keyed(`{${B}, required: ["z"]}`), "z", /s\.duper:1 already names "z"/],
    [keyed(`{${B}}`, { "a.duper": "{z: 1}" }), "z", /a\.duper:1 already has the key "z"/],
    [keyed(`{${B}}`, { "a.duper": "{b 1, {" }), "z", /a\.duper:1 has an error/],
    [keyed(`{${B}, allOf: [\n{properties: {b: {}}}]}`), "z", /Two declarations share "b" .* other is in s\.duper:2/],
    [keyed(`{required: ["b"], oneOf: [{${B}}, {properties: {b: false}}]}`), "z", /Two declarations share/],
    [keyed(`{anyOf: [{${B}}, {properties: {b: {}}}]}`, { "a.duper": "{b: 1}" }), "z", /share "b" at a\.duper:1/],
    [keyed(`{${B}, propertyNames: {maxLength: 1}}`, { "a.duper": "{b: 1}" }), "zz", /a\.duper:1 would get a new/],
    [keyed(`{${B} "a"}`), "z", /s\.duper:1 has an error/],
  ])
    await assert.rejects(renamed(t, files, name), reason, JSON.stringify(files));
});

const KEYS = ["a", "b", "c"];

function randomSchema(random, depth) {
  const some = () => KEYS.filter(() => random.chance(0.5));
  const inner = () => (depth > 0 ? randomSchema(random, depth - 1) : random.pick([{ type: "integer" }, {}]));
  const forms = [
    () => ({ required: some() }),
    () => ({ additionalProperties: false }),
    () => ({ oneOf: [{ required: some() }, inner()] }),
    () => ({ if: { required: some() }, else: inner() }),
    () => ({ dependentRequired: { [random.pick(KEYS)]: some() } }),
    () => ({ items: inner() }),
    () => ({ "x-duper-identifier": "Item" }),
    () => (depth < 2 ? { $ref: "s.json#/$defs/shared" } : {}),
  ];
  const properties = Object.fromEntries(some().map((key) => [key, inner()]));
  return Object.assign({ properties }, ...forms.filter(() => random.chance(0.2)).map((form) => form()));
}

function randomValue(random, depth) {
  if (depth === 0 || random.chance(0.15)) return random.pick(["1", '"a"', "Item(1)"]);
  if (random.chance(0.15)) return `[${randomValue(random, depth - 1)}]`;
  const entries = KEYS.filter(() => random.chance(0.7)).map((key) => `${key}: ${randomValue(random, depth - 1)}`);
  return random.chance(0.2) ? `Item({${entries}})` : `{${entries}}`;
}

test("after a rename the project has the same verdicts, and renaming back restores its text", async (t) => {
  const projects = { before: {}, after: {} };
  for (const seed of rounds(60)) {
    const random = seeded(seed);
    const shared = { properties: { a: { type: "integer" }, b: {} }, required: ["a"] };
    const files = {
      [CONFIG]: '{schemas: {"*.duperl": "s.json"}, types: {Item: "item.json"}}',
      "s.json": JSON.stringify({ ...randomSchema(random, 2), $defs: { shared } }),
      "item.json": JSON.stringify({ properties: { [random.pick(KEYS)]: { type: "integer" } } }),
      "data.duperl": Array.from({ length: 8 }, () => `${randomValue(random, 3)}\n`).join(""),
    };
    const file = random.pick(["s.json", "s.json", "item.json", CONFIG]);
    const starts = [...files[file].matchAll(file === CONFIG ? /Item/g : /(?<=")[abc](?=":\{)/g)];
    const { index, 0: name } = random.pick(starts);
    const newName = file === CONFIG ? "Unit" : "z";
    const at = (texts) => ({ ...texts, [file]: `${texts[file].slice(0, index)}‸${texts[file].slice(index)}` });
    const changed = await renamed(t, at(files), newName).catch(({ message }) =>
      assert.match(message, /Two decl/, `${seed}: ${message}`),
    );
    if (!changed) continue;
    assert.deepEqual(await renamed(t, at(changed), name), files, `seed ${seed}`);
    for (const one of Object.keys(files)) {
      projects.before[`${seed}/${one}`] = files[one];
      projects.after[`${seed}/${one}`] = changed[one];
    }
  }
  // The lines that fail. Two keys of one line may swap their messages.
  const verdicts = (files) => {
    const reports = JSON.parse(workspace(t, files).duper(["check", "--format", "json", "."]).stdout);
    return [...new Set(reports.map(({ file, code, range }) => `${file}:${range.start.line} ${code}`))].sort();
  };
  assert.deepEqual(verdicts(projects.after), verdicts(projects.before));
  assert.ok(Object.keys(projects.before).length > scaled(4 * 25) && verdicts(projects.before).length > scaled(50));
});
