// Runs `duper check` on the public sets for JSON Schema. Unlike the server, it waits for downloads.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseLossless, stringify } from "../dist/library/index.js";
import { DUPER } from "../test/support/server.js";

const DRAFTS = {
  draft4: "http://json-schema.org/draft-04/schema#",
  draft6: "http://json-schema.org/draft-06/schema#",
  draft7: "http://json-schema.org/draft-07/schema#",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};

const jsonFiles = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".json"))
    .sort();

/** The codes of each file's errors and of any warning about its schema, by the file's name. */
async function check(args, cwd, env) {
  const options = { cwd, env: { ...process.env, NO_PROXY: "*", ...env }, maxBuffer: 1e8 };
  const output = await new Promise((resolve, reject) =>
    execFile(process.execPath, [DUPER, "check", "--format=json", ...args], options, (error, stdout) =>
      error?.code > 1 ? reject(error) : resolve(stdout),
    ),
  );
  const found = JSON.parse(output).filter(
    ({ code, severity }) => severity === "error" || code === "schema-unavailable",
  );
  return (name) => [...new Set(found.filter(({ file }) => basename(file) === name).map(({ code }) => code))];
}

/** Each test becomes a file that holds its data under a key, and names a schema that refers to the test's. */
async function suiteSet(suite, draft) {
  // The tests expect their remote schemas at localhost:1234. Any free port will do once they are respelt.
  const read = (path) => readFileSync(path, "utf8").replaceAll("localhost:1234", host);
  const remotes = createServer(({ url }, response) => {
    const path = join(suite, "remotes", url);
    response.writeHead(existsSync(path) ? 200 : 404).end(existsSync(path) ? read(path) : "");
  });
  await once(remotes.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${remotes.address().port}`;
  const folder = mkdtempSync(join(tmpdir(), "duper-conformance-"));
  const write = (name, value) => writeFileSync(join(folder, name), stringify(value));
  const cases = [];
  for (const file of jsonFiles(join(suite, draft))) {
    // JSON allows this character in a string, and Duper does not.
    for (const group of parseLossless(read(join(suite, draft, file)).replaceAll("\x7F", "\\u007F"))) {
      const id = `group-${cases.length}`;
      const schema = group.get("schema");
      write(`${id}.schema`, schema instanceof Map ? new Map([["$schema", DRAFTS[draft]], ...schema]) : schema);
      write(`${id}.holder`, { properties: { data: { $ref: `${id}.schema` } } });
      for (const test of group.get("tests")) {
        const name = `${file}: ${group.get("description")}: ${test.get("description")}`;
        const checked = `${cases.length}.duper`;
        write(checked, { $schema: `${id}.holder`, data: test.get("data") });
        cases.push({ name, checked, valid: test.get("valid") && !wantsFormatUnchecked(name) });
      }
    }
  }
  try {
    const codesOf = await check(["--trust-host", host, "."], folder, { XDG_CACHE_HOME: join(folder, "cache") });
    return {
      title: `JSON-Schema-Test-Suite, ${draft}`,
      cases: cases.map((one) => ({ ...one, seen: codesOf(one.checked) })),
    };
  } finally {
    remotes.close();
    rmSync(folder, { recursive: true });
  }
}

/** Since 2019-09, a draft lets a text in the wrong format pass. For the formats that we know, it must fail. */
function wantsFormatUnchecked(name) {
  return /^format\.json: .*invalid (?:email|regex|ipv[46]|hostname|date|date-time|time|uri|uri-reference|uuid|duration) string is only an annotation/.test(
    name,
  );
}

async function storeCases(store, name) {
  const cases = [];
  for (const kind of ["valid", "invalid"]) {
    const folder = join(store, name, kind);
    const files = jsonFiles(folder);
    const codesOf = await check(["--schema", "../schema.json", "--", ...files], folder);
    cases.push(
      ...files.map((file) => ({ name: `${name}/${kind}/${file}`, seen: codesOf(file), valid: kind === "valid" })),
    );
  }
  return cases;
}

/** Each case has a `name`, the codes that were `seen`, and whether it is `valid`. */
export async function schemaSets(folder) {
  const sets = [];
  for (const draft of Object.keys(DRAFTS)) sets.push(await suiteSet(join(folder, "JSON-Schema-Test-Suite"), draft));
  const store = join(folder, "SchemaStore");
  const cases = [];
  for (const entry of readdirSync(store, { withFileTypes: true }))
    if (entry.isDirectory()) cases.push(...(await storeCases(store, entry.name)));
  return [...sets, { title: "SchemaStore", cases }];
}
