// The releases, and what each one answered. docs/contributing.md says how to add one.
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { askCalls } from "./ask/calls.js";
import { askCommands } from "./ask/commands.js";
import { askRequests } from "./ask/requests.js";

/** The oldest first. Each has a file in `cases/` for what it brought, and one in `recordings/`. */
export const RELEASES = ["669e406", "cf75b21"];

const recordingFile = (release) => new URL(`recordings/${release}.jsonl`, import.meta.url);

/** What the built package in a folder answers to the cases of some releases, by the case's name. */
export async function answersOf(build, releases) {
  const cases = await Promise.all(releases.map((release) => import(`./cases/${release}.js`)));
  const all = (kind) => cases.flatMap((module) => module[kind] ?? []);
  const answers = await Promise.all([
    askCommands(build, all("commands")),
    askRequests(build, all("requests")),
    askCalls(build, all("calls")),
  ]);
  return new Map(answers.flat());
}

/** Pairs of a name and an answer: only those that are new or changed since the release before. */
export function recordingOf(release) {
  return readFileSync(recordingFile(release), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Gives the number of answers that it wrote. */
export async function record(release, build) {
  const earlier = RELEASES.slice(0, RELEASES.indexOf(release));
  const known = new Map(earlier.flatMap(recordingOf));
  const answers = await answersOf(build, [...earlier, release]);
  const news = [...answers].filter(([name, answer]) => !isDeepStrictEqual(answer, known.get(name)));
  writeFileSync(recordingFile(release), news.map((pair) => `${JSON.stringify(pair)}\n`).join(""));
  return news.length;
}
