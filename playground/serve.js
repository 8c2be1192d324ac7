// Serves playground/dist on loopback. PORT chooses the port, and 0 takes any that is free.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { CONTENT_SECURITY_POLICY } from "./policy.js";

const FOLDER = "playground/dist";
const USUAL_PORT = 8123;
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
};

/** Only these names are served, so no request can reach outside the folder. */
const names = new Set(readdirSync(FOLDER, { recursive: true }).map((name) => name.replaceAll("\\", "/")));

const server = createServer(({ url }, response) => {
  const name = url.replace(/^\/|\?.*/g, "") || "index.html";
  const type = names.has(name) && TYPES[extname(name)];
  if (!type) return response.writeHead(404).end();
  // As a header, the policy holds for the workers too.
  response.writeHead(200, { "content-type": type, "content-security-policy": CONTENT_SECURITY_POLICY });
  response.end(readFileSync(join(FOLDER, name)));
});
server.on("listening", () => console.log(`The playground is at http://127.0.0.1:${server.address().port}/`));
server.on("error", (error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  server.listen(0, "127.0.0.1");
});
server.listen(Number(process.env.PORT ?? USUAL_PORT), "127.0.0.1");
