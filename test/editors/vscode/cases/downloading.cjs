const assert = require("node:assert/strict");
const { once } = require("node:events");
const { createServer } = require("node:http");
const { gzipSync } = require("node:zlib");
const { ConfigurationTarget, workspace } = require("vscode");
const { configure, expectCodes, open } = require("../editor.cjs");

const setProxy = (address) => workspace.getConfiguration("http").update("proxy", address, ConfigurationTarget.Global);

module.exports = {
  async "a schema is downloaded through the proxy in VS Code's settings"() {
    const seen = [];
    const proxy = createServer(({ url }, response) => {
      seen.push(url);
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync('{"required": ["port"]}'));
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    try {
      await setProxy(`http://127.0.0.1:${proxy.address().port}`);
      // No such host can exist, so only the proxy can answer for it.
      await configure("duper.trustedSchemaHosts", ["schemas.invalid"]);
      await expectCodes(await open("proxied.duper", '{"$schema": "http://schemas.invalid/s.json"}'), ["schema"]);
      assert.ok(seen.includes("http://schemas.invalid/s.json"));
    } finally {
      await setProxy(undefined);
      proxy.close().closeAllConnections();
    }
  },
};
