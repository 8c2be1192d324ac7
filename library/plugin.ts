// The Prettier plugin. Prettier lays nothing out: the text comes whole from our formatter.
import type { Doc, Parser, ParserOptions, Plugin } from "prettier";
import { builders } from "prettier/doc";
import { parsers as markdownParsers } from "prettier/plugins/markdown";
import { type Diagnostic, isError } from "../core/diagnostic.js";
import { ParseError } from "../core/index.js";
import { applyEdits, fenceLanguage, formatOptionsOf, type Layer, verbatimUnderPrettier } from "../service/index.js";
import { loadService } from "./load.js";
import { hasIgnorePragma, hasPragma, withPragma } from "./pragmas.js";

/** What the plugin can find out about a file, where there are files. */
export interface FileHost {
  /** Its settings, or undefined if it is excluded. Throws if its configuration has an error. */
  layersOf(path: string): Promise<Layer[] | undefined>;
  /** Its text on disk, if it has one. */
  read(path: string): string | undefined;
}

interface Formatted {
  text: string;
}

interface MarkdownNode {
  type: string;
  lang?: string | null;
  meta?: string | null;
  value?: string;
  children?: MarkdownNode[];
}

const LINE_ENDINGS: Record<string, string> = { crlf: "\r\n", cr: "\r" };
const LONE_LF = /(?<!\r)\n/;

const withLf = (text: string) => text.replace(/\r\n?/g, "\n");

const isRange = (text: string, { rangeStart, rangeEnd }: ParserOptions) => rangeStart > 0 || rangeEnd < text.length;

function syntaxError(text: string, diagnostic: Diagnostic): SyntaxError {
  const { reason, line, column } = new ParseError(text, diagnostic);
  return Object.assign(new SyntaxError(`${reason} (${line}:${column})`), { loc: { start: { line, column } } });
}

/** The formatted text, or the first error of one that cannot be formatted. */
async function format(text: string, lines: boolean, layers: Layer[]): Promise<string | Diagnostic> {
  const service = await loadService();
  const analysis = service.analyse(text, lines, "duper");
  const edits = service.format(analysis, { ...formatOptionsOf(layers), verbatim: verbatimUnderPrettier(analysis) });
  return edits ? applyEdits(text, edits) : (analysis.diagnostics.find(isError) as Diagnostic);
}

/** In a fence, an empty line ends in Prettier's own line break, which takes the spaces off its margin. */
function print({ text }: Formatted, inFence: boolean): Doc {
  return inFence ? builders.join(builders.hardline, text.split(/(?<=^|\n)\n/)) : text;
}

function codeIn(node: MarkdownNode): MarkdownNode[] {
  return node.type === "code" ? [node] : (node.children ?? []).flatMap(codeIn);
}

export function pluginFor(host?: FileHost): Required<Pick<Plugin, "languages" | "parsers" | "printers">> {
  const layersOf = async (path: string | undefined) => (host && path ? host.layersOf(path) : []);

  /** Prettier has taken out the byte-order mark, which it puts back, and made every line end in LF. */
  function savedText(given: string, { filepath }: ParserOptions): string | undefined {
    const saved = filepath && host?.read(filepath)?.replace(/^\uFEFF/, "");
    return saved !== undefined && withLf(saved) === withLf(given) ? saved : undefined;
  }

  const parser = (lines: boolean): Parser<Formatted> => ({
    astFormat: "duper",
    locStart: () => 0,
    locEnd: ({ text }) => text.length,
    hasPragma,
    hasIgnorePragma,
    // Prettier formats ranges only in languages of its own. For others it gives back this text, whatever `parse` says.
    preprocess: (given, options) => (isRange(given, options) && savedText(given, options)) || given,
    async parse(given: string, options: ParserOptions) {
      // A fence is formatted already, below, where its `ignore` mark can be seen.
      if (options.parentParser) return { text: given };
      const saved = savedText(given, options);
      const text = saved ?? given;
      const lineEnding = saved === undefined ? LINE_ENDINGS[options.endOfLine] : undefined;
      const layers = await layersOf(options.filepath);
      const result = layers ? await format(text, lines, [...layers, { lineEnding }]) : text;
      if (typeof result !== "string") throw syntaxError(text, result);
      // Prettier would also change the LFs inside strings, where a CR is an error. So it may end the lines only of a
      // range's text, which we cannot, and only if no LF has to stay.
      const prettierEndsLines = isRange(given, options) && saved === undefined && !LONE_LF.test(result);
      if (!prettierEndsLines) options.endOfLine = "lf";
      // The printer's `insertPragma` would run first, and then the text would no longer be known as the saved one.
      const wantsPragma = options.insertPragma && !options.requirePragma && layers !== undefined;
      return { text: wantsPragma ? withPragma(result) : result };
    },
  });

  const withFences = (original: Parser<MarkdownNode>): Parser<MarkdownNode> => ({
    ...original,
    async parse(text, options) {
      const root: MarkdownNode = await original.parse(text, options);
      for (const code of options.embeddedLanguageFormatting === "off" ? [] : codeIn(root)) {
        const language = fenceLanguage(`${code.lang ?? ""} ${code.meta ?? ""}`);
        const layers = language && (await layersOf(options.filepath));
        const result =
          layers && (await format(`${code.value}\n`, language === "duperl", [{ lineEnding: "\n" }, ...layers]));
        if (typeof result === "string") code.value = result.replace(/\n$/, "");
      }
      return root;
    },
  });

  return {
    languages: [
      { name: "Duper", parsers: ["duper"], extensions: [".duper"], vscodeLanguageIds: ["duper"] },
      {
        name: "Duper Lines",
        aliases: ["duperl"],
        parsers: ["duperl"],
        extensions: [".duperl"],
        vscodeLanguageIds: ["duperl"],
      },
    ],
    parsers: {
      duper: parser(false),
      duperl: parser(true),
      markdown: withFences(markdownParsers.markdown),
      mdx: withFences(markdownParsers.mdx),
    },
    printers: {
      duper: { print: ({ node }, { parentParser }) => print(node as Formatted, parentParser !== undefined) },
    },
  };
}
