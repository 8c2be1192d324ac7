// What a user does in VS Code, for the cases.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { commands, ConfigurationTarget, languages, window, workspace } = require("vscode");
const { eventually } = require("../support/eventually.cjs");

const changedSettings = new Set();

const inWorkspace = (name) => join(workspace.workspaceFolders[0].uri.fsPath, name);

/** Writes a file and shows it. Give each case its own name, as VS Code keeps closed documents for a while. */
async function open(name, text) {
  writeFileSync(inWorkspace(name), text);
  return show(await workspace.openTextDocument(inWorkspace(name)));
}

async function show(document) {
  await window.showTextDocument(document);
  return document;
}

/** The position of the first `text` in the document. */
function positionOf(document, text) {
  assert.ok(document.getText().includes(text), `no ${text} in the document`);
  return document.positionAt(document.getText().indexOf(text));
}

/** Types key by key at the cursor, with auto-closing and indentation. */
async function type(keys) {
  for (const text of keys) await commands.executeCommand("type", { text });
}

const expectText = (document, expected) => eventually(() => assert.equal(document.getText(), expected));

/** Waits until the document has exactly these diagnostic codes, and returns the diagnostics. */
const expectCodes = (document, expected) =>
  eventually(() => {
    const diagnostics = languages.getDiagnostics(document.uri);
    const codes = diagnostics.map(({ code }) => code?.value ?? code);
    assert.deepEqual(codes, expected);
    return diagnostics;
  });

/**
 * Asks the providers of a feature until there is an answer. VS Code drops a request in flight when any extension
 * registers a provider, as its own do for a while after it starts.
 */
const answersOf = (feature, { uri }, ...args) =>
  eventually(async () => {
    const answers = await commands.executeCommand(`vscode.execute${feature}Provider`, uri, ...args);
    assert.ok(answers?.length > 0, `no ${feature} came`);
    return answers;
  });

/** Changes a workspace setting until the case ends. */
async function configure(setting, value) {
  changedSettings.add(setting);
  await workspace.getConfiguration().update(setting, value, ConfigurationTarget.Workspace);
}

/** The ids of the language servers that this extension host has started. */
function serverPids() {
  const filter = `ParentProcessId=${process.pid} and CommandLine like '%duper.cjs%lsp%' and Name != 'powershell.exe'`;
  const { stdout } =
    process.platform === "win32"
      ? spawnSync("powershell", ["-Command", `(Get-CimInstance Win32_Process -Filter "${filter}").ProcessId`])
      : spawnSync("pgrep", ["-P", String(process.pid), "-f", "duper.cjs lsp"]);
  return (String(stdout).match(/\d+/g) ?? []).map(Number);
}

async function reset() {
  for (const setting of changedSettings) await configure(setting, undefined);
  changedSettings.clear();
  await eventually(async () => {
    await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
    assert.equal(window.tabGroups.all.flatMap(({ tabs }) => tabs).length, 0);
  });
}

module.exports = {
  answersOf,
  configure,
  eventually,
  expectCodes,
  expectText,
  inWorkspace,
  open,
  positionOf,
  reset,
  serverPids,
  show,
  type,
};
