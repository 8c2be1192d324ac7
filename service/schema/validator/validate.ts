// Runs the validator of vscode-json-languageservice, as patches.js changes it.
import { type ASTNode, getLanguageService } from "vscode-json-languageservice";
import { Allowance } from "../pattern/allowance.js";
import { compilePattern, type Pattern } from "../pattern/compile.js";
import { matches } from "../pattern/match.js";
import { checksFormat } from "../shared/formats.js";
import type { JsonNode } from "../shared/json-tree.js";
import { checkOwnKeywords } from "../shared/keywords.js";
import type { Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";

interface Hooks {
  check(value: JsonNode, schema: Subschema, violations: Violation[]): void;
  checksFormat(format: string): boolean;
  pattern(source: string): { test(text: string): boolean } | undefined;
}

interface PatchedDocument {
  validate(hooks: Hooks, schema: Subschema): Violation[];
}

const { newJSONDocument } = getLanguageService({});

interface Options {
  allowance?: Allowance;
  /** Hears of each value and subschema, with the list that their violations will join. */
  onCheck?: Hooks["check"];
  test?(pattern: Pattern, text: string): boolean;
}

/** The schema must come from `resolve`. Throws a `TooSlowError` once the allowance is spent. */
export function validate(value: JsonNode, schema: Subschema, options: Options = {}): Violation[] {
  const {
    allowance = new Allowance(0),
    onCheck,
    test = (pattern, text) => matches(pattern, text, allowance),
  } = options;
  const hooks: Hooks = {
    check(one, subschema, violations) {
      onCheck?.(one, subschema, violations);
      allowance.visit(one);
      checkOwnKeywords(one, subschema, violations);
    },
    checksFormat,
    pattern(source) {
      const pattern = compilePattern(source);
      return pattern && { test: (text) => test(pattern, text) };
    },
  };
  return (newJSONDocument(value as unknown as ASTNode) as unknown as PatchedDocument).validate(hooks, schema);
}
