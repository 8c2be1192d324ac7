import { decodeString } from "../../core/strings.js";
import { bestType, fitsType, isTemporalType } from "../../core/temporal/types.js";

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
