// Real server processes over stdio: ours, VS Code's JSON server, and duper_lsp when it is on PATH.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../test/support/server.js";
import { positionAt } from "../test/support/text.js";
import { isOnPath, median, timed } from "./measure.js";

const JSON_SERVER = createRequire(import.meta.url).resolve(
  "vscode-langservers-extracted/bin/vscode-json-language-server",
);
const GIVE_UP_MS = 60_000;
/** As VS Code has it. */
const COMPLETION = { completionItem: { snippetSupport: true, documentationFormat: ["markdown", "plaintext"] } };

export const PEERS = {
  ours: {},
  // Pulling its diagnostics skips its debounce.
  JSON: { command: [process.execPath, JSON_SERVER, "--stdio"], pulls: true },
  ...(isOnPath("duper_lsp") && { duper_lsp: { command: ["duper_lsp"] } }),
};

/** The median time of some work that is repeated with short pauses, as keystrokes are. */
export async function repeated(count, measure) {
  const times = [];
  while (times.length < count && times.reduce((sum, time) => sum + time, 0) < 3000) {
    await sleep(10);
    times.push(await measure());
  }
  return median(times);
}

/** Before the first whole number past the middle, where a digit or a sign keeps the text valid. */
function numberInMiddle(text) {
  const middle = text.length >> 1;
  return middle + text.slice(middle).search(/(?<=id"?: ?|\d": |\n {2})[1-9]/);
}

/** Starts a server, opens a small file, and has `work` add its figures, which are in ms, to the result. */
async function session({ command, pulls }, work) {
  const result = {};
  let server;
  /** Its keystrokes go at an offset. */
  async function open(text, offset = numberInMiddle(text)) {
    const document = server.begin(text, { languageId: pulls ? "json" : "duper" });
    const time = await timed(() => (pulls ? document.request("diagnostic") : document.ready));
    const start = positionAt(text, offset);
    /** The time until the change's diagnostics, or until there are `count` of them. */
    const change = (removed, typed, count) =>
      timed(async () => {
        // Unlike us, the JSON server holds a file's "$schema" key against a closed schema.
        const counts = ({ message }) => !message.startsWith("Property $schema");
        const fits = (diagnostics) => count === undefined || diagnostics.filter(counts).length === count;
        document.send({ range: { start, end: { ...start, character: start.character + removed } }, text: typed });
        const isAnswer = ({ uri, version = document.version, diagnostics }) =>
          uri === document.uri && version === document.version && fits(diagnostics);
        const diagnostics = pulls ? (await document.request("diagnostic")).items : await server.nextPublish(isAnswer);
        if (!fits(diagnostics)) throw new Error(`Expected ${count} diagnostics: ${JSON.stringify(diagnostics)}`);
      });
    const typeAndUndo = async (typed, count) => {
      const time = await change(0, typed, count);
      await change(1, "", count && 0);
      return time;
    };
    return { ...document, time, change, typeAndUndo };
  }
  result.start = await timed(async () => {
    const textDocument = { completion: COMPLETION, diagnostic: pulls && {} };
    server = await startServer({ command, capabilities: { textDocument } });
    await open('{"name": "small", "list": [1, 2, 3]}');
  });
  const watchdog = setTimeout(() => server.child.kill(), GIVE_UP_MS);
  try {
    await work({ server, open, isOurs: !command }, result);
  } catch (error) {
    // Only upstream's server is known not to finish some inputs.
    if (!command || pulls) throw error;
  } finally {
    clearTimeout(watchdog);
    server.child.kill();
  }
  return result;
}

/** Gives the median of a peer's figure over several processes. The peers take turns, so that noise falls on all. */
export async function compare(runs, work, names = Object.keys(PEERS)) {
  const sessions = new Map(names.map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, results] of sessions) {
      if (name !== "duper_lsp" || run === 0) results.push(await session(PEERS[name], work));
    }
  }
  return (name, figure) => median((sessions.get(name) ?? []).map((result) => result[figure] ?? NaN)) ?? NaN;
}
