import { decodeString } from "../../core/strings.js";
import { bestType, fitsType, isTemporalType } from "../../core/temporal/types.js";
import type { Node } from "../syntax/tree.js";

/** A string's text as a Temporal value, which need not be valid. */
export function asTemporal(literal: string): string {
  // Such characters would end the literal, and are in no valid value anyway.
  return `'${decodeString(literal, 0, literal.length).replace(/['\p{Cc}]/gu, "?")}'`;
}

/** The same, if the literal is a string whose text is valid under the identifier `name`. Any other stays as it is. */
export function asTemporalIfValid(literal: string, name: string): string {
  if (!/^(?:r#*)?"/.test(literal)) return literal;
  const text = decodeString(literal, 0, literal.length);
  return (isTemporalType(name) ? fitsType(text, name) : bestType(text)) ? `'${text}'` : literal;
}

/** A program's Temporal object always comes with its type's name, which is no reason to lose one such as `Birthday`. */
export function keepsOwnName(oldName: string, oldValue: Node, newName: string): boolean {
  const hasOwnName = oldName !== "" && !isTemporalType(oldName);
  return hasOwnName && oldValue.kind === "temporal" && isTemporalType(newName);
}
