// `node --import duper-tools/register` lets a program import .duper files.
import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { load } from "./node-hooks.js";

/** From this version of Node on, `register` is deprecated. Before, `registerHooks` is missing, or clashes with other tools' hooks. */
const SYNCHRONOUS_HOOKS_FROM = 25;

if (Number.parseInt(process.versions.node, 10) >= SYNCHRONOUS_HOOKS_FROM)
  (nodeModule as unknown as { registerHooks(hooks: object): void }).registerHooks({ load });
else if (nodeModule.register) nodeModule.register("./node-hooks.cjs", pathToFileURL(__filename));
else throw new Error("duper-tools/register needs Node 20.6 or later.");
