// How YAML and TOML are laid out. test/python holds their values to other readers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, converted } from "../../support/foreign.js";

const DUPER = `// Header

App({
  name: "no", // beside
  at: Instant('2026-03-01T09:30Z'),
  numbers: (0o755, 0xFF, 1e3, 1.10),

  /* about
     limits */
  limits: {
    cpu: "1:30",
    // memory: 1,
  },
  script: r"echo \\
  done
",
  small: {a: 1},
  server: {
    tls: {
      on: true,
    },
  },
  jobs: [
    // first
    {id: "0755", tags: []},
    {
      id: "--b=c",
    },
  ],
})
`;

test("YAML keeps comments, blank lines and digits, and quotes what 1.1 would misread", () => {
  const yaml = `# Header

name: "no" # beside
at: "2026-03-01T09:30Z"
numbers: [493, 0xFF, 1.0e+3, 1.10]

# about
# limits
limits:
  cpu: "1:30"
  # memory: 1,
script: |
  echo \\
    done
small:
  a: 1
server:
  tls:
    "on": true
jobs:
  # first
  - id: "0755"
    tags: []
  - id: --b=c
`;
  assert.equal(converted(DUPER, undefined, "yaml").output, yaml);
  assert.equal(converted("{a: 1}\n[2]\n3", undefined, "yaml", { lines: true }).output, "a: 1\n---\n- 2\n---\n3\n");
});

test("TOML keeps the order of keys, with dotted keys where a header would change it", () => {
  const toml = `# Header

name = "no" # beside
at = 2026-03-01T09:30:00Z
numbers = [0o755, 0xFF, 1e3, 1.10]

# about
# limits
limits.cpu = "1:30"
# memory: 1,
script = '''
echo \\
  done
'''
small = { a = 1 }

[server.tls]
on = true

# first
[[jobs]]
id = "0755"
tags = []

[[jobs]]
id = "--b=c"
`;
  assert.deepEqual(
    [converted(DUPER, undefined, "toml").output, converted(DUPER, undefined, "toml").warned],
    [toml, []],
  );
});

test("what TOML cannot hold is a located error, or a warning", () => {
  const rows = ["{a: [1, ‸null]}", "{‸a: null}", "‸[1]"].map((text) => [text, "not-convertible"]);
  assertRefuses(undefined, rows, "toml");
  assertRefuses("yaml", [["a: 1\n---\n‸b: 2", "not-convertible"]], "toml");
  const { output, warned } = converted(`{a: ['PT1H', b"a", 9223372036854775808]}`, undefined, "toml");
  assert.equal(output, 'a = ["PT1H", "YQ==", 9223372036854775808]\n');
  assert.deepEqual(warned, ["'PT1H'", 'b"a"', "9223372036854775808"]);
});

test("aliases cannot nest an inline table past the limit", () => {
  const nested = (inner) => `${"{a: ".repeat(600)}${inner}${"}".repeat(600)}`;
  const yaml = (inner) => `one: [1, &one ${nested(1)}]\ntwo: [1, ${nested(inner)}]`;
  assert.equal(converted(yaml("2"), "yaml", "toml").error, undefined);
  assert.equal(converted(yaml("*one"), "yaml", "toml").error?.code, "limit");
});
