import type { TextDocument } from "vscode";
import {
  type BaseLanguageClient,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  HoverRequest,
  TextDocumentSyncKind,
} from "vscode-languageclient";
import { highlight } from "./highlight.js";

/** As in the `activationEvents` of package.json. Other extensions bring MDX and Quarto. */
const LANGUAGES = ["markdown", "mdx", "quarto"];

/** Only whether to start the server, which has a Markdown parser. It errs towards yes. */
const OPENING_FENCE = /^[\uFEFF \t>*+\d.)-]*(?:```|~~~)[`~]*[ \t]*duperl?(?=$|[\s:,{?])(?![ \t,]+ignore(?:$|\s))/im;

export function mayHaveFence(document: TextDocument): boolean {
  return LANGUAGES.includes(document.languageId) && OPENING_FENCE.test(document.getText());
}

/** Not through the client's selector, which would also make us a formatter, an outline and more for Markdown. */
export function serveMarkdown(client: BaseLanguageClient): void {
  const registration = {
    id: "markdown",
    registerOptions: {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      syncKind: TextDocumentSyncKind.Incremental as TextDocumentSyncKind,
    },
  };
  client.getFeature(DidOpenTextDocumentNotification.method).register(registration);
  client.getFeature(DidChangeTextDocumentNotification.method).register(registration);
  client.getFeature(DidCloseTextDocumentNotification.method).register(registration);
  client.getFeature(HoverRequest.method).register(registration);
}

interface MarkdownIt {
  options: { highlight?: ((code: string, language: string, attributes: string) => string) | null };
}

/** The Markdown preview calls this, because of `markdown.markdownItPlugins` in package.json. */
export function extendMarkdownIt(markdownIt: MarkdownIt): MarkdownIt {
  const others = markdownIt.options.highlight;
  markdownIt.options.highlight = (code, language, attributes) =>
    /^duperl?(?:$|[:,{?])/i.test(language) ? highlight(code) : (others?.(code, language, attributes) ?? "");
  return markdownIt;
}
