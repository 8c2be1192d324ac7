import assert from "node:assert/strict";
import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { PROJECT, recordsToType, textOf } from "../support/typed-project.js";
import { eventually } from "./support/eventually.cjs";
import { documentedSetup, inFolder, installPackage, newUser, run, scratch } from "./support/machine.js";
import { SAMPLE, terminal } from "./support/terminal.js";
import { helix } from "./support/tools.js";

/** Helix's standard scopes. The test theme gives each the palette colour 100 plus its index. */
const SCOPES = [
  "type",
  "variable.other.member",
  "string",
  "string.special",
  "constant.character.escape",
  "constant.numeric",
  "constant.builtin.boolean",
  "comment",
];
const theme = SCOPES.map((scope, index) => `"${scope}" = "${100 + index}"\n`).join("");
const home = scratch({
  ".config/helix/themes/test.toml": `${theme}"ui.selection" = { bg = "0" }\n`,
  ".config/helix/config.toml": 'theme = "test"\n[editor]\ntrue-color = true\nauto-completion = false\n',
  ...inFolder("typed", PROJECT),
});
const { root, bin } = installPackage();
const { command, env: helixEnv } = helix();
const env = newUser(home, { ...helixEnv, PATH: `${bin}:${process.env.PATH}` });

const { start, stop, screen, expectScreen, type, press } = terminal(home, env);

async function insert(keys) {
  type(keys);
  await expectScreen(/ INS /);
  // A key right after Escape would read as Alt.
  press("Escape");
  await expectScreen(/ NOR /);
}

async function open(name, text) {
  writeFileSync(join(home, name), text);
  type(`:open ${name}\r`);
  await expectScreen(new RegExp(` NOR .* ${name}`));
}

/** Saves until the file is as expected, since Helix does not wait for a server that is starting. */
const expectSaved = (name, expected) =>
  eventually(() => {
    type(":write\r");
    assert.equal(readFileSync(join(home, name), "utf8"), expected);
  });

function colouredText() {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the terminal's colour codes
  const runs = screen("-e").matchAll(/\x1b\[38;5;(1\d\d)m(?:\x1b\[[\d;]*m)*([^\x1b\n]+)/g);
  return [...runs].map(([, colour, text]) => `${text.trim()} ${SCOPES[colour - 100]}`);
}

before(async () => {
  run(["sh", "-ec", documentedSetup("Helix")], { cwd: root, env });
  const markdown = /^```toml\n(.*?)^```/ms.exec(readFileSync("docs/markdown.md", "utf8"))[1];
  appendFileSync(join(home, ".config/helix/languages.toml"), `\n${markdown}`);
  start(command);
  await expectScreen(/ NOR /);
});
after(stop);

for (const name of ["colours.duper", "colours.duperl"]) {
  test(`Helix colours ${name}`, async () => {
    await open(name, `\nId({plain: r"v", "quoted": [12, true, 'PT1S', "\\n"]}) // note\n`);
    await eventually(() =>
      assert.deepEqual(colouredText(), [
        "Id type",
        "plain variable.other.member",
        'r"v" string',
        '"quoted" variable.other.member',
        "12 constant.numeric",
        "true constant.builtin.boolean",
        "'PT1S' string.special",
        '" string',
        "\\n constant.character.escape",
        '" string',
        "// note comment",
      ]),
    );
  });
}

test("Helix shows a diagnostic until it is fixed", async () => {
  await open("date.duper", "[\"😀\", '2025-02-29']\n");
  type("f9");
  await expectScreen(/February 2025 has 28 days/);
  type(";r8");
  await expectScreen(/'2025-02-28'/);
  await eventually(() => assert.doesNotMatch(screen(), /February|●/));
});

test("Helix converts pasted YAML with a code action", async () => {
  await open("pasted.duper", "name: web # c\nports:\n  - 80\n");
  await expectScreen(/This is YAML, not Duper/);
  type(" a");
  await expectScreen(/Convert from YAML to Duper/);
  type("\r");
  await expectScreen(/name: "web"/);
  await expectSaved("pasted.duper", '{\n  name: "web", // c\n  ports: [\n    80,\n  ],\n}\n');
});

test("Helix indents new lines and selects text objects", async () => {
  await open("objects.duper", "A({\n  a: B([\n  ]),\n})\n");
  await insert("jo12");
  await expectScreen(/2 {4}a: B\(\[\n.*3 {6}12\n/);
  await insert("hmatc3");
  await expectScreen(/a: 3,/);
  await insert("hmiec45");
  await expectScreen(/a: 45,/);
});

test("a file typed in Helix comes out as typed, and indented", async () => {
  await open("typed.duper", "");
  type("i");
  // Helix has closed each bracket on a line below, so those lines are reached with the arrow key.
  for (const line of SAMPLE.split("\n").map((line) => line.trim())) {
    if (/^[}\])]/.test(line)) {
      press("Down", "End");
      type(line.replace(/^[}\])]+/, ""));
    } else type(line.startsWith("Server") ? line : `\r${line}`);
  }
  await insert("");
  type(":set auto-format false\r:write\r:set auto-format true\r");
  await eventually(() => assert.equal(readFileSync(join(home, "typed.duper"), "utf8"), `${SAMPLE}\n`));
});

test("generated records are saved as they were typed, while lists open", async (t) => {
  const records = recordsToType(25, 3);
  await open("typed/records.duper", "");
  type(":set auto-completion true\r:set completion-timeout 5\ri[");
  t.after(() => type(":set auto-completion false\r"));
  for (const record of records) {
    type("\r{");
    for (const [key, value] of record) {
      // A pause lets a list open: after the colon, and inside the value's closers.
      for (const part of [`\r${key}: `, ...value.split(/(?=["')}]+$)/), ","]) {
        type(part);
        await pause(60);
      }
    }
    press("Down", "End");
    type(",");
  }
  await insert("");
  await expectSaved("typed/records.duper", textOf(records));
});

test("Helix wraps a value in an identifier, and keeps the key after a new one", async () => {
  for (const [index, [text, keys, label, expected]] of [
    ["{listen: 8080}\n", "f8;iPo", /Port +class/, "{listen: Port(8080)}\n"],
    ["{replicas: 12}\n", "litim", /timeout +property/, "{timeout: 2.55, replicas: 12}\n"],
  ].entries()) {
    const name = `typed/kept${index}.duper`;
    await open(name, text);
    type(keys);
    await eventually(() => {
      if (!label.test(screen())) press("C-x");
      assert.match(screen(), label);
    });
    press("Tab", "Enter");
    await insert("");
    await expectSaved(name, expected);
  }
});

test("Helix says why a save is not formatted", async () => {
  await open("refused.duper", "[\n1 2]\n");
  await expectScreen(/●/);
  type(":write\r");
  await expectScreen(/Not formatted\. Line 2: A comma is missing/);
});

test("Helix saves what was typed, though it sends a repeated insert out of order", async () => {
  const numbers = [1234, 5678, 9123, 4567, 8912, 3456];
  const lines = numbers.map((number) => `  ${number},\n`).join("");
  for (let round = 0; round < 12; round++) {
    const name = `burst${round}.duper`;
    const saved = () => readFileSync(join(home, name), "utf8");
    await open(name, "[\n0]");
    await expectSaved(name, "[\n  0,\n]\n");
    await insert(`ggo${numbers.join(", ")},`);
    type("..:write\r");
    // On a stalled machine the save may go unformatted.
    await eventually(() => assert.equal(saved().replace(/\s/g, ""), `[${lines.repeat(3)}0,]`.replace(/\s/g, "")));
    await expectSaved(name, `[\n${lines.repeat(3)}  0,\n]\n`);
  }
});

test("Helix formats on :w, and follows a changed setting", async () => {
  await open("save.duper", "{a:1,\nb:[2,3]} // kept");
  await expectSaved("save.duper", "{\n  a: 1,\n  b: [2, 3],\n} // kept\n");
  const config = join(home, ".config/helix/languages.toml");
  writeFileSync(config, readFileSync(config, "utf8").replace("trailingCommas = true", "trailingCommas = false"));
  // A late "written" message may replace the reply.
  await eventually(() => {
    if (!screen().includes("Config refreshed")) type(":config-reload\r");
    assert.match(screen(), /Config refreshed/);
  });
  type(":lsp-restart\r");
  await expectSaved("save.duper", "{\n  a: 1,\n  b: [2, 3]\n} // kept\n");
});

test("Helix follows a change to duper.config.duper with no restart", async () => {
  await open("project.duper", "[1,\n2]");
  writeFileSync(join(home, "duper.config.duper"), '{schemas: {"project.duper": {type: "object"}}}');
  await expectScreen(/●/);
  writeFileSync(join(home, "duper.config.duper"), "{format: {indent: 4, trailingCommas: true}}");
  await expectSaved("project.duper", "[\n    1,\n    2,\n]\n");
  // A late "written" message would replace the server's.
  await open("other.duper", "[1 2]");
  await expectScreen(/●/);
  writeFileSync(join(home, "duper.config.duper"), "{format: 1}");
  await expectScreen(/Configuration error: Expected an object/);
  rmSync(join(home, "duper.config.duper"));
});

test("attached to Markdown, the server checks a fence as it is typed", async () => {
  await open("notes.md", "- ```duper\n  [\n  ]\n  ```\n");
  await insert("2GA'2025-02-29");
  await expectScreen(/February 2025 has 28 days/);
});
