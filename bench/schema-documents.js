// Valid documents of a given size for two of SchemaStore's schemas. In each, `‸` marks where a typed `x` makes one
// error, `¶` where a key may follow, and `§` where a value starts.

function grown(size, entry) {
  const length = JSON.stringify(entry(0), null, 2).length * 1.25;
  const count = Math.max(3, Math.round(size / length));
  return Array.from({ length: count }, (_, index) => entry(index, index === count >> 1 ? (mark) => mark : () => ""));
}

const job = (index, mark = () => "") => ({
  [`${mark("¶")}name`]: `Build ${index}`,
  "runs-on": "ubuntu-latest",
  "timeout-minutes": 30,
  permissions: { contents: `${mark("§")}read${mark("‸")}` },
  strategy: { "fail-fast": false, matrix: { node: [20, 22] } },
  steps: [
    { uses: "actions/checkout@v4", with: { "fetch-depth": 0 } },
    { name: "Install", run: "npm ci" },
    { name: "Test", run: `npm test -- --shard ${index}`, env: { CI: "true" } },
  ],
});

const command = (index, mark = () => "") => ({
  // The marked command lacks a key, so that there is one to offer.
  ...(!mark("¶") && { description: `Runs the action number ${index}` }),
  [`${mark("¶")}global`]: false,
  suggested_key: { default: `Ctrl+Shift+Y${mark("‸")}`, mac: "Command+Shift+Y" },
});

export const DOCUMENTS = {
  "github-workflow": (size) => ({
    name: "CI",
    on: { push: { branches: ["main"] } },
    jobs: Object.fromEntries(grown(size, job).map((one, index) => [`job${index}`, one])),
  }),
  "chrome-manifest": (size) => ({
    manifest_version: 3,
    name: "Example",
    version: "1.0.0",
    incognito: "§spanning",
    permissions: ["storage", "tabs"],
    // Not `content_scripts`, where the JSON server's `uniqueItems` takes seconds for each keystroke.
    commands: Object.fromEntries(grown(size, command).map((one, index) => [`action-${index}`, one])),
  }),
};

/** The text without its marks, and the offset of each. */
export function unmarked(value) {
  const offsets = {};
  let count = 0;
  const marked = JSON.stringify(value, null, 2);
  const text = marked.replace(/[‸¶§]/g, (mark, offset) => {
    offsets[mark] = offset - count++;
    return "";
  });
  return { text, error: offsets["‸"], key: offsets["¶"], value: offsets["§"] };
}
