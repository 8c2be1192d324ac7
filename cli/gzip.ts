/** Compressed data can grow a thousandfold, so it is unpacked this much at a time. */
const SLICE_BYTES = 1 << 14;

/** The chunks as they are, or unpacked if they start as gzip data does. */
export async function* unpacked(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  try {
    const first = await chunks.next();
    if (first.done) return;
    const all = (async function* () {
      yield first.value;
      yield* chunks;
    })();
    // No text starts with 0x1F, so that byte decides if a pipe gives it alone.
    yield* first.value[0] === 0x1f && (first.value[1] ?? 0x8b) === 0x8b ? gunzipped(all) : all;
  } finally {
    await chunks.return(undefined);
  }
}

/** Not a pipeline of streams, which at an error would drop what it had already unpacked. */
async function* gunzipped(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = (await import("node:zlib")).createGunzip({ chunkSize: 1 << 16 });
  const ready: Buffer[] = [];
  let resume = () => {};
  gunzip.on("data", (chunk) => ready.push(chunk));
  gunzip.on("error", () => resume()).on("close", () => resume());
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !gunzip.destroyed; at += SLICE_BYTES) {
        await new Promise<void>((resolve) => {
          resume = resolve;
          gunzip.write(chunk.subarray(at, at + SLICE_BYTES), () => resolve());
        });
        yield* ready.splice(0);
      }
      if (gunzip.destroyed) break;
    }
    if (!gunzip.destroyed) {
      await new Promise<void>((resolve) => {
        resume = resolve;
        gunzip.end();
      });
    }
    yield* ready;
    if (gunzip.errored) throw Object.assign(new Error("its gzip data is damaged or cut short"), { code: "EGZIP" });
  } finally {
    gunzip.destroy();
  }
}
