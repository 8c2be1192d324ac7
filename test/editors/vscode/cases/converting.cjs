const assert = require("node:assert/strict");
const { existsSync, mkdirSync, readFileSync } = require("node:fs");
const { commands, env, Range, Selection, ViewColumn, window, WorkspaceEdit, workspace } = require("vscode");
const { configure, eventually, expectText, inWorkspace, open, positionOf } = require("../editor.cjs");

async function converted(command, name, text) {
  const source = await open(name, text);
  await commands.executeCommand(command);
  const { document } = window.activeTextEditor;
  assert.equal(source.getText(), text);
  return document === source ? undefined : [document.languageId, document.getText()];
}

function replaceAll(document, text) {
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), text);
  return workspace.applyEdit(edit);
}

async function saveAs(document, text) {
  await replaceAll(document, text);
  assert.ok(await document.save());
}

const expectFile = (name, text) => eventually(() => assert.equal(readFileSync(inWorkspace(name), "utf8"), text));

module.exports = {
  async "the convert commands open the result as a new file"() {
    const duper = "{a: Id((1, 0xFF))} // c\n";
    assert.deepEqual(await converted("duper.convertToJson", "c1.duper", duper), [
      "json",
      '{\n  "a": [\n    1,\n    255\n  ]\n}\n',
    ]);
    assert.deepEqual(await converted("duper.convertToJsonc", "c2.duper", duper), ["jsonc", '{"a": [1, 255]} // c\n']);
    assert.deepEqual(await converted("duper.convertToYaml", "to-yaml.duper", duper), ["yaml", "a: [1, 0xFF]\n# c\n"]);
    assert.equal((await converted("duper.convertToToml", "to-toml.duper", duper))[1], "a = [1, 0xFF]\n# c\n");
    assert.deepEqual(await converted("duper.convertToDuper", "c3.json", '{"a":1e06}'), ["duper", "{a: 1e6}\n"]);
    assert.deepEqual(await converted("duper.convertToJson", "c4.duperl", "{a: 1}\n(2)\n"), ["jsonl", '{"a":1}\n[2]\n']);
    assert.deepEqual(await converted("duper.convertToDuper", "c5.jsonl", '{"a":1}\n2\n'), ["duperl", "{a: 1}\n2\n"]);
  },

  async "Convert to Duper takes other formats, by their ending or their look"() {
    const convert = (name, text) => converted("duper.convertToDuper", name, text);
    assert.deepEqual(await convert("f1.yaml", "a: 1\n---\nb: x\n"), ["duperl", '{a: 1}\n{b: "x"}\n']);
    assert.deepEqual(await convert("f2.toml", "a = 1\n"), ["duper", "{\n  a: 1,\n}\n"]);
    assert.deepEqual(await convert("f3.json5", "{a: 'x'}\n"), ["duper", '{a: "x"}\n']);
    assert.deepEqual(await convert("f4.txt", "P { x: Some(1) }\n"), ["duper", "P({x: 1})\n"]);
  },

  async "Paste as Duper converts the clipboard's text"() {
    const document = await open("paste.duper", "{\n  a: ,\n}\n");
    window.activeTextEditor.selection = new Selection(1, 5, 1, 5);
    await env.clipboard.writeText("- x # one\n- 2\n");
    await commands.executeCommand("duper.pasteAsDuper");
    assert.equal(document.getText(), '{\n  a: [\n    "x", // one\n    2,\n  ],\n}\n');
  },

  async "a file with an error is not converted"() {
    assert.equal(await converted("duper.convertToJson", "c6.duper", "['2025-02-29']\n"), undefined);
  },

  async "the preview follows unsaved edits, and keeps the last good JSON through an error"() {
    const source = await open("preview #1.duper", "(1)\n");
    await commands.executeCommand("duper.previewJson");
    const { document, viewColumn } = await eventually(() => {
      const editor = window.visibleTextEditors.find((editor) => editor.document.uri.scheme === "duper-preview");
      assert.ok(editor);
      return editor;
    });
    assert.equal(viewColumn, ViewColumn.Two);
    assert.equal(window.activeTextEditor.document, source);
    await expectText(document, "[\n  1\n]\n");
    for (const line of [1, 2]) {
      await replaceAll(source, `${"\n".repeat(line - 1)}None`);
      const stale = new RegExp(`^// Not up to date. Line ${line}: .*null.*\n\\[\n  1\n]\n$`);
      await eventually(() => assert.match(document.getText(), stale));
    }
    await replaceAll(source, 'b"hi"');
    await expectText(document, '"aGk="\n');
  },

  async "JSON is written on save only where a glob asks, and never from a file with an error"() {
    mkdirSync(inWorkspace("ship"));
    const chosen = await open("ship/app.duper", "0");
    const log = await open("ship/events.duperl", "0");
    const other = await open("other.duper", "0");
    await saveAs(await open("ship/early.duper", "0"), "1");
    await configure("duper.writeJsonOnSave", ["ship/*"]);
    await saveAs(chosen, "0x10");
    await expectFile("ship/app.json", "16\n");
    await saveAs(chosen, "{a: 1, a: 2}");
    await saveAs(other, "1");
    // Writes take turns, so once this one is done, so are any before it.
    await saveAs(log, "{a: 1}\n{a: 2}\n");
    await expectFile("ship/events.jsonl", '{"a":1}\n{"a":2}\n');
    await expectFile("ship/app.json", "16\n");
    for (const name of ["other.json", "ship/early.json"]) assert.ok(!existsSync(inWorkspace(name)), name);
  },

  async "Copy Path puts the path of the value at the cursor on the clipboard"() {
    const document = await open("path.duper", '{http: {"user agents": ["curl", "wget"]}}\n');
    const position = positionOf(document, "wget");
    window.activeTextEditor.selection = new Selection(position, position);
    await commands.executeCommand("duper.copyPath");
    assert.equal(await env.clipboard.readText(), '.http."user agents"[1]');
  },
};
