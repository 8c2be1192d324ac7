import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { host } from "../../support/host.js";
import { startServer } from "../../support/server.js";

const STRICT = JSON.stringify({ properties: { a: { type: "string" } } });

const redirect = (location) => (response) => response.writeHead(302, { location }).end();

async function editor(context, options, cache = workspace(context).path(".")) {
  const server = await startServer({ initializationOptions: options, env: { XDG_CACHE_HOME: cache } });
  context.after(() => server.stop());
  /** The first diagnostics that the schema has a part in. */
  server.verdict = (url) => {
    const { uri } = server.begin(`{"$schema": "${url}", a: 1}`);
    return server.nextPublish((message) => message.uri === uri && message.diagnostics.length > 0);
  };
  return server;
}

function assertUnavailable(diagnostics, words) {
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["schema-unavailable"],
  );
  assert.ok(diagnostics[0].message.includes(words), diagnostics[0].message);
}

test("a host is contacted only once it is trusted, and the warning says how", async (t) => {
  const remote = await host(t, { "/s": STRICT });
  const server = await editor(t, {});
  assertUnavailable(
    await server.verdict(remote.url("/s")),
    `add "${remote.name}" to the setting duper.trustedSchemaHosts`,
  );
  assert.deepEqual(remote.requests, []);
  const next = server.nextPublish(({ diagnostics }) => diagnostics[0]?.code === "schema");
  await server.configure({ trustedSchemaHosts: [remote.name] });
  await next;
  assert.deepEqual(remote.requests, ["/s"]);
});

test("redirects and $refs are followed only to trusted hosts, and never to local files", async (t) => {
  const other = await host(t, { "/s": STRICT });
  const local = pathToFileURL(workspace(t, { "s.json": STRICT }).path("s.json"));
  const remote = await host(t, {
    "/s": STRICT,
    "/near": redirect("/s"),
    "/far": redirect(other.url("/s")),
    "/loop": redirect("/loop"),
    "/to-file": redirect(local.href),
    "/latest": redirect("/v2/main"),
    "/v2/main": '{"$ref": "part"}',
    "/v2/part": STRICT,
    "/ref-near": '{"$ref": "s"}',
    "/ref-far": JSON.stringify({ $ref: other.url("/s") }),
    "/ref-file": JSON.stringify({ $ref: local }),
  });
  const server = await editor(t, { trustedSchemaHosts: [remote.name] });
  for (const path of ["/near", "/ref-near", "/latest"])
    assert.equal((await server.verdict(remote.url(path)))[0].code, "schema");
  const reasons = {
    "/far": "not a trusted host",
    "/ref-far": "not a trusted host",
    "/loop": "redirects",
    "/to-file": "other than HTTP",
    "/ref-file": "may not read",
  };
  for (const [path, words] of Object.entries(reasons)) assertUnavailable(await server.verdict(remote.url(path)), words);
  assert.deepEqual(other.requests, []);
});

test("a missing, huge or garbled schema is one warning", async (t) => {
  const remote = await host(t, { "/huge": " ".repeat(10_000_001), "/html": "<html>" });
  const server = await editor(t, { trustedSchemaHosts: ["127.0.0.1"] });
  for (const [path, words] of Object.entries({ "/gone": "404", "/huge": "10 MB", "/html": "mistake" })) {
    assertUnavailable(await server.verdict(remote.url(path)), words);
  }
});

test("while a host hangs, syntax errors, formatting and hover do not wait, and then it times out", async (t) => {
  const remote = await host(t, { "/hang": () => {} });
  const server = await editor(t, { trustedSchemaHosts: [remote.name] });
  const document = await server.open(`{"$schema":"${remote.url("/hang")}", a: 01}`);
  assert.deepEqual(
    document.diagnostics.map(({ code }) => code),
    ["invalid-number"],
  );
  assert.equal((await document.format()).length, 2);
  assert.ok(await document.request("hover", { position: { line: 0, character: 3 } }));
  assert.equal(server.published.length, 1);
  assertUnavailable((await server.nextPublish(() => true)).slice(0, 1), "no answer within 10 seconds");
});

test("the cache serves offline, but never in place of a newer schema", async (t) => {
  const routes = { "/s": '{"properties": {"a": false}}' };
  const remote = await host(t, routes);
  const cache = workspace(t).path(".");
  const message = async () =>
    (await (await editor(t, { trustedSchemaHosts: [remote.name] }, cache)).verdict(remote.url("/s")))[0].message;
  assert.match(await message(), /not allowed/);
  routes["/s"] = STRICT;
  assert.match(await message(), /Expected a string/);
  remote.close();
  assert.match(await message(), /Expected a string/);
});

test("an untrusted workspace downloads nothing", async (t) => {
  const remote = await host(t, { "/s": STRICT });
  const server = await editor(t, { duper: { trustedSchemaHosts: [remote.name] }, workspaceTrusted: false });
  assertUnavailable(await server.verdict(remote.url("/s")), "workspace that is not trusted");
  assert.deepEqual(remote.requests, []);
});
