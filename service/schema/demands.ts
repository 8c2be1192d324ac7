// What a schema demands of the value at a position, as a schema of its own. applicable.ts lists all that may apply
// there. This keeps which of them must all hold and which are alternatives, and so can tell what is forbidden.
import { keyText, type Node, nameOf } from "../syntax/tree.js";
import { branchesAt, type Focus, ofProperty } from "./applicable.js";
import { JsonNode } from "./shared/json-tree.js";
import { objects, type Roots, type Subschema, withAllOf, withEveryBranch } from "./shared/subschema.js";
import type { Violation } from "./shared/violation.js";
import { validate } from "./validator/validate.js";

export type Demand = Subschema | boolean;

/** These say what a value is, so that filling in a blank one cannot meet them. */
const OF_KIND = ["type", "const", "enum", "x-duper-type", "x-duper-identifier"];
const ANNOTATION = /^(?:\$.*|title|type|.*Message|.*[dD]escription)$/;

export function allOf(parts: unknown[]): Demand {
  const schemas = [...new Set(objects(parts))];
  return !parts.includes(false) && (schemas.length > 1 ? { allOf: schemas } : (schemas[0] ?? true));
}

function anyOf(parts: Demand[]): Demand {
  const schemas = [...new Set(parts.filter((part) => part !== false))];
  return schemas.length > 1 && objects(schemas).length > 0 ? { anyOf: schemas } : (schemas[0] ?? false);
}

/** Of the last container in the path. */
export function demandOnContainer(roots: Roots, focus: Focus): Demand {
  const { text, path } = focus;
  return path.reduce((demand: Demand, node, depth) => {
    const parent = path[depth - 1];
    if (!parent) return demand;
    const step = node.key ? keyText(text, node.key) : parent.children.indexOf(node);
    const own = demandsInside(demand, { ...focus, path: path.slice(0, depth) })(step);
    return node.kind === "identified" ? allOf([own, roots.ofType(nameOf(text, node))]) : own;
  }, roots.document ?? true);
}

/** From the demand on the last container in the path, that on its child at a key or an index. */
export function demandsInside(demand: Demand, focus: Focus): (step: string | number) => Demand {
  const container = focus.path.at(-1) as Node;
  if (container.kind === "document" || container.kind === "identified") return () => demand;
  const branchesOf = branchesAt(focus);
  const keys = container.children.flatMap((child) =>
    child.key && child !== focus.typing ? [keyText(focus.text, child.key)] : [],
  );
  return (step) => {
    const known = new Map<unknown, Demand>();
    const inside = (one: unknown): Demand => {
      const [schema] = objects([one]);
      if (!schema) return one !== false;
      if (!known.has(schema)) {
        // A schema may be a branch of itself.
        known.set(schema, true);
        const own = typeof step === "string" ? ofKey(schema, step, keys) : ofItem(schema, step);
        known.set(schema, allOf([...own, ...branchesOf(schema).map((branches) => anyOf(branches.map(inside)))]));
      }
      return known.get(schema) as Demand;
    };
    return inside(demand);
  };
}

function ofItem({ prefixItems, items, maxItems }: Subschema, index: number): unknown[] {
  return [prefixItems?.[index] ?? items, !(index >= Number(maxItems))];
}

/** `others` are the keys beside it. */
function ofKey(schema: Subschema, name: string, others: string[]): unknown[] {
  const { propertyNames, maxProperties, unevaluatedProperties, dependentSchemas = {} } = schema;
  const key = new JsonNode("string", "", undefined as never, true);
  key.value = name;
  const keys = [...others, name];
  const dependent = Object.hasOwn(dependentSchemas, name) ? dependentSchemas[name] : true;
  return [
    ...ofProperty(schema, name),
    unevaluatedProperties === undefined || mayEvaluate(schema, name) || unevaluatedProperties,
    allows(objects([propertyNames])[0] ?? propertyNames !== false, key),
    !(others.length >= Number(maxProperties)),
    dependent !== false && !withAllOf([dependent]).some((one) => clashes(one, keys)),
    !clashes(schema, keys) || clashes(schema, others),
  ];
}

function mayEvaluate(schema: Subschema, name: string): boolean {
  const extras = (one: Subschema) => [one.if, ...Object.values(one.dependentSchemas ?? {})];
  return withEveryBranch([schema, ...withEveryBranch([schema]).flatMap(extras)]).some(
    (one) => ofProperty(one, name).some(Boolean) || (one !== schema && one.unevaluatedProperties),
  );
}

/** Whether a `not` or a `oneOf` keeps these keys from standing together. */
function clashes({ not, oneOf = [] }: Subschema, keys: string[]): boolean {
  return isMetBy(not, keys) || oneOf.filter((branch) => isMetBy(branch, keys)).length > 1;
}

/** Whether a schema asks only that some keys are there, and they are. */
function isMetBy(schema: unknown, keys: string[]): boolean {
  const [{ required, anyOf, allOf, ...rest } = {} as Subschema] = objects([schema]);
  return (
    Boolean(required ?? anyOf ?? allOf) &&
    Object.keys(rest).every((keyword) => ANNOTATION.test(keyword)) &&
    (!Array.isArray(required) || required.every((key) => keys.includes(key))) &&
    (anyOf?.some((one) => isMetBy(one, keys)) ?? true) &&
    (allOf?.every((one) => isMetBy(one, keys)) ?? true)
  );
}

/** Whether no value at all can meet it. */
export function isImpossible(demand: Demand): boolean {
  const refusesAll = ({ not }: Subschema) => not && Object.keys(not).every((keyword) => keyword === "$comment");
  return demand === false || withAllOf([demand]).some(refusesAll);
}

/** A value that `isBlank` is yet to be filled in, so only its kind counts. */
export function allows(demand: Demand, value: JsonNode, isBlank = false): boolean {
  const isHarmless = ({ keyword, branches, value: subject }: Violation): boolean =>
    branches
      ? branches.some(({ violations }) => violations.every(isHarmless))
      : keyword === "deprecated" || (isBlank && (subject !== value || !OF_KIND.includes(keyword)));
  return !isImpossible(demand) && (demand === true || validate(value, demand as Subschema).every(isHarmless));
}
