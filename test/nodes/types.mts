// Is only compiled, against the installed package.
import { type } from "arktype";
import { Identified, type Issue, ParseError, parse, parseLines, stringify, Temporal, type Value } from "duper-tools";
import esbuildPlugin from "duper-tools/esbuild";
import plugin, * as namespace from "duper-tools/prettier";
import rollupPlugin from "duper-tools/rollup";
import { createService, type Diagnostic, type Service } from "duper-tools/service";
import vitePlugin from "duper-tools/vite";
import webpackPlugin from "duper-tools/webpack";
import type * as esbuild from "esbuild";
import { format } from "prettier";
import type * as rollup from "rollup";
import * as v from "valibot";
import type * as vite from "vite";
import type * as webpack from "webpack";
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

is<Temporal.Duration>()(parse("", { schema: z.instanceof(Temporal.Duration) }));

({ plugins: [esbuildPlugin()] }) satisfies esbuild.BuildOptions;
({ plugins: [rollupPlugin({ trustedHosts: [] })] }) satisfies rollup.RollupOptions;
({ plugins: [vitePlugin()] }) satisfies vite.UserConfig;
({ plugins: [webpackPlugin()] }) satisfies webpack.Configuration;
