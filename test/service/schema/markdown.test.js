import assert from "node:assert/strict";
import { test } from "node:test";
import { marked } from "marked";
import { safeMarkdown } from "../../../service/schema/markdown.ts";
import { seeded } from "../../support/random.js";
import { rounds } from "../../support/samples.js";

for (const [source, result = source] of [
  ["**Bold**, `<b>` and [a link](https://a.example/x_(y)).\n\n- one\n- two\n\n```html\n<img src=x>\n```"],
  ["`<b>` is <b>bold</b><!-- c -->, in <file>", "`<b>` is bold, in \\<file>"],
  ["[![logo](https://a.example/x.png)](https://a.example)", "[logo](https://a.example)"],
  ["[Run](command:workbench.action.quit) or [read](file:///etc/hosts)", "Run or read"],
  ["See [the docs][1].\n\n[1]: https://a.example", "See [the docs](https://a.example)."],
  ["```js\nopen", "```js\nopen\n```"],
  ["|a|\n|-|\n|![x](y)|", "|a|\n|-|\n|x|"],
]) {
  test(JSON.stringify(source), () => assert.equal(safeMarkdown(source), result));
}

const PIECES = [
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

test("no text gives an image, HTML or a command link, or changes what follows it", () => {
  let kept = 0;
  for (const seed of rounds(10_000)) {
    const random = seeded(seed);
    const source = Array.from({ length: 1 + random.below(8) }, () => random.pick(PIECES)).join("");
    const safe = safeMarkdown(source);
    if (safe === undefined) continue;
    kept++;
    const html = marked.parse(`${safe}\n\n![a] **end**`);
    assert.doesNotMatch(html, /<(?:img|div|script|x|!)|href="(?!https:)/, JSON.stringify(source));
    assert.ok(html.endsWith("<p>![a] <strong>end</strong></p>\n"), JSON.stringify(source));
  }
  assert.ok(kept > 9000, `only ${kept} texts stayed Markdown`);
});
