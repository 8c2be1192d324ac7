// For the package's entries that hold the service. They must run as they are under Node, and pass through any bundler.
import { resolve } from "node:path";

const MAIN_ENTRY = resolve("core/index.js");
/** Of what the service loads on demand, these entries need only this. */
const NEEDED = /\/globs\.js$/;

export const embeddedService = {
  name: "embedded-service",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      // The same classes as the user has, so that `instanceof` holds.
      if (resolve(resolveDir, path) === MAIN_ENTRY) return { path: "./index.js", external: true };
      // web-tree-sitter names `fs` for reading WASM from a path, and is given bytes.
      const unused = /^fs(?:\/|$)/.test(path) || (kind === "dynamic-import" && !NEEDED.test(path));
      return unused ? { path: "unused", namespace: "unused" } : undefined;
    });
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: 'throw new Error("Not part of this entry.");' }));
  },
};
