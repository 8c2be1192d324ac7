import { once } from "node:events";
import { createServer } from "node:http";

/** A loopback server. `routes` maps a path to a body, or to a function of the response and the request's headers. */
export async function host(context, routes) {
  const requests = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push(url);
    const route = routes[url] ?? ((missing) => missing.writeHead(404).end());
    if (typeof route === "string") response.end(route);
    else route(response, headers);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  context.after(close);
  const name = `127.0.0.1:${server.address().port}`;
  return { name, url: (path) => `http://${name}${path}`, requests, close };
}
