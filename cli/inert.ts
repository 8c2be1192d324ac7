import { visible } from "../core/excerpt.js";

/** GitHub Actions obeys `##[…]` anywhere in a line of its log, and Azure Pipelines `##vso[…]`. */
const COMMAND_BRACKET = /(?<=##(?:vso)?)\[/gi;

/** Spells out the bracket that would start a command, as JSON does. `before` is what the line already holds. */
export function withoutCommands(text: string, before = ""): string {
  const lead = before.slice(-"##vso".length).replaceAll("[", " ");
  return (lead + text).replace(COMMAND_BRACKET, "\\u005B").slice(lead.length);
}

/** A user's text, as neither a terminal nor a CI runner will act on it. GitHub also obeys a line that starts with `::`. */
export function inert(text: string): string {
  return withoutCommands(visible(text)).replace(/^(\s*):(?=:)/, "$1\\u003A");
}
