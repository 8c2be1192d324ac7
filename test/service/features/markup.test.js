import assert from "node:assert/strict";
import { test } from "node:test";
import { marked } from "marked";
import { markupFor } from "../../../service/features/shared/markup.ts";
import { seeded } from "../../support/random.js";
import { rounds } from "../../support/samples.js";

const { prose } = markupFor(true);

test("everyday sentences get no backslash", () => {
  for (const text of [
    "The port, e.g. 8080 (default: 80).",
    'Set max_age_days to 1-5; it\'s "off" if <= 0, or > 9!',
    "A glob such as *.json, in ~/.config or C:\\Users. R&D pays $5 + 10%.",
    "One of [a, b] or {c: 1} | null, see #12 and @scope/name. 2 * 3 * 4 = 24",
  ]) {
    assert.equal(prose(text), text);
  }
});

const PIECES = [
  ..."\\`*_~<>&[]()!#+-=|:.@;/\"' \t\n\n\naé1",
  ...["**", "__", "~~", "```", "~~~", "---", "    ", "1. ", "2) ", "# ", "- ", "\n\n", "|-|", "](x)", "[a]", "[a]: b"],
  ...["<b>", "<!--", "&amp;", "&#35;", "https://a.example", "www.a.example", "a@b.example", "<a@b>", "mailto:", "a_b"],
];
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };
const words = (text) => text.trim().split(/\s+/);

// `marked` is the renderer of VS Code's hovers.
test("any text renders as itself", () => {
  for (const seed of rounds(20_000)) {
    const random = seeded(seed);
    const text = Array.from({ length: 1 + random.below(10) }, () => random.pick(PIECES)).join("");
    const html = marked.parse(prose(text)).replace(/<\/?p>|<br>/g, " ");
    assert.doesNotMatch(html, /</, JSON.stringify(text));
    const shown = html.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
    assert.deepEqual(words(shown), words(text), JSON.stringify(text));
  }
});
