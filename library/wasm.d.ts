/** The build embeds the file, so that a user's bundler has nothing to copy. */
declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
