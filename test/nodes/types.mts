// Is only compiled, against the installed package.
import { type } from "arktype";
import { Identified, type Issue, ParseError, parse, parseLines, stringify, type Value } from "duper-tools";
import plugin, * as namespace from "duper-tools/prettier";
import { createService, type Diagnostic, type Service } from "duper-tools/service";
import { format } from "prettier";
import * as v from "valibot";
import { z } from "zod";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only for a value of exactly this type. */
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...wrong: Same<Actual, Expected> extends true ? [] : [never]
) => void;
// @ts-expect-error
is<number>()(JSON.parse("1"));

is<Value>()(parse("1"));
is<Value[]>()(["1"].map(parse));
is<Value[]>()(Array.from(["1"], parse));
is<{ port: number }>()(parse("", { schema: z.object({ port: z.string().transform(Number) }) }));
is<{ port: number }>()(parse("", { schema: v.object({ port: v.pipe(v.string(), v.transform(Number)) }) }));
is<{ port: number }>()(parse("", { schema: type({ port: "string.numeric.parse" }) }));
is<unknown>()(parse("", { identifiers: { Url: (text) => new URL(text) } }));
is<URL>()(parse("", { identifiers: { Url: (text: string) => new URL(text) }, schema: z.instanceof(URL) }));
// @ts-expect-error
parse("", { schema: { type: "object" } });
is<readonly Issue[]>()(ParseError.prototype.issues);

for (const value of parseLines("")) is<Value>()(value);
for await (const value of parseLines(new ReadableStream<Uint8Array>(), { onError: ({ line }) => line }))
  is<Value>()(value);
declare const chunks: AsyncIterable<string>;
for await (const value of parseLines(chunks, { schema: z.number(), onError: ({ line }) => line })) is<number>()(value);
for await (const value of parseLines(chunks, { identifiers: { A: (inner) => inner } })) is<unknown>()(value);
stringify(1, { replacer: (_key, value) => (value instanceof URL ? new Identified("Url", value.href) : value) });

const service = await createService();
is<Service>()(service);
is<Diagnostic[]>()(service.check(""));
is<string>()(service.set(service.format("", { indent: "tab" }), ["a", 0], 1));
// @ts-expect-error
service.remove("", "a.b");

format("", { plugins: [plugin, namespace] });
