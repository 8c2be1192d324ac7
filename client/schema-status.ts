import { type Disposable, LanguageStatusSeverity, languages, Range, Uri, window } from "vscode";
import type { ActiveSchema } from "../service/index.js";
import type { Server } from "./server.js";

const LANGUAGES = ["duper", "duperl"];
const WAIT_MS = 200;

/** The status renders `$(name)` as an icon and `[text](target)` as a link, and these words come from files. */
const inert = (text: string) => text.replace(/([$\]])\(/g, "$1\u200B(");

/** Shows the active file's schema in the language status. */
export function showSchemaStatus(server: Server): Disposable[] {
  const item = languages.createLanguageStatusItem("duper.schema", LANGUAGES);
  item.name = "Duper schema";

  const show = (schema: ActiveSchema | null) => {
    const { uri, type, title, location, failure, configError, isOff, isLoading = false } = schema ?? {};
    const file = uri && Uri.parse(uri).path.split("/").findLast(Boolean);
    const name = isOff ? "unknown, as the configuration has an error" : (type ?? file ?? "inline");
    const warning = failure ?? configError;
    item.text = schema ? inert(`Schema: ${name}`) : "No schema";
    item.detail = inert(warning ?? title ?? "");
    item.severity = warning ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information;
    item.busy = isLoading;
    const { line = 0, character = 0 } = location?.range.start ?? {};
    const selection = new Range(line, character, line, character);
    const infer = schema ? undefined : { title: "Infer a Schema", command: "duper.inferSchema" };
    item.command =
      infer ??
      (location && {
        title: isOff ? "Open Configuration" : "Open Schema",
        command: "vscode.open",
        arguments: [Uri.parse(location.uri), { selection }],
      });
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = () => {
    clearTimeout(timer);
    const own = setTimeout(async () => {
      const document = window.activeTextEditor?.document;
      if (!document || !LANGUAGES.includes(document.languageId)) return;
      const params = { textDocument: { uri: document.uri.toString() } };
      // It fails if the text has changed, and diagnostics then follow.
      const schema = await server.request<ActiveSchema | null>("duper/activeSchema", params).catch(() => undefined);
      if (timer === own && schema !== undefined) show(schema);
    }, WAIT_MS);
    timer = own;
  };
  update();
  return [
    item,
    window.onDidChangeActiveTextEditor(update),
    // Whatever changes a file's schema has it checked again.
    languages.onDidChangeDiagnostics(update),
    { dispose: () => clearTimeout(timer) },
  ];
}
