import assert from "node:assert/strict";
import { test } from "node:test";
import { excludes, matchesGlobs } from "../../../service/config/globs.js";

const PATHS = ["x.duper", "a/x.duper", "a/b/x.duper", "b/.y.duper", "[id]/x.duper"];

test("a glob matches the files that the docs say", () => {
  for (const [globs, expected] of [
    [["x.duper"], ["x.duper", "a/x.duper", "a/b/x.duper", "[id]/x.duper"]],
    [["/x.duper"], ["x.duper"]],
    [["./*.duper"], ["x.duper"]],
    [["a/*"], ["a/x.duper"]],
    [["a\\*.duper"], ["a/x.duper"]],
    [["\\[id\\]/*"], ["[id]/x.duper"]],
    [["b"], ["a/b/x.duper", "b/.y.duper"]],
    [["./b/"], ["b/.y.duper"]],
    [["."], PATHS],
    [["a/**", "!b"], ["a/x.duper"]],
    [
      ["!b", "a/**"],
      ["a/x.duper", "a/b/x.duper"],
    ],
    [["!a/**"], []],
    [["../**", "#x", "[", "x".repeat(70_000)], []],
  ]) {
    const matched = PATHS.filter((path) => matchesGlobs(globs, path));
    assert.deepEqual(matched, expected, String(globs).slice(0, 40));
  }
});

test("exclude takes all below a folder that matches, but keeps the way open to an exception", () => {
  assert.equal(excludes(["a/*"], "a/b/x.duper"), true);
  const globs = ["a/**", "!a/b/x.duper"];
  const excluded = ["a/", "a/b/", "a/c/", "a/b/x.duper", "a/b/y.duper"].filter((path) => excludes(globs, path));
  assert.deepEqual(excluded, ["a/c/", "a/b/y.duper"]);
});
