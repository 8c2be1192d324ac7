// Types at Neovim in a terminal, for what a headless one cannot show: menus, prompts and the message line.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { INDENTED, PROJECT, recordsToType, textOf } from "../support/typed-project.js";
import { eventually } from "./support/eventually.cjs";
import { documentedSetup, inFolder, installPackage, newUser, scratch } from "./support/machine.js";
import { SAMPLE, SAMPLE_KEYS, terminal, typeRecords } from "./support/terminal.js";
import { NEOVIMS } from "./support/tools.js";

const init = `${documentedSetup("Neovim").replace("/path/to/duper-tools", installPackage().root)}
  function Ready()
    local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
    return (vim.tbl_values(clients)[1] or {}).initialized and "ready" or ""
  end
  vim.o.statusline = "%t %{v:lua.Ready()} %{mode()}."`;

// 0.10 runs through another loader, with which its terminal interface cannot start.
for (const version of ["0.7", "0.11"]) {
  test(`typing in Neovim ${version}`, async (t) => {
    const { command, env } = NEOVIMS[version]();
    const schema = { properties: { port: { description: "The port, e.g. 8080 (max_port)." } } };
    const home = scratch({
      ".config/nvim/init.lua": init,
      "s.json": JSON.stringify(schema),
      ...inFolder("typed", PROJECT),
      ...INDENTED,
    });
    const { start, stop, screen, expectScreen, type, press } = terminal(home, newUser(home, env));
    start([...command, "-n"], 80);
    t.after(stop);
    await expectScreen(/No Name/);

    let name;
    let count = 0;
    async function open(text, folder = ".") {
      name = `${folder}/file${++count}.duper`;
      writeFileSync(join(home, name), text);
      type(`:edit! ${name}\r`);
      await eventually(() => {
        press("C-l");
        assert.match(screen(), new RegExp(`file${count}.duper ready n`));
      });
    }
    async function expectSaved(expected) {
      // Unlike Escape, this cannot be read as Alt with the next key.
      press("C-\\", "C-n");
      type(":noautocmd write\r");
      await eventually(() => assert.equal(readFileSync(join(home, name), "utf8"), `${expected}\n`));
    }

    await t.test("a file comes out as typed, and indented", async () => {
      await open("");
      type(`i${SAMPLE_KEYS}`);
      await expectSaved(SAMPLE);
    });

    await t.test("omni-completion inserts whole entries and values", async () => {
      for (const [text, keys, expected] of [
        ['["é", {timeout: 5}, {}]', "$hiti", '["é", {timeout: 5}, {timeout: 0}]'],
        ['[{a: 1, b: "x"}, {a: 1 }]', "$hi", '[{a: 1, b: "x"}, {a: 1, b: ""}]'],
        ['[{m: "a $1 \\\\"}, {m: ""}]', "$hhi", '[{m: "a $1 \\\\"}, {m: "a $1 \\\\"}]'],
        ["[]", "aDura", "[Duration('PT1H')]"],
      ]) {
        await open(text);
        type(keys);
        press("C-x", "C-o");
        await expectSaved(expected);
      }
    });

    await t.test("an accepted item leaves the cursor where the value goes", async () => {
      await open('[{ab: "x", ac: "y"}, {}]');
      type("$hia");
      press("C-x", "C-o");
      await expectScreen(/match 1 of 2/);
      press("C-y");
      type("typed");
      await expectSaved('[{ab: "x", ac: "y"}, {ab: "typed"}]');
    });

    await t.test("under a schema, an item leaves no snippet syntax, and loses nothing after the cursor", async () => {
      for (const [text, keys, expected] of [
        ["{}", "aenv", '{env: "dev"}'],
        ["{\n}", "olim", '{\n  limits: {cpu: 0, disk: ""}\n}'],
        ["{", "ona", '{\n  name: "web12"'],
        ["{replicas: 12}", "atim", "{timeout: 2.55, replicas: 12}"],
        ["{debug: true }", "$ienv", '{debug: true, env: "dev"}'],
        ['{env: "st"}', "$hi", '{env: "staging"}'],
        ["{a: Id(1), b: [\n  1]}", "f[iI", "{a: Id(1), b: Id([\n  1])}"],
      ]) {
        await open(text, "typed");
        type(keys);
        press("C-x", "C-o");
        await expectSaved(expected);
      }
    });

    if (version === "0.11")
      await t.test("an accepted item is expanded, and typing takes the place of its first value", async () => {
        for (const [keys, typed, expected] of [
          ["oe", '"x"', '{\n  env: "x"\n}'],
          ["olim", "4\tbig", '{\n  limits: {\n    cpu: 4,\n    disk: "big"\n  }\n}'],
        ]) {
          await open("{\n}", "typed");
          type(`:setlocal completeopt=menuone\r${keys}`);
          press("C-x", "C-o", "C-y");
          await expectScreen(/ready s\./);
          for (const key of typed) {
            type(key);
            await expectScreen(/ready i\./);
          }
          await expectSaved(expected);
        }
      });

    await t.test("generated records are saved as they were typed", async () => {
      const records = recordsToType(23, 4);
      await open("", "typed");
      type("i");
      await typeRecords({ type, press }, records, () => press("C-x", "C-o"));
      await expectSaved(textOf(records).trimEnd());
    });

    await t.test("new lines are indented as the project says", async () => {
      for (const [folder, indent] of Object.entries({ wide: "    ", tabs: "\t" })) {
        await open("[1 2]", folder);
        await expectScreen(/^E /m);
        type("cc[\r1,\r]");
        await expectSaved(`[\n${indent}1,\n]`);
      }
    });

    await t.test("a save that is not formatted says why, with no prompt", async () => {
      await open(`[\n${"word".repeat(20)}]`);
      type(":write\r");
      await expectScreen(/ready n\..*\nNot formatted\. Line 2: .*\n$/);
    });

    await t.test("a hover shows no backslash", async () => {
      await open('{"$schema": "s.json", port: 1}');
      await eventually(() => {
        if (!screen().includes("The port")) type("$h:lua vim.lsp.buf.hover()\r");
        assert.match(screen(), /The port, e\.g\. 8080 \(max_port\)\./);
      });
    });
  });
}
