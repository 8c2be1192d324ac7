const assert = require("node:assert/strict");
const { commands, extensions, Position, window, workspace } = require("vscode");
const { configure, eventually, expectCodes, open, serverPids, type } = require("../editor.cjs");

/** Once `disturb` has run, exactly one new server must be checking the file that was already open. */
async function expectNewServer(name, disturb) {
  const document = await open(name, "[None]\n");
  await expectCodes(document, ["unknown-word"]);
  const [old] = serverPids();
  await disturb(old);
  await eventually(() => {
    const pids = serverPids();
    assert.ok(pids.length === 1 && pids[0] !== old, `was ${old}, now ${pids}`);
  });
  await commands.executeCommand("editor.action.selectAll");
  await type("01");
  await expectCodes(document, ["invalid-number"]);
}

const restart = () => commands.executeCommand("duper.restartServer");

module.exports = {
  "the server comes back after being killed": () =>
    expectNewServer("kill.duper", (pid) => process.kill(pid, "SIGKILL")),

  "the server comes back after being killed under a stream of requests": () =>
    expectNewServer("kill-busy.duper", async (pid) => {
      const { uri } = window.activeTextEditor.document;
      const hover = () => commands.executeCommand("vscode.executeHoverProvider", uri, new Position(0, 2));
      const requests = Array.from({ length: 20 }, hover);
      process.kill(pid, "SIGKILL");
      await Promise.allSettled(requests);
    }),

  "restarts in quick succession leave one server": () =>
    expectNewServer("restart.duper", () => Promise.all([restart(), restart(), restart()])),

  "the restart command replaces a server that hangs": () =>
    expectNewServer("hang.duper", (pid) => {
      process.kill(pid, "SIGSTOP");
      return restart();
    }),

  async "the trace setting alone logs messages"() {
    await configure("duper.trace.server", "verbose");
    await open("trace.duper", '"a traced text"\n');
    await eventually(async () => {
      const all = await commands.getCommands();
      await commands.executeCommand(all.find((id) => /^workbench\.action\.output\.show\..*Duper/.test(id)));
      const output = workspace.textDocuments.find(({ uri }) => uri.scheme === "output");
      assert.match(output.getText(), /a traced text/);
    });
    await commands.executeCommand("workbench.action.closePanel");
  },

  async "every command in the manifest exists"() {
    const { contributes } = extensions.getExtension("duper-tools.duper-tools").packageJSON;
    const registered = await commands.getCommands();
    for (const { command } of contributes.commands) assert.ok(registered.includes(command), command);
  },
};
