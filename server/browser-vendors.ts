// The packages in dist/vendor, in a web worker. It uses the files that Node does, so that the .vsix holds each once.
// The build sends every import of such a package here.

const sources = new Map<string, Uint8Array>();

export function provideVendors(files: Record<string, Uint8Array>): void {
  for (const [name, bytes] of Object.entries(files)) sources.set(name, bytes);
}

/** Runs one of those CommonJS files, which import nothing. */
export function loadVendor(name: string): unknown {
  const bytes = sources.get(name);
  if (!bytes) throw new Error(`The worker was not given dist/vendor/${name}.cjs.`);
  const module = { exports: {} };
  new Function("module", "exports", new TextDecoder().decode(bytes))(module, module.exports);
  return module.exports;
}
