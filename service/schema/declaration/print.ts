// Writes a type as a declaration file.
import { type Property, partsOf, type Shared, type Type } from "./type.js";

/** Names that the file uses itself. */
const RESERVED = ["Temporal", "Uint8Array"];
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function printDeclaration(root: Type, doc: string[]): string {
  const printer = new Printer(aliasesIn(root));
  const parts = [
    ...printer.definitions(),
    `${comment(doc, "")}declare const value: ${printer.print(root, "")};\nexport default value;`,
  ];
  if (printer.usesTemporal) parts.unshift('import type { Temporal } from "duper-tools";');
  return `${parts.join("\n\n")}\n`;
}

/** A type gets an alias if it has a name, or is large and stands in several places, as every recursive one does. */
function aliasesIn(root: Type): Map<Shared, string> {
  const uses = new Map<Type, number>([[root, 1]]);
  for (const [type] of uses) for (const part of partsOf(type)) uses.set(part, (uses.get(part) ?? 0) + 1);
  const taken = new Set(RESERVED);
  const aliases = new Map<Shared, string>();
  for (const [type, count] of uses) {
    if (type.kind !== "shared") continue;
    if (type.name !== undefined || (count > 1 && !isSmall(type.body()))) aliases.set(type, freeName(type, taken));
  }
  return aliases;
}

/** Such as `string | Path[]`. The limit on depth ends the look at a type that holds itself. */
function isSmall(type: Type, depth = 4): boolean {
  if (type.kind === "shared" && type.name !== undefined) return true;
  const parts = partsOf(type);
  return depth > 0 && type.kind !== "shape" && parts.length <= 8 && parts.every((part) => isSmall(part, depth - 1));
}

function freeName({ name = "Part" }: Shared, taken: Set<string>): string {
  const words = name.match(/[A-Za-z\d]+/g) ?? [];
  const joined = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  const base = /^[A-Z]/.test(joined) ? joined : `Type${joined}`;
  let free = base;
  for (let number = 2; taken.has(free); number++) free = `${base}${number}`;
  taken.add(free);
  return free;
}

class Printer {
  usesTemporal = false;

  constructor(private readonly aliases: Map<Shared, string>) {}

  definitions(): string[] {
    return Array.from(
      this.aliases,
      ([type, name]) => `${comment(type.doc, "")}export type ${name} = ${this.print(type.body(), "")};`,
    );
  }

  print(type: Type, margin: string): string {
    return this.#choices([type], margin).join(" | ");
  }

  /** The members of a union, each once. */
  #choices(types: Type[], margin: string): string[] {
    const all = new Set(types.flatMap((type) => this.#spell(type, margin)));
    if (all.has("unknown")) return ["unknown"];
    if (all.size > 1) all.delete("never");
    return [...all];
  }

  #spell(type: Type, margin: string): string | string[] {
    switch (type.kind) {
      case "atom":
        this.usesTemporal ||= type.text.startsWith("Temporal.");
        return type.text;
      case "union":
        return this.#choices(type.members, margin);
      case "shared":
        return this.aliases.get(type) ?? this.#spell(type.body(), margin);
      case "list": {
        const rest = type.rest && `${this.#operand(type.rest, margin)}[]`;
        if (rest && type.leading.length === 0) return rest;
        const items = type.leading.map(({ type, isOptional }) =>
          isOptional ? `${this.#operand(type, margin)}?` : this.print(type, margin),
        );
        return `[${[...items, ...(rest ? [`...${rest}`] : [])].join(", ")}]`;
      }
      case "shape": {
        const inner = `${margin}  `;
        const lines = type.properties.map((property) => this.#property(property, inner));
        if (type.others) lines.push(`${inner}[key: string]: ${this.print(type.others, inner)};`);
        return `{\n${lines.join("\n")}\n${margin}}`;
      }
    }
  }

  /** For what stands before `[]` or `?`, which bind more tightly than `|`. */
  #operand(type: Type, margin: string): string {
    const choices = this.#choices([type], margin);
    return choices.length > 1 ? `(${choices.join(" | ")})` : choices.join("");
  }

  #property({ key, type, isOptional, doc }: Property, margin: string): string {
    const name = IDENTIFIER.test(key) ? key : JSON.stringify(key);
    return `${comment(doc, margin)}${margin}${name}${isOptional ? "?" : ""}: ${this.print(type, margin)};`;
  }
}

function comment(paragraphs: string[], margin: string): string {
  if (paragraphs.length === 0) return "";
  const lines = paragraphs.join("\n\n").replaceAll("*/", "*\\/").split("\n");
  if (lines.length === 1) return `${margin}/** ${lines[0]} */\n`;
  return `${margin}/**\n${lines.map((line) => `${margin} * ${line}`.trimEnd()).join("\n")}\n${margin} */\n`;
}
