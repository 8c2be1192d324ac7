// Real server processes over stdio: ours, VS Code's JSON server, and duper_lsp when it is on PATH.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../test/support/server.js";
import { positionAt } from "../test/support/text.js";
import { isOnPath, median, memoryOf, printTable, timed } from "./measure.js";
import { SHAPES, SIZES } from "./shapes.js";

const JSON_SERVER = createRequire(import.meta.url).resolve(
  "vscode-langservers-extracted/bin/vscode-json-language-server",
);
const PEERS = {
  ours: { reads: () => true },
  JSON: {
    command: [process.execPath, JSON_SERVER, "--stdio"],
    // Pulling skips its debounce.
    pulls: true,
    reads: (shape) => shape !== "temporal",
  },
  duper_lsp: { command: ["duper_lsp"], reads: (_, size) => size <= 1e6 && hasUpstream },
};
const hasUpstream = isOnPath("duper_lsp");
const GIVE_UP_MS = 60_000;

/** One process from start to end. Each time is in ms. */
async function session({ command, pulls }, text, everything) {
  const result = {};
  const languageId = pulls ? "json" : "duper";
  let server;
  const open = async (content) => {
    const document = server.begin(content, { languageId });
    await (pulls ? document.request("diagnostic") : document.ready);
    return document;
  };
  result.start = await timed(async () => {
    server = await startServer({ command, capabilities: pulls ? { textDocument: { diagnostic: {} } } : {} });
    await open('{"name": "small", "list": [1, 2, 3]}');
  });
  result.smallMemory = memoryOf(server.child.pid, "VmHWM");
  const watchdog = setTimeout(() => server.child.kill(), GIVE_UP_MS);
  try {
    let document;
    result.open = await timed(async () => {
      document = await open(text);
    });
    const change = (start, end, typed) =>
      timed(() => {
        const edit = { range: { start, end }, text: typed };
        if (!pulls) return document.change(edit);
        document.send(edit);
        return document.request("diagnostic");
      });
    const repeated = async (count, measure) => {
      const times = [];
      while (times.length < count && times.reduce((sum, time) => sum + time, 0) < 3000) {
        await sleep(10);
        times.push(await measure());
      }
      return median(times);
    };
    // A digit goes before the first whole number past the middle, which keeps the text valid.
    const middle = text.length >> 1;
    const place = positionAt(text, middle + text.slice(middle).search(/(?<=id"?: ?|\d": |\n {2})[1-9]/));
    const after = { ...place, character: place.character + 1 };
    result.key = await repeated(11, () => change(place, place, "1"));
    result.format = await repeated(5, () => timed(() => document.format()));
    result.memory = memoryOf(server.child.pid, "VmHWM");
    if (everything) {
      result.reindent = await repeated(5, () => timed(() => document.format({ tabSize: 4 })));
      if (!command) await server.configure({ format: { trailingCommas: false } });
      result.unchanged = await repeated(5, () => timed(() => document.format()));
      for (const [name, typed] of Object.entries({ quote: '"', bracket: "[" })) {
        result[name] = await repeated(5, async () => {
          const time = await change(place, place, typed);
          await change(place, after, "");
          return time;
        });
      }
    }
  } catch (error) {
    if (!command) throw error;
  }
  clearTimeout(watchdog);
  server.child.kill();
  return result;
}

/** The median of each measure over several processes. The peers take turns, so that noise falls on all. */
async function compare(shape, size, runs, everything) {
  const text = SHAPES[shape](size);
  const sessions = Object.fromEntries(Object.keys(PEERS).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, peer] of Object.entries(PEERS)) {
      const slow = name === "duper_lsp" && run > 0 && size >= 1e6;
      if (peer.reads(shape, size) && !slow) sessions[name].push(await session(peer, text, everything));
    }
  }
  return (name, measure) => median(sessions[name].map((result) => result[measure] ?? Number.NaN)) ?? Number.NaN;
}

export async function records() {
  const of = await compare("records", 1e6, 7, true);
  const rows = [
    ["Typed character → diagnostics (ms)", "key"],
    ["Format, default settings (ms)", "format"],
    ["Format, nothing to change for either (ms)", "unchanged"],
    ["Format, every line indented anew (ms)", "reindent"],
    ["Open → diagnostics (ms)", "open"],
    ["Start → diagnostics of a small file (ms)", "start"],
    ["Peak memory (MB)", "memory"],
    ["Peak memory, small file only (MB)", "smallMemory"],
    ["Typed opening quote (ms)", "quote"],
    ["Typed opening bracket (ms)", "bracket"],
  ].map(([title, measure]) => {
    const [ours, json, upstream] = Object.keys(PEERS).map((name) => of(name, measure));
    return [title, ours, json, upstream, ours / json];
  });
  printTable("1 MB of indented records", ["Measure", "Ours", "JSON", "duper_lsp", "Ours ÷ JSON"], rows);
}

export async function shapes() {
  const measures = ["open", "key", "format", "memory"];
  const rows = [];
  const growth = [];
  for (const shape of Object.keys(SHAPES)) {
    const ours = [];
    for (const [label, size] of Object.entries(SIZES)) {
      const of = await compare(shape, size, 3, false);
      const figure = (value) => (Number.isNaN(value) ? "–" : value.toFixed(value < 10 ? 1 : 0));
      const cell = (measure) =>
        Object.keys(PEERS)
          .map((name) => figure(of(name, measure)))
          .join(" / ");
      // The part `records` prints this one, from more runs. Here it only counts towards the growth.
      if (shape !== "records" || size !== 1e6) rows.push([shape, label, ...measures.map(cell)]);
      ours.push(measures.map((measure) => of("ours", measure)));
    }
    growth.push([
      shape,
      ...measures.map((_, at) => Math.max(...ours.slice(1).map((row, step) => row[at] / ours[step][at]))),
    ]);
  }
  const header = ["Open (ms)", "Keystroke (ms)", "Format (ms)", "Peak memory (MB)"];
  printTable("Every shape: ours / JSON / duper_lsp", ["Shape", "Size", ...header], rows);
  printTable(
    "Our worst growth for ten times the input",
    ["Shape", "Open", "Keystroke", "Format", "Peak memory"],
    growth,
  );
}

/** How long a small file waits while a huge one is being opened. */
export async function fairness() {
  const rows = [];
  for (const shape of ["records", "temporal"]) {
    const server = await startServer();
    const small = await server.open("[1]");
    let opened = false;
    server.begin(SHAPES[shape](1e7)).ready.then(() => {
      opened = true;
    });
    const waits = [];
    while (!opened) waits.push(await timed(() => small.change({ text: `[${waits.length}]` })));
    rows.push([shape, median(waits), Math.max(...waits)]);
    await server.stop();
  }
  printTable("A keystroke in a small file while 10 MB opens (ms)", ["Shape", "Median", "Longest"], rows);
}
