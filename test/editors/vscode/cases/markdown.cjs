const assert = require("node:assert/strict");
const { commands, Selection, window } = require("vscode");
const { answersOf, expectCodes, open, positionOf, type } = require("../editor.cjs");

module.exports = {
  async "a fence in Markdown gets diagnostics and hover, and nothing else is taken over"() {
    const document = await open("fences.md", "# Notes\n\n> - ```duper\n>   {a: 0xFF b: 2}\n>   ```\n");
    const [{ range }] = await expectCodes(document, ["missing-comma"]);
    assert.equal(range.start.line, 3);
    const [hover] = await answersOf("Hover", document, positionOf(document, "0xFF"));
    assert.match(hover.contents[0].value, /255/);
    assert.equal(document.getText(hover.range), "0xFF");
    const symbols = await answersOf("DocumentSymbol", document);
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ["# Notes"],
    );

    const gap = positionOf(document, " b:");
    window.activeTextEditor.selection = new Selection(gap, gap);
    await type(",");
    await expectCodes(document, []);
  },

  async "the Markdown preview colours Duper fences, and others as before"() {
    const html = await commands.executeCommand(
      "markdown.api.render",
      '```duper\n{a: "<b>"}\n```\n\n```js\nlet a\n```\n',
    );
    assert.match(html, /<span class="hljs-attr">a<\/span>: <span class="hljs-string">&#34;&#60;b/);
    assert.match(html, /<span class="hljs-keyword">let/);
  },
};
