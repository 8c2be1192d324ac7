import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { workspace } from "../../support/cli.js";
import { completions } from "../../support/completion.js";
import { startEditor } from "../../support/editor.js";
import { host } from "../../support/host.js";
import { DUPER } from "../../support/server.js";
import { applyTextEdits, marked } from "../../support/text.js";

const CONFIG = "duper.config.duper";
const FILES = {
  [CONFIG]: `{
  types: {
    Port: {type: "integer", minimum: 1, maximum: 65535, description: "A TCP port."},
    Server: "schemas/server.json",
    Level: {enum: ["debug", "info"]},
    Id: {const: 1234567890123456789},
    Vec2: true,
    Date: {type: "string"},
    Lost: "missing.json",
  },
}`,
  "schemas/server.json": JSON.stringify({
    description: "A machine.",
    type: "object",
    required: ["host"],
    additionalProperties: false,
    properties: {
      host: { type: "string", description: "Its name." },
      port: { type: "integer", description: "Where it listens." },
    },
  }),
};

const server = await startEditor({}, { env: { XDG_CACHE_HOME: workspace({ after }).path("cache") } });

function project(t, files = {}) {
  const folder = workspace(t, { ...FILES, ...files });
  const uri = (name) => pathToFileURL(folder.path(name)).href;
  const open = async (text, name = "deep/a.duper") => {
    const document = await server.open(text, { uri: uri(name) });
    t.after(document.close);
    return document;
  };
  /** Each diagnostic's code and text, from the command. */
  const check = (text, name = "deep/a.duper", ...flags) => {
    const { stdout } = folder.duper(["check", "--format=json", "--stdin-filepath", name, ...flags], text);
    const marks = ({ start, end }) => text.split("\n")[start.line].slice(start.character, end.character);
    return JSON.parse(stdout).map(({ code, range }) => `${code} ${marks(range)}`);
  };
  const ask = async (method, sample) => {
    const { text, position } = marked(sample);
    return (await open(text)).request(method, { position });
  };
  return { ...folder, uri, open, check, ask };
}

test("every use of a type is checked, at any depth and on every line", (t) => {
  const { check } = project(t);
  assert.deepEqual(check('[Port(1), {a: (Port(0), Other([Port("80")]))}, Port(65535)]'), ["schema 0", 'schema "80"']);
  assert.deepEqual(check("Server({host: 1, port: Port(70000)})"), ["schema 1", "schema 70000"]);
  assert.deepEqual(check("Port(0)\nPort(1)\n[Level(2)]\n", "a.duperl"), ["schema 0", "schema 2"]);
  assert.deepEqual(check("[Id(1234567890123456789), Id(1234567890123456788)]"), ["schema 1234567890123456788"]);
  assert.deepEqual(check("[\n// duper-ignore schema\nPort(0),\n// duper-ignore unknown-type\nProt(0)]"), []);
  assert.deepEqual(check("Port(0)", "a.duper", "--no-config"), []);
});

test("a mistake gets one diagnostic, however many schemas see it", (t) => {
  const { check, duper, write } = project(t);
  const named = '"$schema": "../schemas/server.json"';
  assert.deepEqual(check(`Server({${named}, hots: "a", port: Port("80")})`), ["schema hots", 'schema "80"']);
  assert.deepEqual(check("Server({port: Port(0)})", "a.duper", "--schema=schemas/server.json"), [
    "schema {",
    "schema 0",
  ]);
  write("s.json", '{"items": {"type": "number", "maximum": 9, "x-duper-identifier": "Port"}}');
  const [tooHigh, text, misspelt, ...others] = JSON.parse(
    duper(["check", "--format=json", "--schema=s.json"], '[Port(70000), Port("a"), Prot(1)]').stdout,
  );
  assert.deepEqual(others, []);
  for (const { message } of [tooHigh, text, misspelt]) assert.equal(message.match(/Expected/g).length, 1, message);
  const messageOf = (text) => JSON.parse(duper(["check", "--format=json"], text).stdout)[0].message;
  assert.equal(messageOf('Server({host: "a", port: Port(true)})'), messageOf("Port(true)"));
  for (const broken of ["Port()", "Port(1, 2)", "Port(0x)", "Port(abc)", "Port(Other(0))", "port(1)"])
    assert.equal(check(broken).length, 1, `${broken}: ${check(broken)}`);
});

test("a type that cannot be read warns where it is first used, and the others are still checked", (t) => {
  const { check } = project(t);
  assert.deepEqual(check("[Lost(1), Lost(2), Port(0)]"), ["schema-unavailable Lost", "schema 0"]);
});

test("a type may refer to itself, to a file and to another type", (t) => {
  const { check } = project(t, {
    [CONFIG]: `{types: {
      Tree: {type: "array", items: {"$ref": "#"}},
      Loose: {maxItems: 1, items: {anyOf: [{"$ref": "#"}, true]}},
      Host: {"$ref": "schemas/server.json#/properties/host"},
      Port: {maximum: 9},
      Ports: {items: {"$ref": "duper.config.duper#/types/Port"}},
    }}`,
  });
  assert.deepEqual(check("[Tree([Tree([[1]])]), Host(2), Ports([9, 10])]"), ["schema 1", "schema 2", "schema 10"]);
  assert.deepEqual(check("Loose([Loose([Loose([1, 2])])])"), ["schema ["]);
});

test("a near miss is a warning with a fix, and a name of its own is not", async (t) => {
  const { check, open } = project(t);
  const near = ["Prot", "PORT", "Servr", "Levell", "ID", "Vec_2", "Vce2"];
  const others = ["Ports", "Ip", "Vec3", "Service", "Uuid"];
  const uses = [...near, ...others].map((name) => `${name}(1)`);
  assert.deepEqual(
    check(`[${uses}]`),
    near.map((name) => `unknown-type ${name}`),
  );
  assert.deepEqual(check("[Date('2024-01-01'), DateTime('2024-01-01')]"), ["unchecked-temporal DateTime"]);
  const document = await open("[Prot(80)]");
  const [{ range, severity }] = document.diagnostics;
  const [{ edit }] = await document.request("codeAction", { range, context: { diagnostics: [] } });
  assert.deepEqual([severity, applyTextEdits("[Prot(80)]", edit.changes[document.uri])], [2, "[Port(80)]"]);
});

test("a name of over 200 letters is not guessed at", (t) => {
  const names = [200, 201].map((length) => "Long".repeat(51).slice(0, length));
  const types = Object.fromEntries(names.map((name) => [name, true]));
  const uses = names.map((name) => `${name.toUpperCase()}(1)`);
  const { duper } = workspace(t, { "duper.config.duper": JSON.stringify({ types }) });
  const found = JSON.parse(duper(["check", "--format=json"], `[${uses.join(",\n")}]`).stdout);
  assert.deepEqual(
    found.map(({ code, range }) => `${code} ${range.start.line}`),
    ["unknown-type 0"],
  );
});

test("the configuration names types like identifiers", (t) => {
  const { check } = project(t);
  assert.deepEqual(check("{types: {Port: true, port: true, Id: 1}}", CONFIG), [
    "invalid-setting port",
    "invalid-setting 1",
  ]);
});

test("the configuration completes the keywords of an inline schema, and duper config lists the types", async (t) => {
  const { uri, duper } = project(t);
  const offered = await completions(server, "{types: {Port: {‸}}}", { uri: uri(CONFIG) });
  assert.ok(offered.has("minimum"), String([...offered.keys()]));
  const { text, position } = marked("{types: {Port: {min‸imum: 1}}}");
  const { contents } = await (await server.open(text, { uri: uri(CONFIG) })).request("hover", { position });
  assert.match(contents.value, /A number must be at least this/);
  const settings = JSON.parse(duper(["config", "--format=json"]).stdout);
  assert.deepEqual(settings["types.Server"], { value: "schemas/server.json", source: CONFIG });
});

test("a change to the configuration or to a type's file takes effect in open files", async (t) => {
  const { open, write } = project(t);
  const document = await open('[Port(80), Server({host: "a"})]');
  const until = (count) =>
    server.nextPublish(({ uri, diagnostics }) => uri === document.uri && diagnostics.length === count);
  assert.deepEqual(document.diagnostics, []);
  write("schemas/server.json", "false");
  await until(1);
  write(CONFIG, FILES[CONFIG].replace("65535", "79"));
  await until(2);
  write(CONFIG, "{}");
  await until(0);
});

test("a type's address must be trusted, and only those in use are waited for", async (t) => {
  const { url, name } = await host(t, { "/port.json": '{"maximum": 9}', "/never.json": () => {} });
  const { open } = project(t, { [CONFIG]: `{types: {Port: "${url("/port.json")}", Slow: "${url("/never.json")}"}}` });
  const document = await open("Port(10)");
  assert.match(document.diagnostics[0].message, /^Type Port: .*trustedSchemaHosts/);
  t.after(() => server.configure({ trustedSchemaHosts: [] }));
  server.configure({ trustedSchemaHosts: [name] });
  await server.nextPublish(({ diagnostics }) => diagnostics[0]?.code === "schema");
});

test("a command downloads only the types that its files use", async (t) => {
  const { url, name, requests } = await host(t, { "/port.json": '{"maximum": 9}' });
  const { path } = project(t, {
    [CONFIG]: `{types: {Port: "${url("/port.json")}", Unused: "${url("/unused.json")}"}}`,
    "a.duper": "Port(1)",
  });
  const env = { ...process.env, XDG_CACHE_HOME: path("cache") };
  await promisify(execFile)(process.execPath, [DUPER, "check", "--trust-host", name, path("a.duper")], { env });
  assert.deepEqual(requests, ["/port.json"]);
});

test("hover describes a type on its name, and its keys inside it", async (t) => {
  const { ask } = project(t);
  const hover = async (sample) => (await ask("hover", sample)).contents.value;
  assert.match(await hover("[Po‸rt(80)]"), /A TCP port/);
  assert.match(await hover("Ser‸ver({})"), /A machine/);
  assert.match(await hover('{a: [Server({ho‸st: "a"})]}'), /Its name/);
  assert.match(await hover("Server({po‸rt: Port(80)})"), /Where it listens/);
  assert.match(await hover("Server({port: Po‸rt(80)})"), /A TCP port/);
});

test("completion works inside a type", async (t) => {
  const { uri } = project(t);
  const offered = async (sample) => [...(await completions(server, sample, { uri: uri("a.duper") })).keys()];
  assert.deepEqual(await offered("[{a: Server({‸})}]"), ["host", "port"]);
  assert.deepEqual(await offered("[Level(‸)]"), ['"debug"', '"info"']);
});

test("completion offers the types that fit, each with a value to start from", async (t) => {
  const { uri, ask } = project(t, {
    "snippet.json": '{"properties": {"o": {"type": "object", "defaultSnippets": [{"body": {"a": 1}}]}}}',
    "s.json": '{"properties": {"n": {"type": "integer"}, "p": {"x-duper-identifier": "Port"}}}',
  });
  const offered = (sample) => completions(server, sample, { uri: uri("a.duper") });
  const anywhere = await offered("[‸]");
  assert.deepEqual(
    ["Port", "Server", "Level", "Vec2", "Lost"].map((name) => anywhere.get(name)),
    ["[Port(1)]", '[Server({host: ""})]', '[Level("debug")]', "[Vec2()]", "[Lost()]"],
  );
  assert.equal((await offered("[Po‸(80)]")).get("Port"), "[Port(80)]");
  assert.equal((await offered("Se‸")).get("Server"), 'Server({host: ""})');
  const forInteger = await offered('{"$schema": "s.json", n: ‸}');
  assert.deepEqual(
    ["Port", "Server", "Level"].map((name) => forInteger.has(name)),
    [true, false, false],
  );
  assert.equal((await offered('{"$schema": "s.json", ‸}')).get("p"), '{"$schema": "s.json", p: Port(1)}');
  assert.equal((await offered('{"$schema": "snippet.json", o: ‸}')).has("Level"), false);
  assert.equal((await offered("[Other(‸)]")).has("Port"), false);
  for (const sample of ["[P‸]", "[P‸(1)]"])
    assert.match((await ask("completion", sample)).find(({ label }) => label === "Port").documentation, /A TCP port/);
});

test("a type's name leads to its schema", async (t) => {
  const { ask, uri } = project(t);
  const place = async (sample) => (await ask("definition", sample)).map(({ uri, range }) => [uri, range.start.line]);
  assert.deepEqual(await place("[‸Port(80)]"), [[uri(CONFIG), 2]]);
  assert.deepEqual(await place("Server‸({})"), [[uri("schemas/server.json"), 0]]);
  assert.deepEqual(await place("[Ve‸c2(1)]"), [[uri(CONFIG), 6]]);
  assert.deepEqual(await place("[Lo‸st(1)]"), [[uri(CONFIG), 8]]);
  assert.deepEqual(await place('[Level("in‸fo")]'), [[uri(CONFIG), 4]]);
  assert.deepEqual(await place("[Oth‸er(1)]"), []);
});
