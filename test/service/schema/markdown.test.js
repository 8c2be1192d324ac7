import assert from "node:assert/strict";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { marked } from "marked";
import { safeMarkdown } from "../../../service/schema/markdown.ts";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";

for (const [source, result = source] of [
  ["**Bold**, `<b>` and [a link](https://a.example/x_(y)).\n\n- one\n- two\n\n```html\n<img src=x>\n```"],
  ["`<b>` is <b>bold</b><!-- c -->, in <file>", "`<b>` is bold, in \\<file>"],
  ["[![logo](https://a.example/x.png)](https://a.example)", "[logo](https://a.example)"],
  ["[Run](command:workbench.action.quit) or [read](file:///etc/hosts)", "Run or read"],
  ["See [the docs][1].\n\n[1]: https://a.example", "See [the docs](https://a.example)."],
  ["```js\nopen", "```js\nopen\n```"],
  ["|a|\n|-|\n|![x](y)|", "|a|\n|-|\n|x|"],
  ["- \t![x](y)", "-   x"],
  ["1. \t[a](command:x) <img src=x>", "1.  a"],
  ["<b></b>    ![x](y)", "x"],
]) {
  test(JSON.stringify(source), () => assert.equal(safeMarkdown(source), result));
}

const READERS = [new MarkdownIt("commonmark"), new MarkdownIt({ html: true })].map((reader) => {
  reader.validateLink = () => true;
  return (text) => reader.render(text);
});

const PIECES = [
  ...["\t", "\t", "- \t", "1. ", "  ", "~~~", "\n- ", "\n  ", "=", "<?", "<b>"],
  ..."\\`*![]()<>| \n\na",
  ...["\n\n", "```", "> ", "- ", "    ", "|-|", "![a](b)", "[a](command:x)", "[a](https://a.example)", "<command:x>"],
  ...[
    "[a]",
    "[a]: command:x",
    "[a]: https://a.example",
    "<img src=x>",
    "<div>",
    "<script>",
    "<pre>",
    "<x y>",
    "<!--",
    "-->",
  ],
];

test("no text gives an image, HTML or a command link, or changes what follows it, for marked or CommonMark", () => {
  let kept = 0;
  for (const seed of rounds(5000)) {
    const random = seeded(seed);
    const source = Array.from({ length: 1 + random.below(10) }, () => random.pick(PIECES)).join("");
    const safe = safeMarkdown(source);
    if (safe === undefined) continue;
    kept++;
    // A pop-up has other texts before it too, and puts one of a single line after a value.
    const before = random.pick(["", "- item\n\n", safe.includes("\n") ? "" : "`1`: "]);
    for (const render of [marked.parse, ...READERS]) {
      const html = render(`${before}${safe}\n\n![a] **end**`);
      assert.doesNotMatch(html, /<(?:img|div|script|x|!|\?|b>)|href="(?!https:)/, JSON.stringify(before + source));
      assert.ok(html.endsWith("<p>![a] <strong>end</strong></p>\n"), JSON.stringify(before + source));
    }
  }
  assert.ok(kept > scaled(4500), `only ${kept} texts stayed Markdown`);
});
