const assert = require("node:assert/strict");
const { commands, Selection, window, workspace } = require("vscode");
const { answersOf, expectCodes, expectText, open, positionOf, show, type } = require("../editor.cjs");

module.exports = {
  async "a diagnostic comes and goes as the user types"() {
    const document = await open("typing.duper", '["😀", true]\n');
    const end = positionOf(document, "]");
    window.activeTextEditor.selection = new Selection(end, end);
    await type("x");
    const [{ range }] = await expectCodes(document, ["unknown-word"]);
    assert.equal(document.getText(range), "truex");
    await commands.executeCommand("deleteLeft");
    await expectCodes(document, []);
  },

  async "hover answers"() {
    const document = await open("hover.duper", "{day: PlainDate('2026-03-01')}\n");
    const [hover] = await answersOf("Hover", document, positionOf(document, "03"));
    assert.match(hover.contents[0].value, /Sunday/);
  },

  async "an untitled file is checked"() {
    const document = await show(await workspace.openTextDocument({ language: "duper", content: "'2025-02-29'" }));
    await expectCodes(document, ["invalid-temporal"]);
  },

  async "a Duper Lines file may have many roots"() {
    const document = await open("log.duperl", "{a: 1}\n{a: None}\n{a: 3}\n");
    assert.equal(document.languageId, "duperl");
    await expectCodes(document, ["unknown-word"]);
  },

  async "brackets and quotes close, lines indent and comments toggle"() {
    const document = await open("pairs.duper", "");
    await type("A({\na: '");
    await expectText(document, "A({\n  a: ''\n})");
    await commands.executeCommand("editor.action.commentLine");
    await expectText(document, "A({\n  // a: ''\n})");
  },
};
