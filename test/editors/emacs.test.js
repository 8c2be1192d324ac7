import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { after, before, test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { INDENTED, PROJECT, recordsToType, textOf } from "../support/typed-project.js";
import { eventually } from "./support/eventually.cjs";
import { documentedSetup, inFolder, installPackage, newUser, run, scratch } from "./support/machine.js";
import { SAMPLE, SAMPLE_KEYS, terminal, typeRecords } from "./support/terminal.js";
import { emacs } from "./support/tools.js";

const { root, bin } = installPackage();
const home = scratch({
  ".emacs.d/init.el": documentedSetup("Emacs").replace("/path/to/duper-tools", root),
  // Compiling Eglot in the background would open a window of warnings.
  ".emacs.d/early-init.el": "(setq inhibit-startup-screen t native-comp-deferred-compilation nil)",
  ...inFolder("typed", PROJECT),
  ...INDENTED,
});
const env = newUser(home, { PATH: `${bin}:${process.env.PATH}` });
const { start, stop, screen, expectScreen, type, press } = terminal(home, env);

async function open(name, text) {
  writeFileSync(join(home, name), text);
  press("C-x", "C-f");
  type(`~/${name}\r`);
  await expectScreen(new RegExp(`${basename(name)} .*\\[eglot:`));
}

const expectSaved = (name, expected) =>
  eventually(() => {
    press("C-x", "C-s");
    assert.equal(readFileSync(join(home, name), "utf8"), expected);
  });

function command(name) {
  press("M-x");
  type(`${name}\r`);
}

before(async () => {
  start([emacs(), "-nw"]);
  await expectScreen(/\*scratch\*/);
});
after(stop);

test("a file typed in Emacs comes out as typed, and indented", async () => {
  await open("typed.duper", "");
  type(SAMPLE_KEYS);
  await expectSaved("typed.duper", `${SAMPLE}\n`);
});

test("Emacs says why it does not format, and formats once it can", async () => {
  await open("format.duper", "[1 true]");
  command("eglot-format-buffer");
  await expectScreen(/Not formatted\. Line 1: A comma is missing/);
  press("C-a", "C-f", "C-f", ",", "C-d");
  command("eglot-format-buffer");
  await expectSaved("format.duper", "[1, true]\n");
});

test("Emacs completes a key with its value", async () => {
  await open("keys.duper", "[{timeout: 5}, {ti}]");
  press("C-e", "C-b", "C-b", "C-M-i");
  await expectScreen(/timeout: 0/);
  await expectSaved("keys.duper", "[{timeout: 5}, {timeout: 0}]\n");
});

test("Emacs formats on save", async () => {
  await open("save.duper", "{a:1}");
  type(" ");
  await expectSaved("save.duper", "{a: 1}\n");
});

test("generated records are saved as they were typed", async () => {
  const records = recordsToType(24, 4);
  await open("typed/records.duper", "");
  await typeRecords({ type, press }, records, async (line) => {
    press("C-M-i");
    await eventually(() => assert.ok(screen().trimEnd().includes(`${line}\n`), screen()));
  });
  await expectSaved("typed/records.duper", textOf(records));
});

test("Emacs indents new lines as the project says", async () => {
  for (const [folder, indent] of Object.entries({ wide: "    ", tabs: "\t" })) {
    const name = `${folder}/${folder}.duper`;
    await open(name, "");
    await eventually(async () => {
      command("mark-whole-buffer");
      press("C-w");
      // The missing comma keeps the formatter away.
      type("[\r1 2\r]");
      press("C-x", "C-s");
      await pause(500);
      assert.equal(readFileSync(join(home, name), "utf8"), `[\n${indent}1 2\n]\n`);
    });
  }
});

test("Emacs shows the diagnostics of Duper Lines", async () => {
  await open("log.duperl", "{a: 1}\n{a: '2025-02-29'}\n");
  // Flymake starts after a command.
  await eventually(() => {
    press("C-a");
    assert.match(screen(), /Duper Lines Flymake\[1 0\]/);
  });
  command("flymake-goto-next-error");
  await expectScreen(/February 2025 has 28 days/);
});

test("the mode compiles with no warning, and colours each kind of token", () => {
  const faces = `(with-temp-buffer
    (insert ${JSON.stringify(String.raw`A({k: [r#"a "b" \"#, r"\", "r", 1], "q": 'PT1S'}) // it's`)})
    (duper-mode)
    (font-lock-ensure)
    (goto-char 1)
    (while (not (eobp))
      (let ((end (next-single-property-change (point) 'face nil (point-max))) (face (get-text-property (point) 'face)))
        (when face (princ (format "%s %s\\n" (buffer-substring (point) end) face)))
        (goto-char end))))`;
  const mode = join(root, "editors/emacs/duper-mode.el");
  const compile = `(progn (setq byte-compile-error-on-warn t) (or (byte-compile-file "${mode}") (kill-emacs 1)))`;
  const shown = run([emacs(), "-Q", "--batch", "--eval", compile, "-l", mode, "--eval", faces], { env });
  assert.deepEqual(
    shown
      .replace(/font-lock-|-face/g, "")
      .trim()
      .split("\n"),
    [
      "A type",
      "k variable-name",
      String.raw`r#"a "b" \"# string`,
      String.raw`r"\" string`,
      '"r" string',
      "1 constant",
      '"q" variable-name',
      "'PT1S' string",
      "//  comment-delimiter",
      "it's comment",
    ],
  );
});
