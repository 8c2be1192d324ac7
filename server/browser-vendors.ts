// The packages in dist/vendor, in a web worker. It uses the files that Node does, so that the .vsix holds each once.
// The build sends every import of such a package here.

let folder = "";

/** `address` ends in a slash. */
export function setVendorFolder(address: string): void {
  folder = address;
}

/** Runs one of those CommonJS files, which import nothing and keep their names to themselves. */
export function loadVendor(name: string): unknown {
  const module = { exports: {} };
  Object.assign(globalThis, { module });
  try {
    importScripts(`${folder}${name}.js`);
  } finally {
    Reflect.deleteProperty(globalThis, "module");
  }
  return module.exports;
}
