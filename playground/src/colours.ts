// The extension's own TextMate grammars and language configuration, in Monaco.
import { editor, languages } from "monaco-editor";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, type IRawGrammar, Registry, type StateStack } from "vscode-textmate";
import configuration from "../../language-configuration.json" with { type: "json" };
import duper from "../../syntaxes/duper.tmLanguage.json" with { type: "json" };
import duperl from "../../syntaxes/duperl.tmLanguage.json" with { type: "json" };

const GRAMMARS = { duper, duperl };
/** A longer line, as in minified JSON, is left without colours. VS Code has the same limit. */
const LONGEST_LINE = 20_000;

/** VS Code's default themes give the grammar's scopes these colours: the light one, then the dark one. */
const COLOURS: Record<string, [string, string]> = {
  "support.type.property-name": ["0451A5", "9CDCFE"],
  "entity.name.type": ["267F99", "4EC9B0"],
  "constant.numeric": ["098658", "B5CEA8"],
  "constant.language": ["0000FF", "569CD6"],
  "constant.character": ["EE0000", "D7BA7D"],
  "storage.type": ["0000FF", "569CD6"],
  invalid: ["CD3131", "F44747"],
  // Monaco's YAML and INI, which colour the converted value, call a key one of these.
  type: ["0451A5", "9CDCFE"],
  key: ["0451A5", "9CDCFE"],
  "string.yaml": ["A31515", "CE9178"],
};

/** Monaco gives a token one name, and takes it for a string or a comment if that word is in the name. */
function nameOf(scopes: string[]): string {
  const innermost = scopes.findLast((scope) => !/^(?:punctuation|meta|source)\b/.test(scope)) ?? "";
  return scopes.some((scope) => scope.startsWith("string")) ? `${innermost}.string` : innermost;
}

export async function registerLanguages(): Promise<void> {
  await loadWASM(await (await fetch("onig.wasm")).arrayBuffer());
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar: async (name) =>
      Object.values(GRAMMARS).find(({ scopeName }) => scopeName === name) as unknown as IRawGrammar,
  });
  const { wordPattern, indentationRules, ...pairs } = configuration;
  for (const [id, { scopeName }] of Object.entries(GRAMMARS)) {
    const grammar = await registry.loadGrammar(scopeName);
    languages.register({ id });
    languages.setLanguageConfiguration(id, {
      ...(pairs as unknown as languages.LanguageConfiguration),
      wordPattern: new RegExp(wordPattern, "g"),
      indentationRules: {
        increaseIndentPattern: new RegExp(indentationRules.increaseIndentPattern),
        decreaseIndentPattern: new RegExp(indentationRules.decreaseIndentPattern),
      },
    });
    languages.setTokensProvider(id, {
      getInitialState: () => INITIAL,
      tokenize(line, state) {
        if (!grammar || line.length > LONGEST_LINE) return { tokens: [], endState: state };
        const { tokens, ruleStack } = grammar.tokenizeLine(line, state as StateStack);
        return {
          tokens: tokens.map(({ startIndex, scopes }) => ({ startIndex, scopes: nameOf(scopes) })),
          endState: ruleStack,
        };
      },
    });
  }
}

export function followSystemTheme(onChange: () => void): void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const apply = () => {
    const rules = Object.entries(COLOURS).map(([token, pair]) => ({ token, foreground: pair[dark.matches ? 1 : 0] }));
    editor.defineTheme("duper", { base: dark.matches ? "vs-dark" : "vs", inherit: true, rules, colors: {} });
    editor.setTheme("duper");
  };
  apply();
  dark.addEventListener("change", () => {
    apply();
    onChange();
  });
}
