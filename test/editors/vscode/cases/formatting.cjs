const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { commands } = require("vscode");
const { configure, eventually, expectText, open, serverPids } = require("../editor.cjs");

const expectFormatted = (document, expected) =>
  eventually(async () => {
    await commands.executeCommand("editor.action.formatDocument");
    assert.equal(document.getText(), expected);
  });

module.exports = {
  async "saving formats the file on disk"() {
    await configure("editor.formatOnSave", true);
    const document = await open("save.duper", "{a:1,\nb:[2,3]} // kept");
    const formatted = "{\n  a: 1,\n  b: [2, 3],\n} // kept\n";
    // The workbench wires format on save late.
    await eventually(async () => {
      await commands.executeCommand("workbench.action.files.save");
      assert.equal(readFileSync(document.fileName, "utf8"), formatted);
    });
    await expectText(document, formatted);
  },

  async "settings apply, and stop applying, without a restart"() {
    const document = await open("settings.duper", "[1000,2000]");
    await expectFormatted(document, "[1000, 2000]\n");
    const before = serverPids();
    await configure("duper.format.lineWidth", 10);
    await expectFormatted(document, "[\n  1000,\n  2000,\n]\n");
    await configure("duper.format.trailingCommas", false);
    await expectFormatted(document, "[\n  1000,\n  2000\n]\n");
    await configure("duper.format.lineWidth", undefined);
    const other = await open("settings-reset.duper", "[1000,2000]");
    await expectFormatted(other, "[1000, 2000]\n");
    assert.deepEqual(serverPids(), before);
  },
};
