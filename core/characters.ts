// The tests take UTF-16 code units, so that scanning allocates nothing.

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isCapital(code: number): boolean {
  return code >= 0x41 && code <= 0x5a;
}

export function isLetter(code: number): boolean {
  return isCapital(code & ~0x20);
}

/** The value of a hexadecimal digit, or 16 for any other character. */
export function digitValue(code: number): number {
  if (isDigit(code)) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : 16;
}

export function isWhitespace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d;
}

/** Whether a literal may hold the character only as an escape. */
export function isForbiddenControl(code: number): boolean {
  return code < 0x20 ? code !== 0x0a : code === 0x7f;
}

/** Where a document's content starts: after its byte-order mark, if it has one. */
export function contentStart(text: string): number {
  return text.charCodeAt(0) === 0xfeff ? 1 : 0;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}
