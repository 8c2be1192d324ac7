// Rust's regular expressions, run by RE2 in linear time. The two syntaxes differ only in what is rewritten here.
import { RE2JS, RE2JSSyntaxException } from "re2js";
import { asLatin1 } from "../bytes.js";
import type { Pattern } from "./syntax.js";

/** `\d`, `\s` and `\w` cover all of Unicode in Rust, but only ASCII in RE2. */
const PERL_CLASSES: Record<string, string> = {
  d: String.raw`\p{Nd}`,
  s: String.raw`\t-\r\x{85}\p{Z}`,
  w: String.raw`\p{L}\p{Nl}\p{M}\p{Nd}\p{Pc}\x{200C}\x{200D}`,
};
const ESCAPE = /\\(?:[xuUpP]\{[^}]*\}|b\{(?:start|end)\}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[pP].|.|$)/suy;
const FLAG_GROUP = /\(\?([imsxuUR]*)(?:-([imsxuUR]+))?([:)])/y;
const POSIX_CLASS = /\[:\^?[a-z]+:]/y;
/** An ASCII pattern that starts by turning Unicode off. In it, `.` and `\xFF` stand for one byte. */
const OVER_BYTES = /^\(\?\w*-\w*u\w*\)[\s -~]*$/;
const LAST_POINT = 0x10ffff;

interface Flags {
  unicode: boolean;
  verbose: boolean;
}

/** Throws a `SyntaxError` for a wrong pattern. */
export function compilePattern(source: string): Pattern {
  const compiled = compile(new Translation(source).pattern());
  if (!OVER_BYTES.test(source)) return (subject) => compiled.test(subject);
  const encoder = new TextEncoder();
  return (subject) => compiled.test(asLatin1(typeof subject === "string" ? encoder.encode(subject) : subject));
}

function compile(pattern: string): RE2JS {
  try {
    return RE2JS.compile(pattern);
  } catch (error) {
    throw error instanceof RE2JSSyntaxException ? new SyntaxError(error.getDescription()) : error;
  }
}

/** A set of characters as the inside of a class, or as a test when RE2 has no spelling for it. */
type CharacterSet = string | ((character: string) => boolean);

class Translation {
  #at = 0;
  #flags: Flags = { unicode: true, verbose: false };

  constructor(private readonly source: string) {}

  pattern(): string {
    const outer: Flags[] = [];
    let result = "";
    while (this.#hasMore()) {
      const group = this.#take(FLAG_GROUP);
      if (group) {
        const [, on = "", off = "", end] = group;
        if (end === ":") outer.push(this.#flags);
        const flag = (letter: string, now: boolean) => on.includes(letter) || (now && !off.includes(letter));
        this.#flags = { unicode: flag("u", this.#flags.unicode), verbose: flag("x", this.#flags.verbose) };
        const kept = `${on}-${off}`.replace(/[xuR]/g, "").replace(/-$/, "");
        if (kept || end === ":") result += `(?${kept}${end}`;
      } else if (this.#take(/\(\?<?[=!]/y)) throw new SyntaxError("look-around is not supported");
      else if (this.#take(/\[/y)) result += `[${spelt(this.#class())}]`;
      else if (this.#take(/(?=\\[dswDSWpP])/y)) result += `[${spelt(this.#member())}]`;
      else {
        const token = this.#character();
        if (token === "(") outer.push(this.#flags);
        else if (token === ")") this.#flags = outer.pop() ?? this.#flags;
        result += token;
      }
    }
    return result;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.source);
    this.#at += match?.[0].length ?? 0;
    return match;
  }

  #hasMore(): boolean {
    if (this.#flags.verbose) this.#take(/(?:\s|#.*)*/y);
    return this.#at < this.source.length;
  }

  #character(): string {
    const token = (this.#take(ESCAPE) ?? this.#take(/./suy))?.[0] ?? "";
    if (/^\\\d/.test(token)) throw new SyntaxError("backreferences are not supported");
    // RE2 cannot tell the start of a word from its end, but the letter beside it nearly always does.
    if (/^\\(?:[<>]|b\{)/.test(token)) return "\\b";
    return token.replace(/^\\[uU]\{?([\da-fA-F]+)\}?$/, "\\x{$1}");
  }

  /** Translates a character class, from just after its opening bracket. */
  #class(): CharacterSet {
    const negated = this.#take(/\^/y);
    let set = this.#union(true);
    for (let operator = this.#take(/&&|--|~~/y); operator; operator = this.#take(/&&|--|~~/y)) {
      const [left, right, [mark]] = [tester(set), tester(this.#union(false)), operator];
      set = (one) => (mark === "~~" ? left(one) !== right(one) : left(one) && right(one) === (mark === "&&"));
    }
    if (!this.#take(/]/y)) throw new SyntaxError("missing closing ]");
    return negated ? complement(set) : set;
  }

  #union(first: boolean): CharacterSet {
    const members: CharacterSet[] = first && this.#take(/]/y) ? ["\\]"] : [];
    while (this.#hasMore() && !this.#take(/(?=]|&&|--|~~)/y)) members.push(this.#member());
    if (members.length === 1) return members[0] as CharacterSet;
    return members.map((member) => (/^\^/.test(spelt(member)) ? ranges(tester(member)) : spelt(member))).join("");
  }

  #member(): CharacterSet {
    const posix = this.#take(POSIX_CLASS);
    if (posix) return posix[0];
    if (this.#take(/\[/y)) return this.#class();
    const single = () => this.#character().replace(/^[\^-]$/, "\\$&");
    const token = single();
    const letter = token.length === 2 && token[0] === "\\" ? token.charAt(1) : "";
    const perl = this.#flags.unicode && PERL_CLASSES[letter.toLowerCase()];
    if (perl) return letter < "a" ? complement(perl) : perl;
    if (/^\\[pP]\{/.test(token)) return property(token);
    return this.#take(/-(?![\]-])/y) ? `${token}-${single()}` : token;
  }
}

/** RE2 knows scripts and short category names. JavaScript knows the rest. */
function property(token: string): CharacterSet {
  try {
    compile(token);
    return token;
  } catch {
    try {
      const native = new RegExp(
        token.replace(":", "=").replace(/(?<=[{=_])[a-z]/g, (first) => first.toUpperCase()),
        "u",
      );
      return (character) => native.test(character);
    } catch {
      throw new SyntaxError(`${token} is not a Unicode class`);
    }
  }
}

function complement(set: CharacterSet): CharacterSet {
  return typeof set === "string" ? (set[0] === "^" ? set.slice(1) : `^${set}`) : (character) => !set(character);
}

function tester(set: CharacterSet): (character: string) => boolean {
  if (typeof set !== "string") return set;
  const compiled = compile(`[${set}]`);
  return (character) => compiled.test(character);
}

function spelt(set: CharacterSet): string {
  return typeof set === "string" ? set : ranges(set);
}

function ranges(holds: (character: string) => boolean): string {
  const spell = (point: number) => `\\x{${point.toString(16)}}`;
  const has = (point: number) => point <= LAST_POINT && holds(String.fromCodePoint(point));
  let result = "";
  for (let point = 0; point <= LAST_POINT; point++) {
    if (!has(point)) continue;
    result += `${spell(point)}-`;
    while (has(point + 1)) point++;
    result += spell(point);
  }
  return result || `^${spell(0)}-${spell(LAST_POINT)}`;
}
