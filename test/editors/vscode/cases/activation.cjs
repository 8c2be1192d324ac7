// This file sorts first, so nothing has started the extension yet.
const assert = require("node:assert/strict");
const { commands, extensions } = require("vscode");
const { eventually, expectCodes, open, serverPids } = require("../editor.cjs");

module.exports = {
  async "a Markdown file with no Duper fence starts no server"() {
    const extension = extensions.getExtension("duper-tools.duper-tools");
    assert.equal(extension.isActive, false);
    await open("plain.md", "Use ```duper fences.\n\n```js\n1\n```\n\n```duper ignore\n{\n```\n");
    await eventually(() => assert.ok(extension.isActive));
    await commands.executeCommand("markdown.api.render", "A round trip, in which a server would have started.");
    assert.deepEqual(serverPids(), []);
  },

  async "opening a file starts the server"() {
    const document = await open("first.duper", "{a: 1 b: 2}\n");
    await expectCodes(document, ["missing-comma"]);
    assert.equal(serverPids().length, 1);
  },
};
