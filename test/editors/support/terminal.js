import assert from "node:assert/strict";
import { join } from "node:path";
import { eventually } from "./eventually.cjs";
import { run } from "./machine.js";

/** A terminal of its own, in tmux, for an editor to be typed at. */
export function terminal(home, env) {
  const tmux = (...args) => run(["tmux", "-u", "-S", join(home, "tmux"), ...args], { cwd: home, env });
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  return {
    screen,
    start: (command, columns = 140) => tmux("new-session", "-d", "-x", String(columns), "-y", "30", ...command),
    stop: () => tmux("kill-server"),
    expectScreen: (pattern) => eventually(() => assert.match(screen(), pattern)),
    type: (text) => tmux("send-keys", "-l", text),
    /** By tmux's names, such as `C-x` and `Escape`. */
    press: (...keys) => tmux("send-keys", ...keys),
  };
}

/**
 * Types records into an editor that neither closes brackets nor lists anything unasked. An identifier that the list can
 * know is added as a type is adopted: its start is typed in front of the value, and `complete` does the rest.
 */
export async function typeRecords({ type, press }, records, complete) {
  type("[\r");
  for (const [index, record] of records.entries()) {
    type("{\r");
    for (const [key, value] of record) {
      const [, name, inner] = /^(\w+)\((.*)\)$/.exec(value) ?? [];
      if (name === "Port" || (name && index > 0)) {
        type(`${key}: ${inner}`);
        press(...Array(inner.length).fill("Left"));
        type(name.slice(0, 2));
        await complete(`${key}: ${value}`);
        press("End");
      } else type(`${key}: ${value}`);
      type(",\r");
    }
    type("},\r");
  }
  type("]");
}

/** A file with every kind of literal, as the formatter leaves it. */
export const SAMPLE = String.raw`Server({
  re: r#"a "b" (c)"#, // it's raw
  paths: [r"C:\", "a\\", "say \"hi\""],
  "api key": b64"AQ==",
  routes: [
    {
      at: Instant('2026-03-01T09:30:00Z'),
      public: true,
    },
  ],
})`;

/** The keys that type it in an editor that indents by itself. */
export const SAMPLE_KEYS = SAMPLE.replace(/\n */g, "\r");
