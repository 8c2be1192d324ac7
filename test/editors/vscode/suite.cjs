// VS Code calls `run` in its extension host. Each file in cases/ exports an object of named async functions.
const { readdirSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { inWorkspace, reset } = require("./editor.cjs");

exports.run = async () => {
  const results = [];
  for (const file of readdirSync(join(__dirname, "cases")).sort()) {
    for (const [name, runCase] of Object.entries(require(`./cases/${file}`))) {
      try {
        await runCase();
        results.push({ name });
      } catch (error) {
        results.push({ name, failure: String(error?.stack ?? error) });
      }
      await reset();
    }
  }
  writeFileSync(inWorkspace("results.json"), JSON.stringify(results));
};
