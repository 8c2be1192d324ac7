// What the build changes in vscode-json-languageservice, which has no hook for a keyword and reports only sentences.
// The package is pinned, and the build fails if a text below is gone. validate.ts is the other side of these changes.

/** From the validator's wording to the keyword that failed, and the fields that say more. */
const KEYWORDS = [
  [/Incorrect type/, "type"],
  [/schema that is not allowed/, "not"],
  [/Matches multiple/, "oneOf", "matches"],
  [/Value is not accepted/, "enum"],
  [/Value must be/, "const"],
  [/deprecationMessage/, "deprecated"],
  [/not divisible/, "multipleOf"],
  [/exclusive minimum/, "exclusiveMinimum"],
  [/exclusive maximum/, "exclusiveMaximum"],
  [/below the minimum/, "minimum"],
  [/above the maximum/, "maximum"],
  [/shorter than/, "minLength"],
  [/longer than/, "maxLength"],
  [/match the pattern/, "pattern"],
  [/not a regular expression|not a URI|format\.errorMessage/, "format"],
  [/too many items according/, "items", "index"],
  [/not contain required item/, "contains"],
  [/too few items that match/, "minContains"],
  [/too many items that match/, "maxContains"],
  [/Item does not match/, "unevaluatedItems", "index: i"],
  [/too few items/, "minItems"],
  [/too many items/, "maxItems"],
  [/duplicate items/, "uniqueItems"],
  [/Missing property/, "required", "key: propertyName"],
  [/Property \{0} is not allowed/, "additionalProperties", "key: propertyName"],
  [/more properties/, "maxProperties"],
  [/fewer properties/, "minProperties"],
  [/required by property/, "required", "key: requiredProp, requiredBy: key"],
];

function violationFor(report) {
  const [, keyword, fields = ""] = KEYWORDS.find(([wording]) => wording.test(report)) ?? [];
  if (!keyword) throw new Error(`The validator has a new message: ${report}`);
  return `problems.push({ keyword: "${keyword}", value: node, schema, ${fields} });`;
}

const PATCHES = {
  // Its editor features would be two fifths of its size.
  "jsonLanguageService.js": [
    [
      /^ .*(?:json(?:Completion|Hover|DocumentSymbols|Validation)|getFolding|getSelection|findLinks|format|sort).*/gm,
      "",
    ],
  ],
  "parser/jsonParser.js": [
    // Violations come out as data, and the first argument of `validate` brings our hooks.
    [/problems\.push\(\{\s+location: .*?\n\s*\}\);/gs, violationFor],
    ["p.code !== ErrorCode.Deprecated", 'p.keyword !== "deprecated"'],
    [/return validationResult\.problems\.map\(.*?\n\s*\}\);/s, "return validationResult.problems;"],
    ["const schemaStack = [];", "context.hooks = textDocument; $&"],
    // A choice that fails tells of every branch, and not only of the one that the validator likes best.
    ["const matches = [];", "$& const tried = [];"],
    ["if (!bestMatch) {", "tried.push([subSchema, subValidationResult]); $&"],
    [
      "if (matches.length > 1 && maxOneMatch) {",
      `if (matches.length === 0 && bestMatch) {
        const branches = tried.map(([schema, result]) => {
          validationResult.mergeProcessedProperties(result);
          return { schema, violations: result.problems };
        });
        return validationResult.problems.push({ keyword: "anyOf", value: node, schema, branches });
      } $&`,
    ],
    // What `then` and `else` find tells of its `if`.
    [
      /testBranch\((?:then|else)Schema\);/g,
      `const before = validationResult.problems.length; $&
      for (const one of validationResult.problems.slice(before))
        (one.conditions ??= []).push({ value: node, schema: ifSchema });`,
    ],
    // Our own keywords, and those that it checks inexactly or in quadratic time.
    ["    _validateNode();", "context.hooks?.check(node, schema, validationResult.problems); $&"],
    [/return node\.isInteger \|\| .*;/, "return node.isInteger;"],
    [/enabled\('(?:multipleOf|uniqueItems)'\)/g, "false"],
    ["enabled('format')", "!context.hooks.checksFormat(schema.format)"],
    [/extendedRegExp\(/g, "context.hooks.pattern("],
    // Most results are a scalar's, and need no set.
    ["this.processedProperties = new Set();", "this.processed = undefined;"],
    ["hasProblems() {", "get processedProperties() { return (this.processed ??= new Set()); } $&"],
    ["validationResult.processedProperties.forEach", "validationResult.processed?.forEach"],
    // Only `unevaluated…` reads those sets, and it sees only what is evaluated after its own schema is entered.
    [
      "    const node = n;",
      "$& if (!n.isScalar && (schema.unevaluatedProperties ?? schema.unevaluatedItems) !== undefined) n.tracksEvaluated = true;",
    ],
    [/validationResult\.processedProperties\.add\(/g, "node.tracksEvaluated && $&"],
    // A key's node is made only for `propertyNames`, and a map takes keys from the text faster than an object does.
    [/(?<=\b(?:p|propertyNode)\.)keyNode\.value/g, "key"],
    ["seenKeys = Object.create(null)", "seenKeys = new Map()"],
    ["seenKeys[key] = propertyNode.valueNode", "seenKeys.set(key, propertyNode.valueNode)"],
    [/seenKeys\[(\w+)\]/g, "seenKeys.get($1)"],
    ["Object.keys(seenKeys)", "[...seenKeys.keys()]"],
    // Copying the list for each element would make many violations cost quadratic time.
    [/this\.problems = this\.problems\.concat\((.*)\);/g, "for (const one of $1) this.problems.push(one);"],
  ],
  // A bound may be a bigint.
  "utils/objects.js": [["typeof val === 'number'", "$& || typeof val === 'bigint'"]],
  "services/jsonSchemaService.js": [
    // Its own parser takes a key called __proto__ for the prototype.
    ["Json.parse(content, jsonErrors)", "JSON.parse(content)"],
    // It would walk the whole schema again for each reference with an address, and we give them all one.
    ["const resolveRefs = (", "const fetched = new Set(), resolved = new Set(); $&"],
    ["parentHandle, new Set());", "parentHandle, (fetched.delete(node), fetched));"],
    ["true, new Set());", "true, (resolved.delete(node), resolved));"],
  ],
};

/** A file of the package, by its path under lib/esm, as we bundle it. */
export function patched(path, source) {
  return (PATCHES[path] ?? []).reduce((text, [before, after]) => {
    const changed = text.replace(before, after);
    if (changed === text) throw new Error(`The validator no longer has ${before} in ${path}.`);
    return changed;
  }, source);
}
