// Completion changes neither what was typed nor what follows it. test/editors/ types the same files in real editors.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { accepted } from "../../support/completion.js";
import { analyse } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";
import { marked, offsetsIn } from "../../support/text.js";
import { PROJECT, recordsToType, textOf } from "../../support/typed-project.js";

const uri = pathToFileURL(workspace({ after }, PROJECT).path("a.duper")).href;
const plain = await startEditor();
const rich = await startEditor({
  completion: { completionItem: { snippetSupport: true, insertReplaceSupport: true } },
});

async function offered(server, sample, triggerCharacter) {
  const { text, position } = marked(sample);
  const document = await server.open(text, { uri });
  const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
  const items = await document.request("completion", { position, context });
  const result = (label, mode) => {
    const item = items.find((one) => one.label === label);
    return item && accepted(text, item, mode);
  };
  return { text, items, result };
}

const LONG = `"${"x".repeat(300)}"`;

for (const [sample, label, inserted, replaced = inserted] of [
  ["{listen: Po‸8080}", "Port", "{listen: Port(8080)}"],
  ["{listen:‸8080}", "Port", "{listen: Port(8080)}"],
  ["{listen: Po‸ 8080, a: 1}", "Port", "{listen: Port(8080), a: 1}"],
  ['{id: U‸"550e $1", a: 1}', "Uuid", '{id: Uuid("550e $1"), a: 1}'],
  ['{id: U‸r#"a"b"#}', "Uuid", '{id: Uuid(r#"a"b"#)}'],
  [`{id: U‸${LONG}}`, "Uuid", `{id: Uuid(${LONG})}`],
  ["{day: Pl‸'2024-05-06'}", "PlainDate", "{day: PlainDate('2024-05-06')}"],
  ["{day: Pl‸'2024-05-06'}", "PlainTime", undefined],
  ["{a: Pl‸12}", "PlainDate", undefined],
  ['{a: Id(1), b: I‸b64"AQ=="}', "Id", '{a: Id(1), b: Id(b64"AQ==")}'],
  ["{a: Id(1), b: I‸(1, 2)}", "Id", "{a: Id(1), b: Id((1, 2))}"],
  ["{a: Id(1), b: I‸{\n  c: [1],\n}}", "Id", "{a: Id(1), b: Id({\n  c: [1],\n})}"],
  ["{a: [Id(1), I‸-2.5, 3]}", "Id", "{a: [Id(1), Id(-2.5), 3]}"],
  ["{a: [t‸12]}", "true", "{a: [true, 12]}"],
  ["{listen: Po‸Old(1)}", "Port", "{listen: PortOld(1)}", "{listen: Port(1)}"],
  ["{listen: Po‸rt(1)}", "Port", "{listen: Port(1)}"],
  ["{tim‸replicas: 12}", "timeout", "{timeout: 2.55, replicas: 12}"],
  ["{‸replicas: 12}", "timeout", "{timeout: 2.55, replicas: 12}"],
  ['{tim‸"replicas": 12}', "timeout", '{timeout: 2.55, "replicas": 12}'],
  ['{"tim‸replicas": 12}', "timeout", '{"timeout": 2.55, "replicas": 12}'],
  ["{tim‸replicas: 12}", "replicas", undefined],
  ["{tim‸: 12}", "timeout", "{timeout: 12}"],
  ["{tim‸eo: 12}", "timeout", "{timeout: 12}"],
  ["{time‸ut: 12}", "timeout", "{timeoutut: 12}", "{timeout: 12}"],
  ['{env: "st‸dev"}', '"staging"', '{env: "stagingdev"}', '{env: "staging"}'],
  ['{env: "st‸ag"}', '"staging"', '{env: "staging"}'],
  ["{replicas: 1‸6}", "128", undefined],
  ["{replicas: ‸6}", "128", undefined],
  [
    "{a: '2024-07-01T12:00Z[Eu‸UTC]'}",
    "Europe/Oslo",
    "{a: '2024-07-01T12:00Z[Europe/OsloUTC]'}",
    "{a: '2024-07-01T12:00Z[Europe/Oslo]'}",
  ],
  ['{"$schema": "sc‸old.json"}', "schema.json", '{"$schema": "schema.jsonold.json"}', '{"$schema": "schema.json"}'],
  ["{\n  deb‸", "debug", "{\n  debug: false"],
  ['{ // c\n  "deb‸\n', "debug", '{ // c\n  "debug": false\n'],
  ["{limits: {\n  c‸\n}", "cpu", "{limits: {\n  cpu: 0\n}"],
]) {
  test(`accepting ${label} at ${JSON.stringify(sample.slice(0, 50))}`, async () => {
    assert.equal((await offered(plain, sample)).result(label), inserted);
    const { result } = await offered(rich, sample);
    assert.deepEqual([result(label), result(label, "replace")], [inserted, replaced]);
  });
}

const isSubsequence = (part, whole) => [...whole].reduce((at, one) => at + Number(one === part[at]), 0) === part.length;

test("wherever a word is begun, no item loses the text after it, or breaks the file", async () => {
  let count = 0;
  for (const seed of rounds(250, 80)) {
    const random = seeded(seed);
    const valid = textOf(recordsToType(seed, 2));
    const starts = [...valid.matchAll(/(?<=[ ([])[\w"'{]/g)].map(({ index }) => index);
    const typed = random.pick(["", "", "P", "Po", "M", "ti", "t", "d"]);
    const at = typed ? random.pick(starts) : random.below(valid.length);
    const [before, rest] = [valid.slice(0, at), valid.slice(at)];
    const { text, items } = await offered(random.pick([plain, rich]), `${before}${typed}‸${rest}`);
    for (const item of items) {
      const result = accepted(text, item);
      const shown = `${item.label} at ${before.slice(-30)}${typed}‸${rest.slice(0, 30)}`;
      const [start] = offsetsIn(text)(item.textEdit.range ?? item.textEdit.insert);
      assert.ok(isSubsequence(rest, result.slice(start)), shown);
      assert.ok(analyse(result).tree.wellFormed, shown);
      count++;
    }
  }
  assert.ok(count > scaled(300), `only ${count} items were tried`);
});

test("an item leaves the list at the first digit or bracket that the user types", async () => {
  const sibling = `{memory: Mb(512), address: "db:5432", at: '09:30', name: "a1-b2", debug: true}`;
  for (const [entry, label, filterText] of [
    ["listen: P‸", "Port(1)", "Port"],
    ["memory: M‸", "Mb(512)", "Mb"],
    ['address: "‸"', '"db:5432"', '"db'],
    ['address: "db:‸"', '"db:5432"', '"db:'],
    ["at: '‸'", "'09:30'", "'"],
    ['name: "a1‸"', '"a1-b2"', '"a'],
    ['name: "a1-‸"', '"a1-b2"', '"a1-b'],
    ["replicas: ‸", "128", "…"],
    ["limits: ‸", '{cpu: 0, disk: ""}', "…"],
    ['env: "‸"', '"staging"', '"staging'],
    // It brings a comma, so Enter after the whole word would accept it instead of starting a line.
    ["debug: ‸\n  a: 1", "true", "tru"],
  ]) {
    const { items } = await offered(rich, `[${sibling}, {${entry}}]`);
    assert.equal(items.find((item) => item.label === label)?.filterText, filterText, entry);
  }
});

test("values open after a colon and its space, where the schema or another record knows of any", async () => {
  for (const [sample, opens] of [
    ["{debug:‸}", true],
    ["{\n  debug: ‸\n}", true],
    ["[{a: true}, {a: ‸}]", true],
    ['{address: "db:‸"}', true],
    ["{a: ‸}", false],
    ["{debug:‸true}", false],
    ["{listen: ‸80}", false],
    ["{debug: true, ‸}", false],
    ["{\n ‸\n}", false],
    ['{address: "db:‸5"}', false],
    ['{"$schema": ‸}', false],
  ]) {
    const { items } = await offered(rich, sample, sample[sample.indexOf("‸") - 1]);
    assert.equal(items.length > 0, opens, sample);
  }
});
