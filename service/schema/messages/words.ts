import { excerpt } from "../../../core/excerpt.js";
import { isRecord } from "../../config/settings.js";
import type { Violation } from "../shared/violation.js";

/** For one diagnostic. A longer menu would be no use. */
export const MAX_FIXES = 5;
const LONGEST_LIST = 12;
const LONGEST_MESSAGE = 500;
/** What a plain `errorMessage` stands for, as in VS Code. */
const WITH_OWN_MESSAGE = /^(?:type|const|enum|not|pattern|format|additionalProperties|.*[cC]ontains|x-duper.*)$/;

export const quoted = (key: string) => `"${excerpt(key)}"`;

export const counted = (count: unknown, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** "a, b or c". `more` counts those that the caller has left out. */
export function inWords(items: string[], conjunction: "and" | "or", more = 0): string {
  const unique = [...new Set(items)];
  const count = unique.length + more;
  if (more > 0 || count > LONGEST_LIST + 1) {
    unique.splice(LONGEST_LIST);
    unique.push(`${count - unique.length} more`);
  }
  return unique.length < 2 ? unique.join("") : `${unique.slice(0, -1).join(", ")} ${conjunction} ${unique.at(-1)}`;
}

/** The schema author's own words. An `errorMessage` may be an object with one for each keyword, as in Ajv. */
export function ownMessage({ keyword, schema, key }: Violation): string | undefined {
  const own: unknown = schema.errorMessage;
  const forKeyword = isRecord(own) ? (own[keyword] ?? own._) : WITH_OWN_MESSAGE.test(keyword) && own;
  const message = [
    keyword === "deprecated" && schema.deprecationMessage,
    (keyword === "pattern" || keyword === "format") && schema.patternErrorMessage,
    keyword !== "deprecated" && (isRecord(forKeyword) ? forKeyword[key ?? ""] : forKeyword),
  ].find((one) => typeof one === "string" && one !== "");
  return typeof message === "string" ? excerpt(message, LONGEST_MESSAGE) : undefined;
}
