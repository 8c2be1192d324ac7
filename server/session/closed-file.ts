// Checks one file that is not open, by the steps that an open one takes. Nothing of its tree is kept.
import type { Diagnostic } from "vscode-languageserver";
import { claimOf, holdsLines, isMarkdown } from "../../core/endings.js";
import {
  type Analysis,
  type Context,
  type DocumentSchemas,
  type EditorSupport,
  isConfigFile,
  readConfig,
  type Schema,
  type Service,
  withSchemaWarnings,
} from "../../service/index.js";
import type { Disk } from "./disk.js";
import type { Resolved } from "./document-settings.js";
import { placedInFile } from "./markdown-file.js";
import type { OpenDocument } from "./open-document.js";
import type { Pace } from "./pace.js";

/** What a file's diagnostics depend on, beside its own text and settings. */
export interface Inputs {
  schemas: Schema[];
  /** Those of them that were still being downloaded. */
  awaited: Schema[];
  /** Of the files that it names, by URI. */
  stamps: Map<string, string>;
}

export const noInputs = (): Inputs => ({ schemas: [], awaited: [], stamps: new Map() });

/** What a check needs of the session. */
export interface Surroundings {
  host: { service: Service; disk?: Disk };
  support: EditorSupport;
  schemas: DocumentSchemas<OpenDocument>;
  context: Context;
}

/** Throws if the file cannot be read. */
export async function checkClosed(session: Surroundings, disk: Disk, uri: string, resolved: Resolved, pace: Pace) {
  const { host, support, context } = session;
  const checked = { diagnostics: [] as Diagnostic[], inputs: noInputs() };
  const { schemas, awaited, stamps } = checked.inputs;
  const stamp = async (file: string) => stamps.set(file, await context.files.stamp(file)).get(file) as string;
  const check = async (own: Analysis) => {
    const analysis = await withSchemaWarnings(own, uri, resolved.project, { ...context.files, stamp });
    const { set, ...found } = await session.schemas.ofClosed(uri, analysis, resolved);
    schemas.push(...found.used);
    awaited.push(...found.awaited);
    const diagnostics = set ? set.merged(analysis, await pace.run(set.validate(analysis))) : analysis.diagnostics;
    return support.allDiagnostics(
      { ...analysis, diagnostics },
      uri,
      { ...context, settings: resolved.settings },
      awaited.length > 0,
    );
  };

  const text = await disk.readText(uri);
  if (typeof text !== "string") checked.diagnostics = await check(text);
  else if (isMarkdown(uri)) {
    for (const fence of await host.service.fencesIn(text)) {
      const found = await check(await analysed(host.service, fence.text, fence.language === "duperl", "duper", pace));
      for (const diagnostic of found) checked.diagnostics.push(placedInFile(uri, fence, diagnostic));
    }
  } else {
    const analysis = await analysed(host.service, text, holdsLines(uri), claimOf(uri), pace);
    checked.diagnostics = await check(isConfigFile(uri) ? readConfig(analysis).analysis : analysis);
  }
  return checked;
}

function analysed(service: Service, text: string, lines: boolean, claim: ReturnType<typeof claimOf>, pace: Pace) {
  const document = service.open(text, lines, claim);
  return pace.run(document.analyse()).finally(() => document.dispose());
}
