// `convert -o` writes what the file's ending promises, or refuses.
import { kindOf } from "../core/endings.js";
import {
  type AnyTarget,
  applyEdits,
  foreignFormatOf,
  formatOptionsOf,
  isOwnFormat,
  type Service,
  type Target,
} from "../service/index.js";
import { UsageError } from "./command.js";
import { STDIN } from "./files.js";
import type { Project } from "./project.js";

/** JSON is also JSONC, and both are also Duper. Comments are usual in some `.json` files, such as tsconfig.json. */
const HOLDS: Record<Target, AnyTarget[]> = {
  json: ["json", "jsonc"],
  jsonc: ["json", "jsonc"],
  duper: ["json", "jsonc", "duper"],
};

/** The format that a file's ending asks for. Not Rust for `.ron`: what we write is no RON. */
export function targetOf(output: string): AnyTarget | undefined {
  const foreign = foreignFormatOf(output);
  return foreign === "io" || foreign === "yaml" || foreign === "toml" ? foreign : kindOf(output)?.format;
}

export function checkFormat(output: string, to: AnyTarget): void {
  const format = kindOf(output)?.format;
  const named = targetOf(output);
  const isOtherFormat = (to === "yaml" || to === "toml") && named !== undefined && named !== to;
  if (isOtherFormat || (format && !HOLDS[format].includes(to)))
    throw new UsageError(`${output} is named as ${named}, which --to ${to} does not give. Change one of the two.`);
  if (to === "rust" && /\.ron$/i.test(output))
    throw new UsageError(`${output} is named as RON, and --to rust gives a Rust literal. Choose another ending.`);
}

/** The converted text of a document or log, as the one value or the lines that the output's ending stands for. */
export function shapedFor(output: string, service: Service, text: string, to: AnyTarget, isLog: boolean): string {
  const kind = kindOf(output);
  const result = kind && isOwnFormat(to) ? service.reshape(text, { format: to, lines: isLog }, kind) : { text };
  if ("refusal" in result) throw new UsageError(`${output} was not written: ${result.refusal}.`);
  const isJsonLines = kind?.format === "json" && kind.lines;
  if (isJsonLines && to === "jsonc" && !service.fits(result.text, kind))
    throw new UsageError(`${output} was not written: JSON Lines cannot hold the comments. Use --to json.`);
  return result.text;
}

/** How `duper fmt` would format a document at `output`, or else in a .duper file beside the input. */
export async function layoutFor(project: Project, input: string, output: string | undefined) {
  const beside = `${input === STDIN ? "stdin" : input.replace(/\.\w+(?:\.gz)?$/, "")}.duper`;
  const { layers } = await project.settingsOf(output ?? beside);
  project.vet();
  const options = formatOptionsOf(layers);
  return {
    crlf: options.eol !== undefined && options.eol !== "\n",
    apply(service: Service, text: string): string {
      if (layers.length === 0) return text;
      return applyEdits(text, service.format(service.analyse(text, false, "duper"), options) ?? []);
    },
  };
}
