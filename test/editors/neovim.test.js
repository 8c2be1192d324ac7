import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { documentedSetup, installPackage, newUser, run, scratch } from "./support/machine.js";
import { NEOVIMS } from "./support/tools.js";

const setup = documentedSetup("Neovim").replace("/path/to/duper-tools", installPackage().root);

/** Runs a file of cases from neovim/ in a new user's Neovim, and reports each. */
async function runCases(t, version, init, cases) {
  const { command, env } = NEOVIMS[version]();
  assert.ok(run([...command, "--version"]).startsWith(`NVIM v${version}.`));
  const home = scratch({ ".config/nvim/init.lua": init });
  const lua = `lua package.path = [[${resolve("test/editors/neovim")}/?.lua;]] .. package.path; require("runner")("${cases}")`;
  const results = JSON.parse(run([...command, "--headless", "-n", "-c", lua], { cwd: home, env: newUser(home, env) }));
  assert.notEqual(results.length, 0);
  for (const { name, failure } of results) await t.test(name, () => failure && assert.fail(failure));
}

for (const version of Object.keys(NEOVIMS)) test(`Neovim ${version}`, (t) => runCases(t, version, setup, "with_setup"));

test("Neovim 0.11 with its own API", (t) => {
  const init = `${setup.split("\n")[0]}
    vim.lsp.config("duper", { filetypes = { "duper", "duperl", "markdown" } })
    vim.lsp.config("duper", { settings = { duper = { format = { trailingCommas = false } } } })
    vim.lsp.enable("duper")`;
  return runCases(t, "0.11", init, "with_enable");
});
