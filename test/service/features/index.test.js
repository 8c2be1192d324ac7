import assert from "node:assert/strict";
import { test } from "node:test";
import * as listed from "../../../service/features/index.ts";

const features = Object.values(listed);
const repeated = (names) => names.filter((name, index) => names.indexOf(name) < index);

// The later of two would silently replace the earlier.
test("no two features claim the same request or capability", () => {
  assert.deepEqual(repeated(features.flatMap(({ handlers }) => handlers.map(({ method }) => method))), []);
  const client = { workspace: { applyEdit: true } };
  assert.deepEqual(repeated(features.flatMap(({ capabilities }) => Object.keys(capabilities?.(client) ?? {}))), []);
});
