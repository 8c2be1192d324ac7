// The language service, and the only file of it that the server and the commands import.
import type { Diagnostic, Edit } from "../core/diagnostic.js";
import type { Claim } from "../core/endings.js";
import { type Analysis, analyse, Document } from "./analysis/document.js";
import type { Severities } from "./analysis/severities.js";
import { unreadable } from "./analysis/unreadable.js";
import { type Conversion, convert, type Target } from "./convert/convert.js";
import { type FileKind, fitsKind, type Reshaped, reshape } from "./convert/file-kinds.js";
import { convertForeign, type ForeignConversion, type ForeignOptions } from "./convert/foreign.js";
import { type Edited, type Origin, type Path, removeValue, setValue } from "./edit/edit.js";
import type { Context, Feature } from "./features/shared/feature.js";
import { type Fixed, fixAll } from "./fix/fix-all.js";
import { canFormat, type FormatOptions, formatEdits } from "./format/format.js";
import type { Fence } from "./markdown/fence.js";
import { type CheckerOptions, SchemaChecker } from "./schema/checker.js";
import { DocumentSchemas, type Editor, type OpenText } from "./schema/document-schemas.js";
import type { SchemaHost } from "./schema/shared/host.js";
import { type DuperParser, loadParser, type WasmFiles } from "./syntax/parser.js";

// What the methods below take and give, and the helpers for those values.
export { ADJUSTABLE_CODES, isLevel, LEVELS, type RatedDiagnostic, withSeverities } from "./analysis/severities.js";
export { withIgnores } from "./analysis/silencing.js";
export { sizeDiagnostic } from "./analysis/unreadable.js";
export { inSlices, type Steps, turns } from "./budget/steps.js";
export { isOverLimit, OVER_GLOB_LIMIT } from "./config/braces.js";
export { errorIn, placeOf } from "./config/config-error.js";
export { CONFIG_NAME, isConfigFile, readConfig } from "./config/config-file.js";
export { IgnoreFile } from "./config/ignore-file.js";
export { chainOf } from "./config/inheritance.js";
export { formatOptionsOf, type Layer, layerWith, severitiesOf } from "./config/layers.js";
export { type ConfigFile, NO_PROJECT, type ProjectSettings } from "./config/project.js";
export { type ConfigHost, ConfigResolver } from "./config/resolver.js";
export { ownSettings, type RawSettings, readSettings, type Settings, withProject } from "./config/settings.js";
export { STARTER_CONFIG } from "./config/starter.js";
export type { Place } from "./config/workspace.js";
export { placeIn } from "./config/workspace.js";
export { readingOf } from "./convert/by-ending.js";
export { TARGETS } from "./convert/convert.js";
export { ALL_TARGETS, type AnyTarget, isOwnFormat } from "./convert/foreign.js";
export type { ConvertParams, ConvertResult, PasteParams, PasteResult } from "./features/convert.js";
export type { DocumentHandler, Handler, PlainHandler, WorkspaceFile } from "./features/shared/feature.js";
export type { Refusal } from "./features/shared/refusal.js";
export { RequestError } from "./features/shared/request-error.js";
export { whyHeldBack } from "./fix/held-back.js";
export { shownDiagnostics } from "./foreign/detect.js";
export { FOREIGN_FORMATS, foreignFormatOf } from "./foreign/formats.js";
export { verbatimUnderPrettier } from "./format/prettier-ignore.js";
export { fenceLanguage } from "./markdown/language.js";
export type { EditorSchemas } from "./schema/associations.js";
export { isSchemaFile, withSchemaWarnings } from "./schema/authoring/roles.js";
export type { Schema } from "./schema/schema.js";
export type { ActiveSchema, SchemaSet } from "./schema/schema-set.js";
export { type DownloadParams, type DownloadResult, MAX_SCHEMA_BYTES, TOO_LARGE } from "./schema/shared/host.js";
export { referenceIn } from "./schema/shared/reference.js";
export { difference } from "./text/change.js";
export { applyEdits } from "./text/edits.js";
export { Positions } from "./text/positions.js";
export { asFolder, folderOf, isSameFile, onDisk, pathFrom, pathOf, resolveLocation, shownPath } from "./text/uris.js";
export type {
  Analysis,
  Context,
  Document,
  DocumentSchemas,
  Edited,
  Fence,
  ForeignOptions,
  FormatOptions,
  SchemaChecker,
  SchemaHost,
  Service,
  Severities,
  Target,
  WasmFiles,
};

export type EditorSupport = Awaited<ReturnType<typeof loadEditorSupport>>;

/** What only a language server needs. It is no method of the service, so that the commands' bundle can leave it out. */
export async function loadEditorSupport() {
  const features: Feature[] = Object.values(await import("./features/index.js"));
  const { allDiagnostics, diagnosticsFor } = await import("./features/shared/diagnostics.js");
  const { halfTypedValue } = await import("./features/shared/half-typed.js");
  return { features, allDiagnostics, diagnosticsFor, halfTypedValue };
}

export const loadGlobs = () => import("./config/globs.js");
export const loadDeclarations = () => import("./schema/declaration/index.js");

export async function createService(wasm: WasmFiles): Promise<Service> {
  return new Service(await loadParser(wasm));
}

class Service {
  readonly #parser: DuperParser;

  constructor(parser: DuperParser) {
    this.#parser = parser;
  }

  /** The tree and diagnostics of a text that will not change. With `lines`, it holds one value a line. */
  analyse(text: string, lines: boolean, claim: Claim): Analysis {
    return analyse(this.#parser, text, lines, claim);
  }

  /** Stands for the analysis of a file that is too large, or in the wrong encoding. */
  unreadable(text: string, reason: Diagnostic): Analysis {
    return unreadable(this.#parser, text, reason);
  }

  /** A text that is edited and analysed again and again. Dispose of it when done. */
  open(text: string, lines: boolean, claim: Claim): Document {
    return new Document(this.#parser, text, lines, claim);
  }

  /** Applies the fixes that need no guess. */
  fixAll(analysis: Analysis, severities: Severities, uri?: string): Fixed {
    return fixAll(this.#parser, analysis, severities, uri);
  }

  /** Undefined for a text with a structural error. */
  format(analysis: Analysis, options: FormatOptions): Edit[] | undefined {
    return canFormat(analysis) ? formatEdits(analysis, options) : undefined;
  }

  /** Puts a value, given as Duper text, at a path of a document. */
  set(analysis: Analysis, path: Path, value: string, origin: Origin): Edited {
    return setValue(this.#parser, analysis, path, value, origin);
  }

  remove(analysis: Analysis, path: Path): Edited {
    return removeValue(analysis, path);
  }

  convert(text: string, to: Target, lines: boolean): Conversion {
    return convert(this.#parser, text, to, lines);
  }

  /** From or to a format that is neither Duper nor JSON. */
  convertForeign(text: string, options: ForeignOptions): ForeignConversion {
    return convertForeign(this.#parser, text, options);
  }

  /** Whether a file of this kind can hold the text as it is. */
  fits(text: string, kind: FileKind): boolean {
    return fitsKind(this.#parser, text, kind);
  }

  /** Makes a converted text the one value, or the lines, that a file of another kind holds. */
  reshape(text: string, from: FileKind, to: FileKind): Reshaped {
    return reshape(this.#parser, text, from, to);
  }

  /** The Duper fences of a Markdown text, or the first `most`. Many texts have none, and need not load its parser. */
  async fencesIn(markdown: string, most?: number): Promise<Fence[]> {
    return /duper/i.test(markdown) ? (await import("./markdown/fences.js")).fencesIn(markdown, most) : [];
  }

  /** A Markdown text with a new text for each of its fences. Undefined if it cannot hold them. */
  async withFenceTexts(markdown: string, texts: string[]): Promise<string | undefined> {
    return texts.length > 0 ? (await import("./markdown/fences.js")).withFenceTexts(markdown, texts) : markdown;
  }

  /** Schemas for one run over files. */
  schemaChecker(host: SchemaHost, options: CheckerOptions): SchemaChecker {
    return new SchemaChecker(this.#parser, host, options);
  }

  /** Schemas for an editor's open documents, kept up to date as their files change. */
  documentSchemas<Open extends OpenText>(host: SchemaHost, editor: Editor<Open>): DocumentSchemas<Open> {
    return new DocumentSchemas(this.#parser, host, editor);
  }

  /** What the editor features are given. */
  contextFor(editor: Omit<Context, "parser">): Context {
    return { ...editor, parser: this.#parser };
  }
}
