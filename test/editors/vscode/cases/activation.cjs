// This file sorts first, so nothing has started the extension yet.
const assert = require("node:assert/strict");
const { extensions } = require("vscode");
const { expectCodes, open, serverPids } = require("../editor.cjs");

module.exports = {
  async "opening a file starts the server"() {
    assert.equal(extensions.getExtension("duper-tools.duper-tools").isActive, false);
    const document = await open("first.duper", "{a: 1 b: 2}\n");
    await expectCodes(document, ["missing-comma"]);
    assert.equal(serverPids().length, 1);
  },
};
