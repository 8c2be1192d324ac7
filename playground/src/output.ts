// The document's value in another format, beside the editor.
import { editor } from "monaco-editor";
import type { ConvertParams, ConvertResult } from "../../service/index.js";
import { byId } from "./dom.js";
import type { Request } from "./server.js";
import { type State, TARGETS } from "./state.js";

/** Monaco colours JSON only with a language service of its own, and has no TOML. These are near enough. */
const COLOURED_AS = { json: "yaml", yaml: "yaml", toml: "ini" };
/** A longer result is shown without colours. */
const LONGEST_COLOURED = 100_000;

let turn = 0;

export async function showOutput(request: Request, { document, lines, target }: State): Promise<void> {
  const own = ++turn;
  const params: ConvertParams = { text: document, lines, to: target };
  const { text, problem } = await request<ConvertResult>("duper/convert", params);
  const html =
    text && text.length <= LONGEST_COLOURED && (await editor.colorize(text, COLOURED_AS[target], { tabSize: 2 }));
  if (own !== turn) return;
  const output = byId("output");
  const lead = text === null ? `The ${TARGETS[target]} appears here once this is corrected. ` : "";
  byId("remark").textContent = problem ? `${lead}Line ${problem.range.start.line + 1}: ${problem.message}` : "";
  // While a value is half typed, the last result stays, unless it is in another format.
  output.classList.toggle("stale", text === null);
  if (text === null && output.dataset.target === target) return;
  output.dataset.target = target;
  // Monaco has escaped the text. It also makes each space a no-break one, which nobody would want to copy.
  if (html) output.innerHTML = html.replace(/\u00A0|&#160;/g, text.includes("\u00A0") ? "$&" : " ");
  else output.textContent = text;
}

export function clearOutput(): void {
  byId("output").replaceChildren();
}
