// A TypeScript type, as far as a Duper value needs one.

export type Type = Atom | Union | List | Shape | Shared;

/** Such as `string`, `"debug"` or `Temporal.Instant`. */
export interface Atom {
  kind: "atom";
  text: string;
}

interface Union {
  kind: "union";
  members: Type[];
}

/** An array, or a tuple if it has `leading` items. */
interface List {
  kind: "list";
  leading: { type: Type; isOptional: boolean }[];
  rest: Type | undefined;
}

interface Shape {
  kind: "shape";
  properties: Property[];
  /** The type under any other key. */
  others: Type | undefined;
}

export interface Property {
  key: string;
  type: Type;
  isOptional: boolean;
  doc: string[];
}

/** What a schema says, which may stand in many places, and inside itself. */
export interface Shared {
  kind: "shared";
  /** Of a project's type, or of a definition. */
  name: string | undefined;
  doc: string[];
  /** Worked out when it is first asked for. */
  body(): Type;
}

export const atom = (text: string): Atom => ({ kind: "atom", text });

export const UNKNOWN = atom("unknown");
export const NEVER = atom("never");

export function unionOf(types: Type[]): Type {
  const members = [...new Set(types.flatMap((type) => (type.kind === "union" ? type.members : type)))];
  if (members.includes(UNKNOWN)) return UNKNOWN;
  const possible = members.filter((type) => type !== NEVER);
  return possible.length > 1 ? { kind: "union", members: possible } : (possible[0] ?? NEVER);
}

export function partsOf(type: Type): Type[] {
  switch (type.kind) {
    case "atom":
      return [];
    case "union":
      return type.members;
    case "list":
      return [...type.leading.map((item) => item.type), ...(type.rest ? [type.rest] : [])];
    case "shape":
      return [...type.properties.map((property) => property.type), ...(type.others ? [type.others] : [])];
    case "shared":
      return [type.body()];
  }
}
