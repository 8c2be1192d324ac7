// The schema validator checks `uniqueItems` by comparing every pair of items: six seconds for 40,000. It has no hook
// for a keyword, so the build replaces that loop. The package is pinned, and the build fails if the loop is gone.
import { readFileSync } from "node:fs";

const QUADRATIC = /function hasDuplicates\(\) \{.*?return false;\s*\}/s;
const LINEAR = `function hasDuplicates() {
  const sorted = (_, value) => isObject(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
  const alike = new Map();
  for (const value of values) {
    const key = JSON.stringify(value, sorted);
    if (!alike.has(key)) alike.set(key, []);
    if (alike.get(key).some((earlier) => equals(value, earlier))) return true;
    alike.get(key).push(value);
  }
  return false;
}`;

export const linearUniqueItems = {
  name: "linear-unique-items",
  setup({ onLoad }) {
    onLoad({ filter: /vscode-json-languageservice.*jsonParser\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!QUADRATIC.test(source)) throw new Error("The validator's check of uniqueItems has changed.");
      return { contents: source.replace(QUADRATIC, LINEAR) };
    });
  },
};
