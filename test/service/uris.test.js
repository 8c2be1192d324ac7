// Wine has no network shares, so these are tested apart from test/windows.
import assert from "node:assert/strict";
import { test } from "node:test";
import { foldersAbove, shownPath } from "../../service/text/uris.ts";

test("the search for a configuration ends at a network share", () => {
  assert.deepEqual(foldersAbove("file://server/share/a/b.duper"), ["file://server/share/a/", "file://server/share/"]);
  assert.deepEqual(foldersAbove("file:///a/b.duper"), ["file:///a/", "file:///"]);
});

test("a message spells a path as its system does", () => {
  assert.deepEqual(["file:///c%3A/a%20b/x.json", "file://server/share/x.json", "file:///a/x.json"].map(shownPath), [
    String.raw`C:\a b\x.json`,
    String.raw`\\server\share\x.json`,
    "/a/x.json",
  ]);
});
