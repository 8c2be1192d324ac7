import assert from "node:assert/strict";
import { test } from "node:test";
import { highlight } from "../../client/highlight.ts";
import { decodeTokens, startEditor } from "../support/editor.js";
import { seeded } from "../support/random.js";
import { mangled, rounds, validDocument } from "../support/samples.js";
import { textIn } from "../support/text.js";

const editor = await startEditor();
const unescaped = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const CLASSES = { property: "attr", keyword: "literal" };

test("the preview colours what the server does", async () => {
  const random = seeded(3);
  for (const _ of rounds(100)) {
    const text = validDocument(random);
    const tokens = await (await editor.open(text)).request("semanticTokens/full");
    const coloured = [...highlight(text).matchAll(/<span class="hljs-(\w+)">([^<]*)/g)];
    for (const { range, type } of decodeTokens(tokens, editor.capabilities.semanticTokensProvider.legend)) {
      const token = textIn(text, range);
      const has = coloured.some(
        ([, name, html]) => name === (CLASSES[type] ?? type) && unescaped(html).includes(token),
      );
      assert.ok(has, `${type} ${token} in ${text}`);
    }
  }
});

test("any text stays text, and whole", () => {
  const random = seeded(4);
  for (const _ of rounds(200)) {
    const text = `${mangled(random, validDocument(random))}<img src="&#60;">`;
    const bare = highlight(text).replace(/<span class="hljs-\w+">|<\/span>/g, "");
    assert.doesNotMatch(bare, /[<>"]/);
    assert.equal(unescaped(bare), text);
  }
});
