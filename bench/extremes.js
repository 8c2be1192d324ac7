// Inputs built to hurt. Each is timed at two sizes: linear work grows about tenfold, quadratic a hundredfold.
import { startServer } from "../test/support/server.js";
import { printTable, timed } from "./measure.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** Each makes its full size from `n` = 100,000. */
const INPUTS = {
  "30 MB of `1,`": (n) => `[${"1,".repeat(150 * n)}]`,
  "4 MB of `1,`": (n) => `[${"1,".repeat(20 * n)}]`,
  "100,000 open brackets": (n) => "[".repeat(n),
  "100,000 stray closers": (n) => "]".repeat(n),
  "100,000 unclosed arrays": (n) => `{\n${lines(n, (at) => `  k${at}: {a: [1},`)}\n}`,
  "100,000 duplicate keys": (n) => `{${"a: 1,\n".repeat(n)}}`,
  "100,000 hints": (n) => `{${lines(n, (at) => `Key${at}: 1,`)}}`,
  "A million-digit integer": (n) => "7".repeat(10 * n),
  "100,000 hashes": (n) => `r${"#".repeat(n)}"${`"${"#".repeat(n - 1)}`.repeat(5)}"${"#".repeat(n)}`,
  "100,000 unclosed raw strings": (n) => `[\n${'r#"a",\n'.repeat(n)}]`,
  "100,000 unclosed comments": (n) => `[\n${"1, /* a\n".repeat(n)}]`,
  "100,000 quotes": (n) => '"'.repeat(n),
  "100,000 inner quotes": (n) => `[${'"a"b'.repeat(n)}]`,
  "100,000 bare words": (n) => `{${"a ".repeat(n)}}`,
  "100,000 comments in one gap": (n) => `[${"/* a */".repeat(n)}\n]`,
  "A million escapes": (n) => `"${"\\n".repeat(10 * n)}"`,
  "50,000 bad dates": (n) => `[${lines(n / 2, (at) => `'${1000 + (at % 9000)}-02-30',`)}]`,
};

export async function extremes() {
  const server = await startServer();
  const rows = [];
  for (const [name, input] of Object.entries(INPUTS)) {
    const times = [];
    let codes;
    for (const text of [input(1e4), input(1e5)]) {
      times.push(
        await timed(async () => {
          const document = await server.open(text);
          await document.format();
          await document.request("hover", { position: { line: 0, character: 1 } });
          await document.change({
            range: { start: { line: 0, character: 1 }, end: { line: 0, character: 1 } },
            text: " ",
          });
          codes = new Set((await document.ready).map(({ code }) => `\`${code}\``));
          await document.close();
        }),
      );
    }
    rows.push([name, ...times, [...codes].join(" ")]);
  }
  await server.stop();
  if (server.logs.length > 0) throw new Error(server.logs.join("\n"));
  printTable("Extreme inputs: open, format, hover and one edit (ms)", ["Input", "A tenth", "Whole", "Codes"], rows);
}
