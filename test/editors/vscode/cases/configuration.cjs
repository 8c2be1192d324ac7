const assert = require("node:assert/strict");
const { mkdirSync, readFileSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const { commands } = require("vscode");
const { configure, eventually, expectCodes, inWorkspace, open } = require("../editor.cjs");

function write(name, text) {
  mkdirSync(dirname(inWorkspace(name)), { recursive: true });
  writeFileSync(inWorkspace(name), text);
}

const expectSaved = (document, expected) =>
  eventually(async () => {
    await commands.executeCommand("workbench.action.files.save");
    assert.equal(readFileSync(document.fileName, "utf8"), expected);
  });

module.exports = {
  async "a change to duper.config.duper applies at once"() {
    await configure("editor.formatOnSave", true);
    write("project/duper.config.duper", "{format: {indent: 4}}");
    const document = await open("project/a.duper", "[1,\n2]");
    await expectSaved(document, "[\n    1,\n    2,\n]\n");
    write("project/duper.config.duper", '{format: {indent: "tab"}, schemas: {"a.duper": {type: "object"}}}');
    await expectCodes(document, ["schema"]);
    await expectSaved(document, "[\n\t1,\n\t2,\n]\n");
  },

  async "end_of_line is followed, unless it would reach into a string"() {
    await configure("editor.formatOnSave", true);
    write("endings/.editorconfig", "[*]\nend_of_line = crlf\n[lf.duper]\nend_of_line = lf\n");
    await expectSaved(await open("endings/crlf.duper", "[\n  1,\n\n  2]"), "[\r\n  1,\r\n\r\n  2,\r\n]\r\n");
    await expectSaved(await open("endings/lf.duper", "[\r\n  1,\r\n]\r\n"), "[\n  1,\n]\n");
    await expectSaved(await open("endings/string.duper", '[\n"a\nb"]'), '[\n  "a\nb",\n]\n');
  },
};
