import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { claimOf, holdsLines, kindOf } from "../core/endings.js";
import { type Analysis, type Service, sizeDiagnostic } from "../service/index.js";
import { decode } from "./encoding.js";
import { type Input, isStream, STDIN } from "./files.js";

export function displayName(path: string): string {
  return path === STDIN ? "<stdin>" : path;
}

let input: Promise<Buffer> | undefined;

/** It can be read only once. */
export function standardInputBytes(): Promise<Buffer> {
  input ??= buffer(process.stdin);
  return input;
}

async function readBytes(path: string): Promise<Buffer> {
  return path === STDIN ? standardInputBytes() : readFileSync(path);
}

/** For a file that cannot be taken as text, an analysis that has that one diagnostic, and is not well formed. */
export async function readText(service: Service, path: string): Promise<string | Analysis> {
  const tooLargeToRead = path !== STDIN && sizeDiagnostic(statSync(path).size);
  if (tooLargeToRead) return service.unreadable("", tooLargeToRead);
  const bytes = await readBytes(path);
  const tooLarge = sizeDiagnostic(bytes.length);
  if (tooLarge) return service.unreadable("", tooLarge);
  const { text, diagnostic } = decode(bytes);
  return diagnostic ? service.unreadable(text, diagnostic) : text;
}

export async function analyseFile(
  service: Service,
  { path, name, isRegular }: Omit<Input, "settings">,
  lines: boolean,
): Promise<Analysis> {
  const text = await readText(service, path);
  if (typeof text !== "string") return text;
  const named = isRegular ? name : (linkedFile(path) ?? name);
  // A stream with no name of its own is nobody's file.
  const isNameless = name === path && !kindOf(name) && isStream({ path, isRegular });
  return service.analyse(
    text,
    lines || holdsLines(kindOf(named) ? named : name),
    isNameless ? "duper" : claimOf(named),
  );
}

/** What is written through a link with a Duper ending lands in the file behind it, which must stay JSON if it is. */
function linkedFile(path: string): string | undefined {
  if (kindOf(path)?.format !== "duper" || !lstatSync(path).isSymbolicLink() || !statSync(path).isFile())
    return undefined;
  const target = realpathSync(path);
  return claimOf(target) === "duper" ? undefined : target;
}

/** A file that is too large is not read, and one that could not be decoded has replacement characters: never write either back. */
export const isText = ({ text, diagnostics: [first] }: Analysis) =>
  first?.code !== "encoding" && !(first?.code === "limit" && text === "");
