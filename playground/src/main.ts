// The playground's page. All that it knows of Duper comes from the language server and the extension's grammars.
import { editor, type IRange, KeyCode } from "monaco-editor";
import { moveOn, putInAddress, recall, remember } from "./address.js";
import { followSystemTheme, registerLanguages } from "./colours.js";
import { byId, tabs } from "./dom.js";
import { EXAMPLES, FIRST } from "./examples.js";
import { Files } from "./files.js";
import { LIMIT } from "./link.js";
import { dismiss, notify } from "./notice.js";
import { clearOutput, showOutput } from "./output.js";
import { offerConversions } from "./paste.js";
import { listProblems } from "./problems.js";
import { connect, type Request, startWorker } from "./server.js";
import { FILES, type FileRole, type State, TARGETS, type Target } from "./state.js";
import "./page.css";

/** As the extension sets them for Duper files. */
const EDITOR_OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  quickSuggestions: { other: true, strings: true },
  wordBasedSuggestions: "off",
  acceptSuggestionOnEnter: "smart",
  formatOnType: true,
  "semanticHighlighting.enabled": false,
};
const LAYOUT_OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontSize: 14,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  padding: { top: 12 },
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false },
  wordWrap: "on",
};
/** When Escape has nothing else to close. */
const NOTHING_OPEN =
  "editorTextFocus && !suggestWidgetVisible && !findWidgetVisible && !inSnippetMode && !editorHoverVisible && !editorHasMultipleSelections && !markersNavigationVisible";

self.MonacoEnvironment = { getWorker: () => new Worker("editor.worker.js") };

class Playground {
  readonly #files = new Files(() => this.#changed());
  readonly #view = editor.create(byId("editor"), { model: null, ...EDITOR_OPTIONS, ...LAYOUT_OPTIONS });
  readonly #showFile = tabs("files", FILES, (role) => this.#view.setModel(this.#files.model(role)));
  readonly #showTarget = tabs("targets", TARGETS, (target) => {
    this.#target = target;
    this.#changed();
  });
  #target: Target = "json";
  #isLoading = false;
  #request: Request | undefined;

  get #state(): State {
    return { ...this.#files.contents, target: this.#target };
  }

  async start(): Promise<void> {
    followSystemTheme(() => this.#convert());
    const [worker] = await Promise.all([startWorker(), registerLanguages()]);
    this.#load((await recall()) ?? FIRST);
    const request = await connect(worker);
    this.#request = request;
    this.#convert();
    listProblems(this.#files, request, (role, range) => this.#reveal(role, range))();
    offerConversions(this.#view, request);
    this.#listen();
  }

  #listen(): void {
    const examples = byId<HTMLSelectElement>("examples");
    examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
    examples.onchange = async () => {
      const example = EXAMPLES[examples.value];
      if (!example) return;
      await moveOn(this.#state, example);
      dismiss();
      this.#load(example);
    };
    // So that the same example can be chosen again.
    examples.onblur = () => {
      examples.value = "";
    };
    addEventListener("popstate", async () => this.#load((await recall()) ?? FIRST));
    byId("format").onclick = () => this.#view.getAction("editor.action.formatDocument")?.run();
    byId("share").onclick = () => this.#share();
    // Tab indents, so the keyboard needs another way on.
    const leave = () => (byId("problems").querySelector("button") ?? byId("output")).focus();
    this.#view.addCommand(KeyCode.Escape, leave, NOTHING_OPEN);
  }

  #load(state: State): void {
    this.#isLoading = true;
    this.#files.load(state);
    this.#showFile("document");
    this.#showTarget(state.target);
    this.#isLoading = false;
    clearOutput();
    this.#convert();
  }

  #changed(): void {
    if (this.#isLoading) return;
    remember(this.#state);
    this.#convert();
  }

  #convert(): void {
    if (this.#request) showOutput(this.#request, this.#state);
  }

  #reveal(role: FileRole, range: IRange): void {
    this.#showFile(role);
    this.#view.setSelection(range);
    this.#view.revealRangeInCenterIfOutsideViewport(range);
    this.#view.focus();
  }

  async #share(): Promise<void> {
    if (!(await putInAddress(this.#state)))
      return notify(`A link can hold ${LIMIT} at most, and these files are larger.`);
    try {
      await navigator.clipboard.writeText(location.href);
      notify("The link is copied. It holds all three files.");
    } catch {
      notify("The page's address now holds all three files. Copy it from the address bar.");
    }
  }
}

new Playground().start().catch((error: Error) => notify(`The playground did not start. ${error.message}`));
