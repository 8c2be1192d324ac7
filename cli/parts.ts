import { isMarkdown } from "../core/endings.js";
import { type Analysis, type Fence, Positions, type Service, type Severities } from "../service/index.js";
import type { Input } from "./files.js";
import { analyseFile, isText, readText } from "./source.js";

/** A file as `check` and `fmt` see it. */
export interface Source extends Pick<Analysis, "text" | "positions"> {
  /** False for a file that is too large to read, or was decoded with replacement characters. Never write it back. */
  isText: boolean;
  /** The whole file, or each Duper fence of a Markdown file. */
  parts: { analysis: Analysis; fence?: Fence }[];
  isMarkdown: boolean;
}

function whole(analysis: Analysis): Source {
  return {
    text: analysis.text,
    positions: analysis.positions,
    isText: isText(analysis),
    parts: [{ analysis }],
    isMarkdown: false,
  };
}

async function markdown(service: Service, text: string): Promise<Source> {
  const parts = (await service.fencesIn(text)).map((fence) => ({
    analysis: service.analyse(fence.text, fence.language === "duperl", "duper"),
    fence,
  }));
  return { text, positions: new Positions(text), isText: true, parts, isMarkdown: true };
}

export async function readSource(service: Service, input: Input, lines: boolean): Promise<Source> {
  if (!isMarkdown(input.name)) return whole(await analyseFile(service, input, lines));
  const text = await readText(service, input.path);
  return typeof text === "string" ? markdown(service, text) : whole(text);
}

/** The file's text with a new text for each of its parts. */
export async function textWith(service: Service, source: Source, texts: string[]): Promise<string> {
  if (!source.isMarkdown) return texts.join("");
  const text = await service.withFenceTexts(source.text, texts);
  if (text !== undefined) return text;
  // With a `code`, as the errors of files have.
  throw Object.assign(new Error("Markdown would not read the changed fences back as they are"), { code: "EFENCE" });
}

/** The file after the fixes that need no guess. */
export async function fixedSource(
  service: Service,
  source: Source,
  severities: Severities,
  uri: string,
): Promise<Source> {
  // A fix would make a comment of each heading.
  const fixed = source.parts.map(({ analysis, fence }) =>
    fence?.mayHoldProse ? analysis : service.fixAll(analysis, severities, uri).analysis,
  );
  const text = await textWith(
    service,
    source,
    fixed.map(({ text }) => text),
  );
  if (text === source.text) return source;
  return source.isMarkdown ? markdown(service, text) : whole(fixed[0] as Analysis);
}
