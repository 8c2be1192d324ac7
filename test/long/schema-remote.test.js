import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { workspace } from "../support/cli.js";
import { host } from "../support/host.js";
import { startServer } from "../support/server.js";

const STRICT = JSON.stringify({ properties: { a: { type: "string" } } });

const redirect = (location) => (response) => response.writeHead(302, { location }).end();

async function editor(context, options, cache = workspace(context).path("."), env = {}) {
  const server = await startServer({ initializationOptions: options, env: { XDG_CACHE_HOME: cache, ...env } });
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

test("a refusal, a time-out or a login page leaves the cached copy in use, but a schema that is gone does not", async (t) => {
  const routes = { "/s": STRICT };
  const remote = await host(t, routes);
  const cache = workspace(t).path(".");
  const verdict = async (route) => {
    routes["/s"] = route;
    return (await (await editor(t, { trustedSchemaHosts: [remote.name] }, cache)).verdict(remote.url("/s")))[0].code;
  };
  const status = (code) => (response) => response.writeHead(code).end();
  const login = await host(t, {});
  for (const route of [STRICT, status(403), status(408), "<html>Sign in</html>", redirect(login.url("/"))])
    assert.equal(await verdict(route), "schema");
  assert.equal(await verdict(status(404)), "schema-unavailable");
});

test("a copy that version 0.1.0 cached still serves", async (t) => {
  const remote = await host(t, { "/s": (response) => response.writeHead(500).end() });
  const location = remote.url("/s");
  const name = createHash("sha256").update(location).digest("hex");
  const cache = workspace(t, {
    [`duper-tools/schemas/${name}`]: JSON.stringify({ schema: JSON.parse(STRICT), location }),
  });
  const server = await editor(t, { trustedSchemaHosts: [remote.name] }, cache.path("."));
  assert.equal((await server.verdict(location))[0].code, "schema");
});

test("downloads go through HTTPS_PROXY and HTTP_PROXY, unless NO_PROXY names the host", async (t) => {
  const remote = await host(t, { "/s": STRICT });
  const seen = [];
  const proxy = createServer(({ url }, response) => {
    seen.push(url);
    if (url.endsWith("/moved")) redirect("/s")(response);
    else response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(STRICT));
  });
  proxy.on("connect", ({ url, headers }, socket) => {
    seen.push(`CONNECT ${url} ${headers["proxy-authorization"]}`);
    socket.end("HTTP/1.1 407 Who are you\r\n\r\n");
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  t.after(() => proxy.close().closeAllConnections());
  const address = `127.0.0.1:${proxy.address().port}`;
  const behind = (NO_PROXY) => {
    const env = { https_proxy: "", http_proxy: "", no_proxy: "", NO_PROXY };
    const proxies = { HTTPS_PROXY: `me:secret@${address}`, HTTP_PROXY: `http://${address}` };
    return editor(t, { trustedSchemaHosts: [remote.name] }, undefined, { ...env, ...proxies });
  };
  const server = await behind("");
  assert.equal((await server.verdict(remote.url("/moved")))[0].code, "schema");
  assertUnavailable(await server.verdict(`https://${remote.name}/s`), "answered 407");
  assert.deepEqual(seen, [remote.url("/moved"), remote.url("/s"), `CONNECT ${remote.name} Basic ${btoa("me:secret")}`]);
  assert.deepEqual(remote.requests, []);
  await (await behind("127.0.0.1")).verdict(remote.url("/s"));
  assert.deepEqual([remote.requests, seen.length], [["/s"], 3]);
});

test("a copy serves for its max-age, and after that its ETag spares the download", async (t) => {
  let [control, text] = ["max-age=0", STRICT];
  const answers = [];
  const serve = (response, headers) => {
    const etag = `"${text.length}"`;
    answers.push(headers["if-none-match"] === etag ? 304 : 200);
    response.writeHead(answers.at(-1), { etag, "cache-control": control }).end(text);
  };
  const remote = await host(t, { "/s": serve, "/latest": redirect("/s") });
  const cache = workspace(t).path(".");
  const message = async (path) =>
    (await (await editor(t, { trustedSchemaHosts: [remote.name] }, cache)).verdict(remote.url(path)))[0].message;
  for (let run = 0; run < 2; run++) assert.match(await message("/s"), /Expected a string/);
  [control, text] = ["public, max-age=600", '{"properties": {"a": false}}'];
  for (let run = 0; run < 2; run++) assert.match(await message("/s"), /not allowed/);
  assert.deepEqual(answers.splice(0), [200, 304, 200]);
  // A redirect that is not permanent may lead elsewhere next time.
  for (let run = 0; run < 2; run++) assert.match(await message("/latest"), /not allowed/);
  assert.deepEqual(answers, [200, 304]);
});

test("an editor that offers to download is asked for trusted hosts only, and within the same limits", async (t) => {
  const asked = [];
  const answer = (status, text, headers = {}) => ({ status, headers, base64: btoa(text) });
  const routes = {
    "/s": answer(200, STRICT),
    "/far": answer(302, "", { location: "http://other.test/s" }),
    "/huge": answer(200, " ".repeat(10_000_001)),
    "/down": { failure: "ECONNREFUSED" },
  };
  const server = await startServer({
    initializationOptions: { duper: { trustedSchemaHosts: ["schemas.test"] }, downloads: true },
    env: { XDG_CACHE_HOME: workspace(t).path(".") },
    requests: { "duper/download": ({ url }) => asked.push(url) && routes[new URL(url).pathname] },
  });
  t.after(() => server.stop());
  const verdict = (path) => {
    const { uri } = server.begin(`{"$schema": "http://schemas.test${path}", a: 1}`);
    return server.nextPublish((message) => message.uri === uri && message.diagnostics.length > 0);
  };
  assert.equal((await verdict("/s"))[0].code, "schema");
  for (const [path, words] of Object.entries({
    "/far": "not a trusted host",
    "/huge": "10 MB",
    "/down": "ECONNREFUSED",
  }))
    assertUnavailable(await verdict(path), words);
  assert.deepEqual(
    asked,
    Object.keys(routes).map((path) => `http://schemas.test${path}`),
  );
});
