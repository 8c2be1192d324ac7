// The differences from a release that are no break, each with the reason that the old result was wrong.
// An id is "release | case | place in the answer", and the failing test prints it ready to paste. With the place left
// off, it stands for the whole answer.
export const ACCEPTED = [
  {
    reason: "Fixing `1.` was a guess: the point may be a mistyped comma, or digits may be lost.",
    ids: [
      "669e406 | duper check --fix bad good | .files.bad/words.duper",
      '669e406 | lsp codeAction bad/words.duper {"context":{"diagnostics":[],"only":["source.fixAll"]}} | [0]',
    ],
  },
  {
    reason: "In a file that loads, an unseen fix turned a string into a Temporal value.",
    ids: [
      "669e406 | duper check --fix bad good | .files.good/warned.duper",
      '669e406 | lsp codeAction good/warned.duper {"context":{"diagnostics":[],"only":["source.fixAll"]}} | [0]',
    ],
  },
  {
    reason: "It wrote a trailing comma into a .jsonc file, which not every reader of JSONC takes.",
    ids: ["669e406 | duper fmt json/data.json json/settings.jsonc json/events.jsonl | .files.json/settings.jsonc"],
  },
  {
    reason: "It blamed a cut line for a missing key, which may be in the part that was cut off.",
    ids: ["669e406 | lsp diagnostics bad/cut.duperl | .errors"],
  },
  {
    reason: "An unseen fix made mistyped Base64 valid, with the wrong bytes.",
    ids: [
      "669e406 | duper check --fix typos",
      '669e406 | lsp codeAction typos/base64.duper {"context":{"diagnostics":[],"only":["source.fixAll"]}} | [0]',
    ],
  },
  {
    reason: "It wrote a trailing comma into a JSON file of another ending, which its own readers then refused.",
    ids: ["669e406 | duper fmt json/map.geojson | .files.json/map.geojson"],
  },
  {
    reason: "In the middle of a finished value, accepting an item overwrote the text after the cursor.",
    ids: ["669e406 | lsp completion good/order.duper at null", "cf75b21 | lsp completion good/order.duper at null"],
  },
  {
    reason: 'Temporal durations, which the release before passed, failed `format: "duration"`.',
    ids: [
      "cf75b21 | duper check --format json schema | .stdout[5]",
      "cf75b21 | duper check --format json schema | .stdout[6]",
      "cf75b21 | duper check --format json schema | .stdout[7]",
      "cf75b21 | duper check schema/good.duper",
      "cf75b21 | lsp diagnostics schema/good.duper | .errors",
    ],
  },
  {
    reason: "It refused to write JSONC to files that can hold it, which the release before wrote.",
    ids: [
      "cf75b21 | duper convert good/order.duper --to jsonc -o tsconfig.json",
      "cf75b21 | duper convert good/app.duperl --to jsonc -o out.jsonl",
    ],
  },
  {
    reason: 'Under the ending of another format, it refused JSON and Duper, or turned null into "null".',
    ids: [
      "cf75b21 | duper convert endings/json.rs --to json",
      "cf75b21 | duper convert endings/json.toml --to json",
      "cf75b21 | duper convert endings/json.io --to json",
      "cf75b21 | duper convert endings/duper.js --to json",
      'cf75b21 | lsp duper/convert {"text":"{\\"a\\": null}","from":"auto","fileName":"a.rs","to":"duper"}',
    ],
  },
  {
    reason: "A glob for any depth missed a file outside the workspace, which the release before reached.",
    ids: ["cf75b21 | lsp diagnostics bad/cut.duperl | .errors"],
  },
];
