const assert = require("node:assert/strict");
const { writeFileSync } = require("node:fs");
const {
  commands,
  EventEmitter,
  FileSystemError,
  FileType,
  Range,
  Selection,
  Uri,
  window,
  workspace,
} = require("vscode");
const {
  answersOf,
  configure,
  eventually,
  expectCodes,
  expectText,
  inWorkspace,
  open,
  positionOf,
} = require("../editor.cjs");

const writeSchema = (name, schema) => writeFileSync(inWorkspace(name), JSON.stringify(schema));

module.exports = {
  async "a quick fix removes its diagnostic"() {
    const document = await open("fix.duper", "Rgb(1, 2, 3)");
    const [{ range }] = await expectCodes(document, ["invalid-identifier"]);
    const [fix] = await answersOf("CodeAction", document, range, "quickfix", 1);
    await workspace.applyEdit(fix.edit);
    await expectText(document, "Rgb((1, 2, 3))");
    await expectCodes(document, []);
  },

  async "the outline, folds and inlay hints are accepted, with an empty key"() {
    const document = await open("outline.duper", "{\n  \"\": [1],\n  day: '2026-03-01',\n}");
    assert.equal((await answersOf("DocumentSymbol", document)).length, 2);
    assert.equal((await answersOf("FoldingRange", document)).length, 1);
    assert.match(JSON.stringify(await answersOf("InlayHint", document, new Range(0, 0, 3, 1))), /PlainDate/);
  },

  async "a schema from the setting validates, and an edit of it applies"() {
    writeSchema("port.json", { properties: { port: { type: "integer" } } });
    await configure("duper.schemas", { "*.server.duper": "port.json" });
    const document = await open("a.server.duper", '{port: "80"}');
    await expectCodes(document, ["schema"]);
    writeSchema("port.json", { properties: { port: { type: "string" } } });
    await expectCodes(document, []);
  },

  async "a schema on a virtual file system validates, and its fix applies"() {
    const files = { "/s.json": '{"required": ["name"]}', "/a.duper": '{"$schema": "s.json", nmae: 1}' };
    const readFile = (uri) => {
      if (!files[uri.path]) throw FileSystemError.FileNotFound(uri);
      return Buffer.from(files[uri.path]);
    };
    workspace.registerFileSystemProvider("memory", {
      onDidChangeFile: new EventEmitter().event,
      watch: () => ({ dispose() {} }),
      stat: (uri) => ({ type: FileType.File, ctime: 1, mtime: 1, size: readFile(uri).length }),
      readFile,
      ...Object.fromEntries(
        ["readDirectory", "createDirectory", "writeFile", "delete", "rename"].map((name) => [name, () => []]),
      ),
    });
    const { document } = await window.showTextDocument(Uri.parse("memory:/a.duper"));
    const [{ range }] = await expectCodes(document, ["schema"]);
    const [fix] = await answersOf("CodeAction", document, range, "quickfix", 1);
    await workspace.applyEdit(fix.edit);
    await expectText(document, '{"$schema": "s.json", name: 1}');
    await expectCodes(document, []);
  },

  async "accepting a completion from a schema leaves valid Duper"() {
    writeSchema("home.json", { properties: { home: { default: "$HOME\\x" }, a: { type: "string" } } });
    const document = await open("complete.duper", '{\n  "$schema": "home.json"\n  \n  a: 1,\n}');
    await expectCodes(document, ["missing-comma", "schema"]);
    const cursor = positionOf(document, "\n  a");
    window.activeTextEditor.selection = new Selection(cursor, cursor);
    await eventually(async () => {
      await commands.executeCommand("acceptSelectedSuggestion");
      if (!document.isDirty) await commands.executeCommand("editor.action.triggerSuggest");
      await new Promise((shown) => setTimeout(shown, 500));
      assert.equal(document.getText(), '{\n  "$schema": "home.json",\n  home: "$HOME\\\\x",\n  a: 1,\n}');
    });
  },
};
