// The Prettier plugin. Prettier lays nothing out: the text comes whole from our formatter.
import type { Doc, Parser, ParserOptions, Plugin } from "prettier";
import { builders } from "prettier/doc";
import { parsers as markdownParsers } from "prettier/plugins/markdown";
import { type Diagnostic, isError } from "../core/diagnostic.js";
import { ParseError } from "../core/index.js";
import { applyEdits, fenceLanguage, formatOptionsOf, type Layer } from "../service/index.js";
import { loadService } from "./load.js";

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

/** The formatted text, or the first error of one that cannot be formatted. */
async function format(text: string, lines: boolean, layers: Layer[]): Promise<string | Diagnostic> {
  const service = await loadService();
  const analysis = service.analyse(text, lines, "duper");
  const edits = service.format(analysis, formatOptionsOf(layers));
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

  const parser = (lines: boolean): Parser<Formatted> => ({
    astFormat: "duper",
    locStart: () => 0,
    locEnd: ({ text }) => text.length,
    async parse(given: string, options: ParserOptions) {
      // A fence is formatted already, below, where its `ignore` mark can be seen.
      if (options.parentParser) return { text: given };
      // Prettier has taken out the byte-order mark, which it puts back, and made every line end in LF.
      const saved = options.filepath && host?.read(options.filepath)?.replace(/^\uFEFF/, "");
      const isSaved = saved?.replace(/\r\n?/g, "\n") === given;
      const text = isSaved ? saved : given;
      const lineEnding = isSaved ? undefined : LINE_ENDINGS[options.endOfLine];
      // Or Prettier would also change the LFs inside strings, where a CR is an error.
      options.endOfLine = "lf";
      const layers = await layersOf(options.filepath);
      const result = layers ? await format(text, lines, [...layers, { lineEnding }]) : text;
      if (typeof result === "string") return { text: result };
      const { reason, line, column } = new ParseError(text, result);
      throw Object.assign(new SyntaxError(`${reason} (${line}:${column})`), { loc: { start: { line, column } } });
    },
  });

  const markdown: Parser<MarkdownNode> = {
    ...markdownParsers.markdown,
    async parse(text, options) {
      const root: MarkdownNode = await markdownParsers.markdown.parse(text, options);
      for (const code of options.embeddedLanguageFormatting === "off" ? [] : codeIn(root)) {
        const language = fenceLanguage(`${code.lang ?? ""} ${code.meta ?? ""}`);
        const layers = language && (await layersOf(options.filepath));
        const result =
          layers && (await format(`${code.value}\n`, language === "duperl", [{ lineEnding: "\n" }, ...layers]));
        if (typeof result === "string") code.value = result.replace(/\n$/, "");
      }
      return root;
    },
  };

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
    parsers: { duper: parser(false), duperl: parser(true), markdown },
    printers: {
      duper: { print: ({ node }, { parentParser }) => print(node as Formatted, parentParser !== undefined) },
    },
  };
}
